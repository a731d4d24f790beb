import type { FieldReference } from "../../references/reference.js";
import { offsetsOfWord } from "../../syntax/words.js";
import type { Names } from "./subjects.js";

/** Whether the code that names a field is ready to find no value in it. */
export function allowsAbsence(
  { source }: Names,
  { name, start, end, access, use }: FieldReference,
  slip: string | undefined,
  near: readonly string[],
): boolean {
  const isQuietRead = access === "read" && use.failure === "silent";
  if (slip) {
    // As in `row.custom_rate or row.rate`. A file that does so once knows that it may have either.
    const places = isQuietRead ? offsetsOfWord(source.text, name) : [start];
    const lines = places.map((at) => source.text.slice(source.lineStart(at), source.lineEnd(at)));
    return lines.some((line) => / (or|\|\||\?\?) /.test(line) && offsetsOfWord(line, slip).length > 0);
  }
  if (use.hasDefault) return true;
  // Code that serves several DocTypes, or a quick entry's values, asks in this way for what may not be there.
  if (use.via === "get" && (near.length === 0 || !source.text.endsWith("self.get(", start - 1))) return true;
  return near.length === 0 && isQuietRead && /^(["']\))? (or|\|\||\?\?) /.test(source.text.slice(end, end + 40));
}
