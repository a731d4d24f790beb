import type { Bench } from "../../bench/bench.js";
import { isTable, type Field } from "../../bench/schemas/doctype.js";
import { findDocType, matchDocType } from "../../bench/schemas/doctypes.js";
import { fieldnamesOf } from "../../bench/schemas/effective.js";
import { didYouMean } from "../../bench/spelling.js";
import type { Fault } from "../../bench/validation/fault.js";
import type { Change } from "../../files/change.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import { GRID_DROPS_COLUMNS, GRID_WIDTH, gridColumns } from "../../framework/grid.js";
import { LIST_COLUMNS } from "../../framework/list-view.js";
import { holdsIn } from "../../framework/version.js";
import { filteredFields } from "./link-filters.js";
import type { Review } from "./review.js";

/** Counts the validator's faults against the request. A mere doubt is left to the checker's warning. */
export function reviewFaults(review: Review, faults: readonly Fault[]): void {
  for (const { gravity, path, reason, fix } of faults) {
    const where = String(path[0] ?? "schema");
    if (review.isForced && gravity === "desk" && reason.endsWith("which is not a DocType on this bench."))
      review.warn(
        where,
        `${reason} On a site that lacks it, a Link cannot be filled, and a Table breaks the whole form.`,
      );
    else if (gravity !== "doubt") review.fault(where, `${reason} ${fix}`);
  }
}

/** Says which of a child table's columns lose their place in the grid, or get none. */
export function warnOfOverflow(change: Change, bench: Bench, before: readonly Field[], after: readonly Field[]): void {
  const dropped = (fields: readonly Field[]): string[] => gridColumns(fields).past.map(({ fieldname }) => fieldname);
  const earlier = dropped(before);
  const names = dropped(after).filter((fieldname) => !earlier.includes(fieldname));
  if (names.length > 0 && holdsIn(bench.version, GRID_DROPS_COLUMNS))
    change.warn(
      `The grid is ${GRID_WIDTH} units wide and has no room for ${names.join(", ")}. Lower the columns of other fields.`,
    );
}

/** Says which fields in `link_filters` the linked DocType lacks. A site may still have them. */
export function warnOfLinkFilters(change: Change, bench: Bench, fields: readonly Field[]): void {
  for (const { fieldname, options, link_filters: filters } of fields) {
    const linked = filters && options ? findDocType(bench, options) : undefined;
    if (!linked) continue;
    const known = [...fieldnamesOf(linked), ...LIST_COLUMNS];
    for (const name of filteredFields(filters).filter((each) => !known.includes(each)))
      change.warn(
        `${fieldname} filters on "${name}", which no app here gives ${linked.name}: its search would fail.${didYouMean(name, known)}`,
      );
  }
}

/** Says which linked DocTypes could not be looked at. */
export function warnOfUnseenLinks(change: Change, bench: Bench, name: string, fields: readonly Field[]): void {
  const linked = fields.flatMap((field) => ((field.fieldtype === "Link" || isTable(field)) && field.options) || []);
  const unseen: string[] = [];
  for (const each of new Set(linked)) {
    if (each === name || findDocType(bench, each)) continue;
    const outcome = outcomeOf(() => matchDocType(bench, each));
    if (outcome instanceof Refusal && outcome.place)
      change.warn(`${each} was not verified. ${bench.at(outcome.place)}: ${outcome.message}`);
    else unseen.push(each);
  }
  if (unseen.length > 0 && !bench.isComplete)
    change.warn(`Not verified, as ${bench.missingApps.join(", ")} cannot be seen: ${unseen.join(", ")}.`);
}
