import { placeOfOrigin, propertySettersOf } from "../../bench/schemas/customisations.js";
import type { Change } from "../../files/change.js";
import { cite } from "../../framework/evidence.js";
import { setEntry } from "../../syntax/python/dicts.js";
import type { Literal } from "../../syntax/python/literal.js";
import { fieldDictOf, sharersOf } from "./in-code.js";
import { needsPatch } from "./index.js";
import type { Shipped } from "./rows.js";
import { addPatchStep, sharedUpdateOf } from "./site-patch.js";

// One dict may define a Custom Field for several DocTypes. For one of them alone a Property Setter changes it, just as
// Customize Form does with a field that code has made. For them all, the dict is edited.
cite("custom/doctype/customize_form/customize_form.py", "def is_standard_or_system_generated_field");

/** Sets one key of the dict, and takes that to each DocType's sites. False where it is put together, or not shared. */
export function editSharedField(change: Change, row: Shipped, key: string, value: Literal): boolean {
  const [dict, others] = [fieldDictOf(row), sharersOf(row)];
  if (!dict || others.length === 0) return false;
  const { bench } = row.origin.app;
  change.requires("migrate").edit(dict.path, (source) => source.withText(setEntry(dict, key, value).text));
  const doctypes = [row, ...others].map(({ doctype }) => doctype);
  if (needsPatch(row.origin, key))
    addPatchStep(change, row.origin.app, row.doctype, sharedUpdateOf(doctypes, row.fieldname ?? "", key, value));
  for (const { doctype, fieldname } of others)
    for (const setter of propertySettersOf(bench, doctype))
      if (setter.fieldname === fieldname && setter.property === key)
        change.warn(`The Property Setter at ${bench.at(placeOfOrigin(setter.origin))} still wins on ${doctype}.`);
  change.note(`It changes on ${namesOf(others)} too. Only ${row.doctype} was checked for risks to stored data.`);
  return true;
}

/** Why a Property Setter changes a field that the app's own code defines, and the other way. */
export function whyBySetter(row: Shipped): string {
  const others = fieldDictOf(row) ? sharersOf(row) : [];
  if (others.length === 0) return "is put together by code, so a Property Setter changes it.";
  return `is defined there for ${namesOf(others)} too, so a Property Setter changes it for ${row.doctype} alone, as Customize Form would. To change the definition for all, undo this and pass "shared".`;
}

function namesOf(rows: readonly Shipped[]): string {
  return rows.map(({ doctype }) => doctype).join(", ");
}
