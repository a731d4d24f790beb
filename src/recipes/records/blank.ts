import { isTable, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { effectiveSchema, findField } from "../../bench/schemas/effective.js";
import { cite } from "../../framework/evidence.js";
import { choicesOf, NUMERIC_FIELDTYPES } from "../../framework/fieldtypes.js";
import type { JsonObject } from "../../syntax/json/parse.js";
import { holdsValue } from "./values.js";

cite("model/document.py", "def _set_defaults");
/**
 * A new record or row as Frappe would export it, since an import applies no default. An empty field is null.
 * Of `defaults`, only the keys that the DocType has are taken.
 */
export function blankOf(schema: DocType | undefined, defaults: JsonObject = {}): JsonObject {
  const known = Object.entries(defaults).filter(
    ([key, value]) => value !== undefined && (!schema || findField(schema, key)),
  );
  const { fields = [], custom } = schema ? effectiveSchema(schema) : {};
  const own = fields.filter((field) => holdsValue(field) && !custom?.has(field.fieldname));
  // A tree's bounds are worked out by the site.
  const exported = own.filter(({ fieldname }) => !schema?.isTree || !["lft", "rgt"].includes(fieldname));
  return Object.fromEntries([...exported.map((field) => [field.fieldname, defaultOf(field)] as const), ...known]);
}

cite("model/create_new.py", "def get_static_default_value");
function defaultOf(field: Field): unknown {
  const { fieldtype, default: given } = field;
  if (isTable(field)) return [];
  if (NUMERIC_FIELDTYPES.includes(fieldtype)) return Number(given) || 0;
  const isStatic = typeof given === "string" && given !== "" && !/^(:|(__user|user|today|now)$)/i.test(given);
  if (isStatic) return given;
  return fieldtype === "Select" ? (choicesOf(field)[0] ?? null) : null;
}

/** Sets values on a record or a row. Null clears: a fixture spells that out, and a standard record drops the key. */
export function withValues(record: JsonObject, values: JsonObject, isFixture: boolean): JsonObject {
  const entries = Object.entries({ ...record, ...values }).filter(
    ([key, value]) => value !== null || record[key] === null || (isFixture && key in record),
  );
  return Object.fromEntries(entries);
}

export function withoutNulls(record: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== null));
}
