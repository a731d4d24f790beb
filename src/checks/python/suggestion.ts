import { nameMeantBy } from "../../bench/spelling.js";

/** A fix: the nearest name if there is one, else the general advice. */
export function suggestion(name: string, candidates: Iterable<string>, otherwise: string): string {
  const near = nameMeantBy(name, candidates, "misspelling");
  return near ? `Did you mean ${near}?` : otherwise;
}
