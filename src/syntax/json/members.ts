import { onceEach } from "../../files/once.js";
import type { Source } from "../../files/source.js";

/** Where each value of an object or a list begins, by its key or index. Of a repeated key, the last. */
type Members = ReadonlyMap<string | number, number>;

// A pattern for a whole string overflows its stack on millions of escapes.
const PART_OF_STRING = /[^"\\\n]*(?:\\.?[^"\\\n]*){0,1000}/y;

/** The offset after the string that opens at `quote`. One that is never closed ends with its line. */
export function stringEnd(text: string, quote: number): number {
  PART_OF_STRING.lastIndex = quote + 1;
  do PART_OF_STRING.test(text);
  while (text[PART_OF_STRING.lastIndex] === "\\");
  return PART_OF_STRING.lastIndex + (text[PART_OF_STRING.lastIndex] === '"' ? 1 : 0);
}

/** The matches of a pattern that stand in no string. */
export function* outsideStrings(text: string, pattern: RegExp): Generator<{ offset: number; text: string }> {
  const search = new RegExp(`"|${pattern.source}`, "g");
  for (let found; (found = search.exec(text));) {
    if (found[0] === '"') search.lastIndex = stringEnd(text, found.index);
    else yield { offset: found.index, text: found[0] };
  }
}

/**
 * The members of the value at an offset of a valid file; none for a value that has none.
 * A finding needs only a place, and a tree of the file takes far more time and memory.
 */
export const membersAt = onceEach(({ text }: Source, offset: number): Members => scan(text, offset));

function scan(text: string, start: number): Members {
  const members = new Map<string | number, number>();
  if (!"[{".includes(text.charAt(start))) return members;
  const marks = /["[\]{},]/g;
  marks.lastIndex = start;
  let depth = 0;
  while (marks.test(text)) {
    const at = marks.lastIndex - 1;
    const mark = text.charAt(at);
    if (mark === '"') marks.lastIndex = stringEnd(text, at);
    else if (mark === "[" || mark === "{") depth++;
    else if (mark === "]" || mark === "}") depth--;
    if (depth === 0) break;
    if (at !== start && (mark !== "," || depth > 1)) continue;
    const first = afterGap(text, at + 1);
    if ("]}".includes(text.charAt(first))) continue;
    if (text[start] === "[") members.set(members.size, first);
    else {
      const end = stringEnd(text, first);
      members.set(String(JSON.parse(text.slice(first, end))), afterGap(text, end));
    }
  }
  return members;
}

const GAP = /[\s:]*/y;

function afterGap(text: string, offset: number): number {
  GAP.lastIndex = offset;
  GAP.test(text);
  return GAP.lastIndex;
}
