import { isDeepStrictEqual } from "node:util";
import type { App } from "../../bench/bench.js";
import { propertiesOn } from "../../bench/frappe/properties.js";
import {
  customFieldsOf,
  placeOfOrigin,
  propertySettersOf,
  type CustomField,
  type PropertySetter,
} from "../../bench/schemas/customisations.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { isSyncedByFrappe, type Origin } from "../../bench/schemas/rows.js";
import { runsOn } from "../../bench/schemas/setup-runs.js";
import type { SchemaTarget } from "../../bench/target.js";
import { textIn } from "../../bench/validation/fault.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { FIELD_PROPERTIES } from "../../framework/properties.js";
import { sharersOf } from "../customisations/in-code.js";
import { editRow, patchField, patchSetter, setInJson } from "../customisations/index.js";
import type { StoreTarget } from "../customisations/rows.js";
import { addSetter, labelOf, mindColumn, setterRow, type Setting } from "../customisations/setters.js";
import { editSharedField, whyBySetter } from "../customisations/shared-field.js";
import { staged } from "../doctypes/staged.js";
import { editSchema, indexOfField, setSchemaKey } from "./own-schema.js";
import { isMadeOnce } from "./patch-history.js";

/**
 * Sets a property where it takes effect: in the app's own schema or Custom Field, else by a Property Setter where the app
 * keeps those. A Property Setter that the app already ships for it is edited too; any other that wins is warned of.
 */
export function setProperty(change: Change, given: StoreTarget, setting: Setting): void {
  const isDefinedHere = setInDefinition(change, given, setting);
  const now = (): StoreTarget => staged(change, given);
  const settersIn = ({ app, name }: StoreTarget): PropertySetter[] =>
    propertySettersOf(app.bench, name).filter(
      ({ fieldname, property }) => fieldname === setting.fieldname && property === setting.property,
    );
  const isOurs = ({ origin }: PropertySetter): boolean => origin.app.name === given.app.name && !isMadeOnce(origin);
  const setters = settersIn(given);
  // Each edit may move the lines of the next.
  for (const index of setters.filter(isOurs).keys()) {
    const target = now();
    const setter = settersIn(target).filter(isOurs)[index];
    if (setter) editSetter(change, target, setter, setting);
  }
  if (!isDefinedHere && !setters.some(isOurs)) {
    const target = now();
    const pending = settersIn(target).findLast(isOurs);
    if (pending) editSetter(change, target, pending, setting);
    else if (!isInEffect(target, setting)) addSetter(change, target, setting);
  }
  const hasSetter = !isDefinedHere || setters.some(isOurs);
  const rivals = setters.filter(
    (setter) =>
      !isOurs(setter) && !isSameValue(setter.value, setting.value) && !(hasSetter && isMadeOnce(setter.origin)),
  );
  warnOfRivals(change, given, labelOf(setting), rivals, hasSetter);
}

/** Any Property Setter beats a definition. Of two setters, the one that a site gets last wins. */
function warnOfRivals(
  change: Change,
  { app }: SchemaTarget,
  label: string,
  rivals: readonly PropertySetter[],
  hasSetter: boolean,
): void {
  const { bench } = app;
  for (const { origin } of rivals) {
    const isSyncedLater = origin.kind === "custom" && bench.apps.indexOf(origin.app) > bench.apps.indexOf(app);
    const place = bench.at(placeOfOrigin(origin));
    if (!hasSetter || isSyncedLater)
      change.warn(`The Property Setter at ${place} overrides ${label} on sites with ${origin.app.name}.`);
    else if (!isSyncedByFrappe(origin)) change.warn(`${place} sets ${label} too, and wins if it runs after migrate.`);
  }
}

/** Whether a file's value means what is wanted. Files write a flag as 1, true or "1", and leave out what is unset. */
export function isSameValue(stored: unknown, wanted: unknown): boolean {
  if (typeof wanted === "number") return Number(stored ?? 0) === wanted;
  if (typeof wanted === "string") return textIn(stored) === wanted;
  return isDeepStrictEqual(stored ?? [], wanted);
}

