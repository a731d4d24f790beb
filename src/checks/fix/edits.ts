import { unlessRefused } from "../../files/refusal.js";
import type { Source, Splice } from "../../files/source.js";
import type { Repair } from "../rule.js";

export function unsafely(...splices: readonly Splice[]): Repair {
  return { safety: "unsafe", splices };
}

/** Puts a new name for one that is written out at an offset, or just past a quote there. */
export function renaming({ text }: Source, offset: number, name: string, to: string | undefined): Repair | undefined {
  const start = /["'`]/.test(text.charAt(offset)) ? offset + 1 : offset;
  // Such a character may need an escape where it goes.
  if (to === undefined || /["'`\\\n]/.test(to) || !text.startsWith(name, start)) return undefined;
  return unsafely({ start, end: start + name.length, text: to });
}

/** The repair that gives what one of the editing functions does. None where that refuses or changes nothing. */
export function editing(source: Source, edit: () => Source): Repair | undefined {
  const [before, after] = [source.text, unlessRefused(edit)?.text];
  if (after === undefined || after === before) return undefined;
  const shorter = Math.min(before.length, after.length);
  let [start, kept] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  // A splice must not part the two halves of a character.
  if (/[\uD800-\uDBFF]/.test(before.charAt(start - 1))) start--;
  while (kept < shorter - start && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  if (/[\uDC00-\uDFFF]/.test(before.charAt(before.length - kept))) kept--;
  return unsafely({ start, end: before.length - kept, text: after.slice(start, after.length - kept) });
}

/** Undefined unless every part can be made. */
export function together(...parts: readonly (Repair | undefined)[]): Repair | undefined {
  return parts.includes(undefined) ? undefined : unsafely(...parts.flatMap((part) => part?.splices ?? []));
}
