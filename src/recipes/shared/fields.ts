import { propertiesOn } from "../../bench/frappe/properties.js";
import { customFieldsOf, placeOfOrigin, type CustomField } from "../../bench/schemas/customisations.js";
import { orderedFields, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { isOpen, mayBeMadeInCode } from "../../bench/schemas/openness.js";
import { didYouMean } from "../../bench/spelling.js";
import type { KnownTarget } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal, type Place } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { FIELD_PROPERTIES } from "../../framework/properties.js";
import { jsonObject, type JsonObject } from "../../syntax/json/parse.js";
import { STORES } from "../customisations/habit.js";
import { addRow } from "../customisations/index.js";
import type { StoreTarget } from "../customisations/rows.js";
import { displayOrder } from "../doctypes/display-order.js";
import { staged } from "../doctypes/staged.js";
import { editSyncedFile } from "./custom-file.js";
import { editSchema, indexOfField, insertField } from "./own-schema.js";
import { isSameValue } from "./properties.js";

/**
 * Adds a field, written as Frappe writes one: to the app's own schema, else as a Custom Field where the app keeps those.
 * With no `after` it goes last, and with "" first. A field that is there with these values stays; with others, it is
 * refused.
 */
export function addField(change: Change, target: StoreTarget, field: Field, after?: string): void {
  const { app, doctype } = target;
  const existing = doctype && effectiveSchema(doctype).fields.find(({ fieldname }) => fieldname === field.fieldname);
  if (doctype && existing) keepExisting(change, { ...target, doctype }, existing, field);
  else if (doctype?.app === app) addOwnField(change, doctype, field, after);
  else {
    if (doctype) warnIfMadeElsewhere(change, doctype, field.fieldname);
    addCustomField(change, staged(change, target), field, after);
  }
}

function warnIfMadeElsewhere(change: Change, doctype: DocType, fieldname: string): void {
  const advice = `Make sure that ${fieldname} is not defined twice.`;
  if (isOpen(doctype)) change.warn(`An app gives ${doctype.name} fields that cannot be read. ${advice}`);
  else if (mayBeMadeInCode(doctype, fieldname))
    change.warn(`An app's code or data has a field of this name, which may be for ${doctype.name}. ${advice}`);
}

function keepExisting(change: Change, target: KnownTarget & StoreTarget, existing: Field, field: Field): void {
  const { app, doctype } = target;
  const custom = effectiveSchema(doctype).custom.get(field.fieldname);
  const defined = custom?.field ?? doctype.fields.find(({ fieldname }) => fieldname === field.fieldname) ?? existing;
  const place = custom ? placeOfOrigin(custom.origin) : placeOfOwnField(doctype, field.fieldname);
  const implied: JsonObject = field.fieldtype === "Check" ? { default: "0" } : {};
  const hasValue = (key: string): boolean =>
    [defined, existing].some((each) => isSameValue(each[key] ?? implied[key], field[key]));
  const differing = Object.keys(field).filter((key) => field[key] !== undefined && !hasValue(key));
  if (differing.length > 0) {
    const advice = "Choose another fieldname, or change this field with update_doctype's change_fields.";
    const reason = `${doctype.name} already has a field "${field.fieldname}", with another ${differing.join(", ")}.`;
    throw new Refusal(`${reason} ${advice}`, place);
  }
  if (custom?.origin.app === app && copyToChosenStore(change, target, custom)) return;
  if (custom?.origin.app === app && custom.origin.kind === "custom")
    editSyncedFile(change, app, place.path, (same) => same);
  else if (custom) change.note(`${field.fieldname} is already defined at ${app.bench.at(place)}.`);
}

cite("migrate.py", "sync_customizations()");
/** Ships the app's Custom Field in the store that the caller names, too. False where it is there, or none is named. */
function copyToChosenStore(change: Change, target: StoreTarget, { field, origin }: CustomField): boolean {
  const { app, name, store } = target;
  const isThere = customFieldsOf(app.bench, name).some(
    (each) => each.origin.app === app && each.field.fieldname === field.fieldname && STORES[each.origin.kind] === store,
  );
  if (!store || isThere) return false;
  const own = Object.entries(field).filter(
    ([key, value]) => value && (FIELD_PROPERTIES.has(key) || key === "insert_after"),
  );
  const values = { ...Object.fromEntries(own), dt: name };
  const row = { type: "Custom Field", doctype: name, name: `${name}-${field.fieldname}`, values } as const;
  addRow(change, staged(change, target), row);
  change.warn(
    `${app.bench.at({ path: origin.path })} still has its definitions. Migrate applies fixtures, then custom/, then after_migrate code, and the last wins.`,
  );
  return true;
}

function placeOfOwnField(doctype: DocType, fieldname: string): Place {
  return doctype.placeOf("fields", indexOfField(doctype.bench.files.open(doctype.schemaFile), fieldname));
}

function addOwnField(change: Change, doctype: DocType, field: Field, after: string | undefined): void {
  editSchema(change, doctype, (source) => {
    const fieldnames = orderedFields(jsonObject(source)).map(({ fieldname }) => fieldname);
    if (fieldnames.includes(field.fieldname)) return source;
    if (after !== undefined && !fieldnames.includes(after) && effectiveSchema(doctype).custom.has(after))
      throw new Refusal(`"${after}" is a Custom Field, which a field of the schema cannot follow. Name another.`);
    assertKnown(doctype.name, after, fieldnames);
    return insertField(source, field, after);
  });
}

function addCustomField(change: Change, target: StoreTarget, field: Field, after?: string): void {
  const { app, name, doctype } = target;
  for (const [key, value] of Object.entries(field)) {
    if (value && propertiesOn(app.bench, FIELD_PROPERTIES).get(key)?.isInCustomField === false)
      throw new Refusal(`${field.fieldname}: a Custom Field has no "${key}", so Frappe would drop it. Leave it out.`);
  }
  const known = doctype
    ? displayOrder(doctype)
    : customFieldsOf(app.bench, name).flatMap((each) => (each.origin.app === app ? each.field.fieldname : []));
  if (known.includes(field.fieldname)) return;
  if (doctype) assertKnown(name, after, known);
  const insert_after = (after ?? known.at(-1) ?? "") || undefined;
  if (!insert_after && after === undefined && field.fieldtype !== "Button")
    change.warn(`With no insert_after, ${field.fieldname} goes to the top of the form.`);
  const values = { ...field, dt: name, insert_after };
  addRow(change, target, { type: "Custom Field", doctype: name, name: `${name}-${field.fieldname}`, values });
}

function assertKnown(doctype: string, after: string | undefined, fieldnames: readonly string[]): void {
  if (after && !fieldnames.includes(after))
    throw new Refusal(`insert_after: ${doctype} has no field "${after}".${didYouMean(after, fieldnames)}`);
}