/** False where another app defines the DocType or the field, or where no definition can be edited. */
function setInDefinition(change: Change, target: StoreTarget, setting: Setting): boolean {
  const { app, name, doctype } = target;
  const { fieldname, property, value } = setting;
  const isStandard = fieldname === undefined || doctype?.fields.some((field) => field.fieldname === fieldname);
  if (!isStandard && definitionsOf(app, name, fieldname).length > 0) return setInCustomField(change, target, setting);
  if (doctype?.app !== app) return false;
  editSchema(change, doctype, (source) =>
    setSchemaKey(source, fieldname === undefined ? [] : ["fields", indexOfField(source, fieldname)], property, value),
  );
  return true;
}

function definitionsOf(app: App, doctype: string, fieldname: string | undefined): CustomField[] {
  return customFieldsOf(app.bench, doctype).filter(({ field }) => field.fieldname === fieldname);
}

/** A patch that has run is history. A definition that it holds is not edited, and counts only where there is no other. */
function setInCustomField(change: Change, target: StoreTarget, { fieldname, property, value }: Setting): boolean {
  const { app, name } = staged(change, target);
  const all = definitionsOf(app, name, fieldname);
  const live = all.filter(({ origin }) => !isMadeOnce(origin));
  // The app's code runs on migrate after the files are synced, and then has the last word.
  const custom =
    live.findLast(({ origin }) => origin.app === app && !isSyncedByFrappe(origin) && runsOn("migrate", origin)) ??
    live.at(-1) ??
    all.at(-1);
  const known = propertiesOn(app.bench, FIELD_PROPERTIES).get(property);
  if (custom?.origin.app !== app || known?.isInCustomField === false) return false;
  const { field, origin } = custom;
  const synced = live.at(-1);
  if (synced && synced !== custom && synced.origin.app === app && !isSameValue(synced.field[property], value))
    setInRow(change, synced.origin, property, value);
  if (isSameValue(field[property], value)) return true;
  const row = { type: "Custom Field", doctype: name, fieldname, origin } as const;
  const written = typeof value === "number" ? value : textIn(value);
  if (live.length > 0 && editRow(change, row, property, written)) {
    patchField(change, row, property, written);
    return true;
  }
  if (live.length > 0 && target.shared && editSharedField(change, row, property, written)) return true;
  if (!known?.hasSetter) {
    const other = live.length > 0 && !target.shared && sharersOf(row).length > 0;
    throw definedInCode(
      `The field ${field.fieldname} is made`,
      origin,
      other ? 'Pass "shared" to change it for all. Else change' : undefined,
    );
  }
  const why =
    live.length > 0 ? whyBySetter(row) : "is made by a patch, which runs once, so a Property Setter changes it.";
  change.note(`${field.fieldname} (${app.bench.at(placeOfOrigin(origin))}) ${why}`);
  return false;
}

/** For a row in a JSON file. The key is written even when it is 0 or "": one that is left out keeps its value on a site. */
export function setInRow(change: Change, origin: Origin, key: string, value: unknown): void {
  if (origin.kind !== "code") setInJson(change, origin, key, value);
}

function editSetter(change: Change, target: StoreTarget, setter: PropertySetter, setting: Setting): void {
  const { origin, value } = setter;
  if (isSameValue(value, setting.value)) {
    if (origin.kind === "custom") setInRow(change, origin, "value", value);
    return;
  }
  const shipped = { type: "Property Setter", ...setter } as const;
  if (!editRow(change, shipped, "value", String(setting.value)))
    throw definedInCode(`${labelOf(setting)} is set`, origin);
  patchSetter(change, shipped, setterRow(target, setting));
  mindColumn(change, target, setting, origin.kind === "custom");
}

function definedInCode(what: string, origin: Origin, advice = "Change"): Refusal {
  const reason = `${what} by this code, which cannot be edited for it alone.`;
  return new Refusal(`${reason} ${advice} it here by hand, and on each site with add_patch.`, placeOfOrigin(origin));
}

function isInEffect({ doctype }: SchemaTarget, { fieldname, property, value }: Setting): boolean {
  if (!doctype) return false;
  const { properties, fields } = effectiveSchema(doctype);
  const holder = fieldname === undefined ? properties : fields.find((field) => field.fieldname === fieldname);
  return holder !== undefined && isSameValue(holder[property], value);
}
