import type { Source } from "../files/source.js";

/** Whether only white space stands before the offset on its line. */
export function beginsLine(source: Source, offset: number): boolean {
  return !source.text.slice(source.lineStart(offset), offset).trim();
}
