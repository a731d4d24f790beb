import { isDeepStrictEqual } from "node:util";
import { propertiesOn, type PresentProperty } from "../../bench/frappe/properties.js";
import {
  customFieldsOf,
  placeOfOrigin,
  propertySettersOf,
  type PropertySetter,
} from "../../bench/schemas/customisations.js";
import { isSyncedByFrappe, type Origin } from "../../bench/schemas/rows.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { textIn } from "../../bench/validation/fault.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { COLUMN_PROPERTIES, DOCTYPE_PROPERTIES, FIELD_PROPERTIES, isRowType } from "../../framework/properties.js";
import { appendUnder, setKey } from "../../syntax/json/edit.js";
import { jsonObject, objectsIn } from "../../syntax/json/parse.js";
import { editCustomFile, editSyncedFile, indexOfRow } from "./custom-file.js";
import type { SchemaTarget } from "../../bench/target.js";
import { editSchema, indexOfField, setSchemaKey } from "./own-schema.js";

/** A property of a field, or with no `fieldname` of the DocType, and its value as Frappe stores it: 0 or "" clears it. */
interface Setting {
  readonly fieldname?: string;
  readonly property: string;
  readonly value: unknown;
}

/**
 * Sets a property where it takes effect: in the app's own schema or Custom Field, else by a Property Setter in
 * `custom/`. A Property Setter that the app already ships for it is edited too; any other that wins is warned of.
 */
export function setProperty(change: Change, target: SchemaTarget, setting: Setting): void {
  const { app, name } = target;
  const setters = propertySettersOf(app.bench, name).filter(
    ({ fieldname, property }) => fieldname === setting.fieldname && property === setting.property,
  );
  const isOurs = ({ origin }: PropertySetter): boolean => origin.app === app && isSyncedByFrappe(origin);
  const isDefinedHere = setInDefinition(change, target, setting);
  for (const { origin, value } of setters.filter(isOurs))
    setInRow(change, origin, "value", isSameValue(value, setting.value) ? value : String(setting.value));

  const rivals = setters.filter((setter) => !isOurs(setter) && !isSameValue(setter.value, setting.value));
  if (!isDefinedHere && !setters.some(isOurs)) {
    const inCode = rivals.find(({ origin }) => origin.app === app);
    if (inCode) throw definedInCode(`${labelOf(setting)} is set`, inCode.origin);
    if (!isInEffect(target, setting)) addSetter(change, target, setting);
  }
  warnOfRivals(change, target, labelOf(setting), rivals, !isDefinedHere || setters.some(isOurs));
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

/** False where another app defines the DocType or the field. */
function setInDefinition(change: Change, { app, name, doctype }: SchemaTarget, setting: Setting): boolean {
  const { fieldname, property, value } = setting;
  const custom =
    fieldname === undefined
      ? undefined
      : customFieldsOf(app.bench, name).findLast(({ field }) => field.fieldname === fieldname);
  const isStandard = fieldname === undefined || doctype?.fields.some((field) => field.fieldname === fieldname);
  if (custom && !isStandard) {
    const known = propertiesOn(app.bench, FIELD_PROPERTIES).get(property);
    if (custom.origin.app !== app || known?.isInCustomField === false) return false;
    const current = custom.field[property];
    if (isSameValue(current, value)) return true;
    if (!isSyncedByFrappe(custom.origin))
      throw definedInCode(`The field ${custom.field.fieldname} is made`, custom.origin);
    setInRow(change, custom.origin, property, value);
    return true;
  }
  if (doctype?.app !== app) return false;
  editSchema(change, doctype, (source) =>
    setSchemaKey(source, fieldname === undefined ? [] : ["fields", indexOfField(source, fieldname)], property, value),
  );
  return true;
}

/** The key is written even when it is 0 or "": a key that is left out keeps its value on the site. */
export function setInRow(change: Change, origin: Origin, key: string, value: unknown): void {
  if (origin.kind === "code") return;
  const transform = (source: Source): Source => setKey(source, origin.jsonPath, key, value);
  if (origin.kind === "custom") editSyncedFile(change, origin.app, origin.path, transform);
  else change.edit(origin.path, transform).requires("migrate");
}

function definedInCode(what: string, origin: Origin): Refusal {
  const how = origin.kind === "data" ? "in this file, which the app's own code loads" : "by this code";
  return new Refusal(`${what} ${how}. Change it here, so that it is not defined twice.`, placeOfOrigin(origin));
}

function isInEffect({ doctype }: SchemaTarget, { fieldname, property, value }: Setting): boolean {
  if (!doctype) return false;
  const { properties, fields } = effectiveSchema(doctype);
  const holder = fieldname === undefined ? properties : fields.find((field) => field.fieldname === fieldname);
  return holder !== undefined && isSameValue(holder[property], value);
}

cite("custom/doctype/property_setter/property_setter.py", "{doctype}-{field}-{property}");
function addSetter(change: Change, { app, name }: SchemaTarget, setting: Setting): void {
  const { fieldname, property, value } = setting;
  const known = propertiesOn(app.bench, fieldname === undefined ? DOCTYPE_PROPERTIES : FIELD_PROPERTIES).get(property);
  if (known && isRowType(known.type))
    throw new Refusal(
      `No Property Setter holds ${property}. Add the rows in Customize Form, or in the app that defines ${name}.`,
    );
  if (!known?.hasSetter)
    throw new Refusal(`Customize Form cannot set ${labelOf(setting)}: only the app that defines it can.`);
  const identity = { doc_type: name, field_name: fieldname, property };
  editCustomFile(change, app, name, (source) => {
    const index = indexOfRow(source, "property_setters", identity);
    if (index >= 0) return setKey(source, ["property_setters", index], "value", String(value));
    // Migrate alters the table only for a file that holds a Custom Field.
    if (COLUMN_PROPERTIES.includes(property) && objectsIn(jsonObject(source).custom_fields).length === 0)
      change.warn(
        `Migrate will not alter the column of ${fieldname ?? ""}. After it, run: bench --site <site> reload-doctype "${name}"`,
      );
    return appendUnder(source, "property_setters", {
      ...identity,
      doctype_or_field: fieldname === undefined ? "DocType" : "DocField",
      name: `${name}-${fieldname ?? "main"}-${property}`,
      property_type: setterTypeOf(known),
      value: String(value),
    });
  });
}

function setterTypeOf({ type }: PresentProperty): string {
  return typeof type === "string" ? type : "Select";
}

export function labelOf({ fieldname, property }: Omit<Setting, "value">): string {
  return fieldname === undefined ? property : `${fieldname}.${property}`;
}
