import type { Reference } from "./reference.js";

/** Stands in a text for a part that is filled in at run time. */
export const HOLE = "\uFFFC";

/** Text that a file holds inside a string, or in several, with its escapes undone. */
export interface Embedded {
  readonly text: string;
  /** Where the character at an index stands in the file. Undefined for one that stands elsewhere, or nowhere. */
  readonly offsetOf: (index: number) => number | undefined;
}

/** References in embedded text, with their ranges in the file. One that is not written out whole there is left out. */
export function placed(references: readonly Reference[], { offsetOf }: Embedded): Reference[] {
  return references.flatMap((reference) => {
    const [start, last] = [offsetOf(reference.start), offsetOf(reference.end - 1)];
    const isWhole = start !== undefined && last === start + reference.end - 1 - reference.start;
    return isWhole ? [{ ...reference, start, end: last + 1 }] : [];
  });
}
