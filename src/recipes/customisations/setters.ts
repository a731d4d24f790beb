import { propertiesOn, type PresentProperty } from "../../bench/frappe/properties.js";
import { customFileOf } from "../../bench/schemas/custom-files.js";
import { customFieldsOf } from "../../bench/schemas/customisations.js";
import { findField } from "../../bench/schemas/effective.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { COLUMN_PROPERTIES, DOCTYPE_PROPERTIES, FIELD_PROPERTIES, isRowType } from "../../framework/properties.js";
import { LATE_V15 } from "../../framework/version.js";
import { syncColumns } from "./columns.js";
import { addRow } from "./index.js";
import type { NewRow, StoreTarget } from "./rows.js";

/** A property of a field, or with no `fieldname` of the DocType, and its value as Frappe stores it: 0 or "" clears it. */
export interface Setting {
  readonly fieldname?: string;
  readonly property: string;
  readonly value: unknown;
}

export function addSetter(change: Change, target: StoreTarget, setting: Setting): void {
  const { name } = target;
  const { fieldname, property } = setting;
  const known = propertyOf(target, setting);
  if (property === "links") throw new Refusal("No Property Setter holds links. Give the new ones in add_links.");
  if (known && isRowType(known.type))
    throw new Refusal(
      `No Property Setter holds ${property}. Add the rows in Customize Form, or in the app that defines ${name}.`,
    );
  if (!known?.hasSetter && (fieldname !== undefined || property !== "field_order"))
    throw new Refusal(`Customize Form cannot set ${labelOf(setting)}: only the app that defines it can.`);
  const store = addRow(change, target, setterRow(target, setting));
  mindColumn(change, target, setting, store === "custom");
}

cite("custom/doctype/property_setter/property_setter.py", "{doctype}-{field}-{property}");
export function setterRow(target: StoreTarget, setting: Setting): NewRow {
  const { name } = target;
  const { fieldname, property, value } = setting;
  const type = propertyOf(target, setting)?.type ?? "Data";
  const values = {
    doc_type: name,
    field_name: fieldname,
    property,
    doctype_or_field: fieldname === undefined ? "DocType" : "DocField",
    property_type: typeof type === "string" ? type : "Select",
    value: String(value),
  };
  return { type: "Property Setter", doctype: name, name: `${name}-${fieldname ?? "main"}-${property}`, values };
}

/** Migrate alters the table for a Property Setter only in a `custom/` file that holds a Custom Field too. */
export function mindColumn(change: Change, target: StoreTarget, setting: Setting, isInCustom: boolean): void {
  const { app, name, doctype } = target;
  const { fieldname, property } = setting;
  const altersColumn =
    COLUMN_PROPERTIES.includes(property) || (property === "precision" && hasPrecision(target, fieldname));
  if (fieldname === undefined || !altersColumn || doctype?.isSingle || doctype?.isVirtual) return;
  const path = isInCustom ? customFileOf(app, name) : undefined;
  if (!customFieldsOf(app.bench, name).some(({ origin }) => origin.path === path)) syncColumns(change, app, name);
}

cite("database/schema.py", "CONFIGURABLE_DECIMAL_TYPES", LATE_V15);
/** A column has nine decimals, unless its field was defined with fewer. */
function hasPrecision({ doctype }: StoreTarget, fieldname: string | undefined): boolean {
  return Boolean(doctype && findField(doctype, fieldname ?? "")?.precision);
}

export function labelOf({ fieldname, property }: Omit<Setting, "value">): string {
  return fieldname === undefined ? property : `${fieldname}.${property}`;
}

function propertyOf({ app }: StoreTarget, { fieldname, property }: Setting): PresentProperty | undefined {
  return propertiesOn(app.bench, fieldname === undefined ? DOCTYPE_PROPERTIES : FIELD_PROPERTIES).get(property);
}
