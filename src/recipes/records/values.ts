import { isDeepStrictEqual } from "node:util";
import { isSet, isTable, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { effectiveSchema, findField } from "../../bench/schemas/effective.js";
import { hasOpenOptions, isSiteField } from "../../bench/schemas/openness.js";
import { didYouMean, looseKey } from "../../bench/spelling.js";
import { CHILD_COLUMNS, choicesOf, DEFAULT_LENGTH, hasColumn, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { NUMERIC_FIELDTYPES } from "../../framework/fieldtypes.js";
import { JSON_KEYS } from "../../framework/record-import.js";
import { isObject, type JsonObject } from "../../syntax/json/parse.js";
import type { Review } from "../doctypes/review.js";
import type { Subject } from "./draft.js";
import { REMOVE, rowKeysOf } from "./rows.js";

/** What an export has beside the fields. A caller who pastes one need not take these out. */
const BOOKKEEPING = ["doctype", ...STANDARD_COLUMNS, ...CHILD_COLUMNS];

const SHORT_TEXT = ["Data", "Link", "Dynamic Link", "Select"];
const FORMATS = new Map([
  ["Date", [/^\d{4}-\d\d-\d\d$/, "YYYY-MM-DD"] as const],
  ["Datetime", [/^\d{4}-\d\d-\d\d( \d\d:\d\d(:\d\d(\.\d+)?)?)?$/, "YYYY-MM-DD HH:MM:SS"] as const],
  ["Time", [/^\d\d?:\d\d(:\d\d(\.\d+)?)?$/, "HH:MM:SS"] as const],
]);

export function childSchema(schema: DocType | undefined, table: string): DocType | undefined {
  const options = schema && findField(schema, table)?.options;
  return schema && options ? findDocType(schema.bench, options) : undefined;
}

export function holdsValue(field: Field): boolean {
  return isTable(field) || (hasColumn(field.fieldtype) && !isSet(field.is_virtual));
}

/** Reads a caller's values into the form that Frappe stores, against the record's DocType where that can be seen. */
export function readValues(review: Review, subject: Subject, given: JsonObject, stored: JsonObject = {}): JsonObject {
  const { app, type, schema } = subject;

  const fieldsOf = (where: string, owner: DocType | undefined, values: JsonObject, isRow: boolean): JsonObject => {
    const entries = Object.entries(values).flatMap(([key, value]): [string, unknown][] => {
      const field = owner && findField(owner, key);
      const at = `${where}.${key}`;
      if (isRow && key === REMOVE) return isSet(value) ? [[key, true]] : [];
      if (key === "docstatus" && owner?.isSubmittable) return [[key, Number(isSet(value))]];
      if (value === undefined || (!field && BOOKKEEPING.includes(key) && (isRow || key !== "parent"))) return [];
      if (owner && !(field && holdsValue(field)) && !isSiteField(app, owner.name, key)) {
        review.fault(where, unknownField(owner, key));
        return [];
      }
      const isRows = field ? isTable(field) : Array.isArray(value) && !JSON_KEYS.includes(key);
      if (isRows && !isRow) return [[key, value === null ? null : rowsOf(at, key, value)]];
      if (typeof value === "object" && value !== null && !field?.fieldtype.match(/^(Link|Select|Data|Check|Int)$/))
        return [[key, asText(value, isRow ? undefined : stored[key])]];
      return [[key, owner && field ? converted(review, at, owner, field, value) : trusted(value)]];
    });
    return Object.fromEntries(entries);
  };

  const rowsOf = (where: string, table: string, value: unknown): JsonObject[] => {
    const child = childSchema(schema, table);
    const [[only, second] = []] = rowKeysOf(type, table, child);
    const rows: unknown[] = [value].flat();
    return rows.flatMap<JsonObject>((row, index) => {
      const values = typeof row === "string" && only && !second ? { [only]: row } : row;
      if (isObject(values)) return fieldsOf(`${where}[${index}]`, child, values, true);
      review.fault(`${where}[${index}]`, `Expected a row, as an object, not ${JSON.stringify(row)}.`);
      return [];
    });
  };

  return fieldsOf("values", schema, given, false);
}

function unknownField(schema: DocType, key: string): string {
  const fields = effectiveSchema(schema).fields.filter(holdsValue);
  const names = fields.map(({ fieldname }) => fieldname);
  const labelled = fields.find(({ label }) => label && looseKey(label) === looseKey(key));
  const near = didYouMean(labelled?.fieldname ?? key, names);
  return `${schema.name} has no field "${key}".${near || ` It has: ${names.slice(0, 60).join(", ")}.`}`;
}

/** The stored text stays where it says the same. */
function asText(value: unknown, stored: unknown): string {
  return typeof stored === "string" && isDeepStrictEqual(parsed(stored), value) ? stored : JSON.stringify(value);
}

/** The JSON that a text holds. Undefined where it holds none. */
export function parsed(text: unknown): unknown {
  try {
    return typeof text === "string" ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

function trusted(value: unknown): unknown {
  return typeof value === "boolean" ? Number(value) : value;
}

function converted(review: Review, where: string, schema: DocType, field: Field, value: unknown): unknown {
  const { fieldtype, fieldname } = field;
  const expect = (what: string): unknown => {
    review.fault(where, `Expected ${what}, not ${JSON.stringify(value).slice(0, 80)}.`);
    return undefined;
  };
  if (NUMERIC_FIELDTYPES.includes(fieldtype)) {
    const number = typeof value === "object" && value !== null ? NaN : Number(value);
    if (fieldtype === "Check") return number === 0 || number === 1 ? number : expect("1 or 0");
    if (fieldtype.endsWith("Int")) return Number.isSafeInteger(number) ? number : expect("a whole number");
    return Number.isFinite(number) ? number : expect("a number");
  }
  if (value === null || value === "") return value;
  const choices = fieldtype === "Select" && !hasOpenOptions(schema, fieldname) ? choicesOf(field).filter(Boolean) : [];
  const isYesOrNo = choices.length === 2 && choices.includes("Yes") && choices.includes("No");
  if (isYesOrNo && typeof value !== "string") return value ? "Yes" : "No";
  if (typeof value !== "string" && typeof value !== "number") return expect("text");
  const text = String(value);
  if (choices.length > 0 && !choices.includes(text)) {
    const choice = choices.find((each) => looseKey(each) === looseKey(text));
    const near = choices.length > 25 ? didYouMean(text, choices) : "";
    if (!choice) review.fault(where, `"${text}" is no option.${near || ` It takes: ${choices.join(", ")}.`}`);
    return choice;
  }
  const [pattern, format = ""] = FORMATS.get(fieldtype) ?? [];
  if (pattern && !pattern.test(text)) return expect(format);
  const length = Number(field.length) || DEFAULT_LENGTH;
  if (SHORT_TEXT.includes(fieldtype) && Array.from(text).length > length) return expect(`at most ${length} characters`);
  if (fieldtype === "Password") review.warn(where, "This secret is now plain text in the app's source.");
  return text;
}
