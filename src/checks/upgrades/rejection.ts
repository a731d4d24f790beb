import { errorFor, FILLED_IN, isRejected, itemsIn, type Clause } from "../../framework/upgrades/queries.js";
import { isReserved } from "../../syntax/sql/keywords.js";
import type { Repair } from "../rule.js";

export const CLAUSES: readonly Clause[] = ["fields", "filters", "group_by", "order_by"];

/** How to write a query so that v16 takes it. */
export interface Cure {
  readonly fix: string;
  readonly mustWait?: boolean;
  readonly repair?: Repair;
}

export function rejectedIn(clause: Clause, text: string): string[] {
  return itemsIn(clause, text).filter((item) => isRejected(clause, item));
}

export function messageFor(clause: Clause, [first = "", ...others]: readonly string[]): string {
  const shown = first
    .replaceAll(FILLED_IN, "…")
    .replace(/\s+/g, " ")
    .replace(/(?<=^.{60}).{4,}/, "…");
  const where = clause === "filters" ? "as a filter's key" : `in ${clause}`;
  const more = others.length > 0 ? ` and ${others.length} more` : "";
  return `v16 takes only plain fields ${where}, and not "${shown}"${more}, so this query raises ${errorFor(clause, first)}.`;
}

/** An order or a grouping without the backticks that it does not need. Undefined if v16 would still reject it. */
export function withoutBackticks(clause: Clause, text: string): string | undefined {
  const plain = text.replace(/(?<![.\w])`(\w+)`(?!\.)/g, (quoted, name: string) =>
    isReserved(name.toLowerCase()) ? quoted : name,
  );
  return /_by$/.test(clause) && rejectedIn(clause, plain).length === 0 ? plain : undefined;
}

/** For an item that has no mechanical cure. `otherwise` says where to put what only SQL can do. */
export function adviceFor(clause: Clause, item: string, otherwise: string): string {
  if (clause === "filters" && /^ifnull\(/i.test(item))
    return 'Filter on the field itself: ["is", "not set"] matches both NULL and the empty text.';
  if (clause === "fields" && item.endsWith(".*")) return 'Write "*", or name each field.';
  if (clause === "fields" && /^distinct\b/i.test(item)) return "Select the field alone, and group by it.";
  if (clause === "group_by" && /\s(asc|desc)$/i.test(item)) return "Give the direction in order_by.";
  if (clause === "order_by" && /^timestamp\(/i.test(item)) return "Order by the date, then by the time.";
  return /[(+*/'"]|\bcase\b/i.test(item) ? otherwise : "Write the fieldname alone, or as `tabDocType`.`field`.";
}
