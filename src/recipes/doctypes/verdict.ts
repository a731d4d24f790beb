import type { Bench } from "../../bench/bench.js";
import { isTable, type Field } from "../../bench/doctype.js";
import { findDocType } from "../../bench/doctypes.js";
import type { Fault } from "../../bench/validation/fault.js";
import type { Change } from "../../files/change.js";
import type { Review } from "./given-values.js";

/** Counts the validator's faults against the request. A mere doubt is left to the checker's warning. */
export function reviewFaults(review: Review, faults: readonly Fault[]): void {
  for (const { gravity, path, reason, fix } of faults) {
    const [section = "", , key] = path;
    if (gravity !== "doubt") review.fault(section === "fields" ? String(key) : String(section), `${reason} ${fix}`);
  }
}

/** Says which linked DocTypes could not be looked at. */
export function warnOfUnseenLinks(change: Change, bench: Bench, name: string, fields: readonly Field[]): void {
  const linked = fields.flatMap((field) => ((field.fieldtype === "Link" || isTable(field)) && field.options) || []);
  const unseen = [...new Set(linked)].filter((each) => each !== name && !findDocType(bench, each));
  if (unseen.length > 0 && !bench.isComplete)
    change.warn(`Not verified, as ${bench.missingApps.join(", ")} cannot be seen: ${unseen.join(", ")}.`);
}
