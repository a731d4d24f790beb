import type { DocType } from "../../bench/schemas/doctype.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { fixturesOf } from "../../bench/schemas/fixtures.js";
import type { Fault } from "../../bench/validation/fault.js";
import { faultsOfFields, faultsOfSchema, faultsWhenCustomised } from "../../bench/validation/index.js";
import type { Change } from "../../files/change.js";
import type { SchemaTarget } from "../../bench/target.js";
import type { NewField } from "./given-fields.js";
import { reviewKind } from "./new-schema.js";
import type { Review } from "./review.js";
import { risksOf } from "./risks.js";
import { reviewFaults, warnOfLinkFilters, warnOfOverflow } from "./verdict.js";

const OLD_FAULTS_SHOWN = 5;

/** A fault that the change brings counts against it. One that was there already is a warning. */
export function judgeOutcome(
  change: Change,
  review: Review,
  was: SchemaTarget,
  is: SchemaTarget,
  added: readonly NewField[],
  filled: readonly string[],
): void {
  const fields = added.map(({ field }) => field);
  if (!was.doctype || !is.doctype) reviewFaults(review, faultsOfFields(was.app.bench, was.name, fields));
  else if (was.doctype !== is.doctype) {
    compare(change, review, was.doctype, is.doctype);
    warnOfRisks(change, was.doctype, is.doctype, filled);
  }
}

function compare(change: Change, review: Review, before: DocType, after: DocType): void {
  const isOwn = before.app.name === change.scope.name;
  const faultsOf = (doctype: DocType): Fault[] => [
    ...(isOwn ? faultsOfSchema(doctype.bench, doctype.json) : []),
    ...faultsWhenCustomised(doctype),
  ];
  const old = new Set(faultsOf(before).map(({ reason }) => reason));
  const faults = faultsOf(after);
  reviewFaults(
    review,
    faults.filter(({ reason }) => !old.has(reason)),
  );
  const newlySet = Object.fromEntries(Object.entries(after.json).filter(([key]) => !before.json[key]));
  reviewKind(review, { ...newlySet, issingle: after.isSingle, istable: after.isChild && !after.isSingle });

  // In another app's DocType, only a fault that stops migrate from syncing this change is the caller's concern.
  const kept = faults.filter(({ reason, gravity }) => old.has(reason) && (isOwn || gravity === "sync"));
  warnOfOldFaults(change, before, kept);
  if (after.isChild) warnOfOverflow(change, after.bench, effectiveSchema(before).fields, effectiveSchema(after).fields);
  for (const path of isOwn ? fixturesOf(before.bench, "DocType", before.name) : [])
    change.warn(
      `${before.bench.at({ path })} holds ${before.name} too, and replaces this schema at every migrate. Delete that record from the fixture, and leave it out of the fixtures hook.`,
    );
}

function warnOfOldFaults(change: Change, { name }: DocType, faults: readonly Fault[]): void {
  const texts = [...new Set(faults.map(({ reason, fix }) => `Already so in ${name}: ${reason} ${fix}`))];
  change.warn(...texts.slice(0, OLD_FAULTS_SHOWN));
  if (texts.length > OLD_FAULTS_SHOWN)
    change.warn(`${name} has ${texts.length - OLD_FAULTS_SHOWN} more such faults: check_app lists them.`);
}

function warnOfRisks(change: Change, before: DocType, after: DocType, filled: readonly string[]): void {
  const earlier = new Map(effectiveSchema(before).fields.map((field) => [field.fieldname, field]));
  for (const field of effectiveSchema(after).fields) {
    const old = earlier.get(field.fieldname);
    change.warn(...risksOf(after, old, field, filled.includes(field.fieldname)));
    if (field.link_filters !== old?.link_filters) warnOfLinkFilters(change, after.bench, [field]);
  }
}
