import type { Bench } from "../../bench/bench.js";
import { nameMeantBy } from "../../bench/spelling.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { clearMatch } from "../fix/clear-match.js";
import { renaming } from "../fix/edits.js";
import type { Repair } from "../rule.js";

/** A fix: the nearest name if there is one, else the general advice. */
export function suggestion(name: string, candidates: Iterable<string>, otherwise: string): string {
  const near = nameMeantBy(name, candidates, "misspelling");
  return near ? `Did you mean ${near}?` : otherwise;
}

/** Renames an identifier that is clearly a slip for one of the candidates. */
export function correcting(bench: Bench, node: PyNode, candidates: Iterable<string>): Repair | undefined {
  return renaming(node.source, node.start, node.text, clearMatch(bench, node.text, candidates, "code"));
}
