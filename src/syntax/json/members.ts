import { onceEach } from "../../files/once.js";
import type { Source } from "../../files/source.js";

/** Where each value of an object or a list begins, by its key or index. Of a repeated key, the last. */
type Members = ReadonlyMap<string | number, number>;

/** The pattern of a JSON string. */
export const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"`;

/** Also takes one that is never closed, so that a search does not start again from each quote inside it. */
export const ANY_STRING = `${STRING}?`;

/**
 * The members of the value at an offset of a valid file; none for a value that has none.
 * A finding needs only a place, and a tree of the file takes far more time and memory.
 */
export const membersAt = onceEach(({ text }: Source, offset: number): Members => scan(text, offset));

function scan(text: string, start: number): Members {
  const members = new Map<string | number, number>();
  if (!"[{".includes(text.charAt(start))) return members;
  const marks = new RegExp(String.raw`${STRING}|[[\]{},]`, "g");
  const lead = new RegExp(String.raw`\s*(?:(${STRING})\s*:\s*)?(?=[^\s\]}])`, "y");
  marks.lastIndex = start;
  let depth = 0;
  while (marks.test(text)) {
    const mark = text.charAt(marks.lastIndex - 1);
    if (mark === "[" || mark === "{") depth++;
    else if (mark === "]" || mark === "}") depth--;
    if (depth === 0) break;
    if (marks.lastIndex - 1 !== start && (mark !== "," || depth > 1)) continue;
    lead.lastIndex = marks.lastIndex;
    const found = lead.exec(text);
    if (found) members.set(found[1] ? String(JSON.parse(found[1])) : members.size, lead.lastIndex);
  }
  return members;
}
