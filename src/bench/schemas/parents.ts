import type { Bench } from "../bench.js";
import type { DocType } from "./doctype.js";
import { usesOfChild } from "./effective.js";

/** The tables that hold a child DocType's rows, as a phrase: `Sales Order in items`. */
export function tablesHolding({ bench, name }: DocType): string {
  const uses = usesOfChild(bench, name).map(({ parent, field }) => `${parent} in ${field.fieldname}`);
  const more = uses.length > 8 ? ` and ${uses.length - 8} more` : "";
  return uses.length > 0 ? uses.slice(0, 8).join(", ") + more : "none on this bench";
}

/** The DocTypes that have a table of a child DocType. */
export function parentsOf(bench: Bench, child: string): string[] {
  return [...new Set(usesOfChild(bench, child).map(({ parent }) => parent))];
}
