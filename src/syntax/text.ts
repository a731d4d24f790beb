import type { Source } from "../files/source.js";

/** Whether only white space stands before the offset on its line. */
export function beginsLine(source: Source, offset: number): boolean {
  return !source.text.slice(source.lineStart(offset), offset).trim();
}

/** Whether a script is the output of a minifier, going by the length of its lines. */
export function isMinified({ text }: Source): boolean {
  return text.length > 20_000 && text.split("\n", text.length / 300 + 1).length < text.length / 300;
}
