import { isSet, type Field } from "../../bench/schemas/doctype.js";
import { choicesOf, DEFAULT_LENGTH, NUMERIC_FIELDTYPES } from "../../framework/fieldtypes.js";
import { SERIES_FIELD } from "../../framework/naming.js";
import { quote } from "../../syntax/python/strings.js";

const BY_FIELDTYPE = new Map([
  ...NUMERIC_FIELDTYPES.map((fieldtype) => [fieldtype, "1"] as const),
  ["Date", "today()"],
  ["Datetime", "now()"],
  ["Time", '"09:00:00"'],
  ["Attach", '"https://example.com/test.pdf"'],
  ["Attach Image", '"https://example.com/test.png"'],
  ["Code", '"{}"'],
  ["JSON", '"{}"'],
  ["Geolocation", '"{}"'],
  ["Color", '"#000000"'],
  ["Phone", '"+1-2025550123"'],
]);

const BY_DATA_FORMAT = new Map([
  ["Email", "@example.com"],
  ["URL", ".example.com"],
]);

/** A Python expression that Frappe accepts for a field which is no link or table. */
export function sampleValue(field: Field, isUnique: boolean): string {
  const { fieldtype, options = "", fieldname, label = fieldname } = field;
  const length = Number(field.length) || DEFAULT_LENGTH;
  if (fieldtype === "Select") return quote(firstChoiceOf(field) ?? "Test");
  const typed = BY_FIELDTYPE.get(fieldtype === "Data" && options === "Phone" ? options : fieldtype);
  if (typed) return typed;
  if (fieldtype === "Data" && options === "IBAN") return quote("GB82WEST12345698765432");
  const hash = `frappe.generate_hash(length=${Math.min(length, 10)})`;
  const ending = fieldtype === "Data" ? BY_DATA_FORMAT.get(options) : undefined;
  const start = options === "URL" ? "https://" : "";
  if (ending) return isUnique ? `f"${start}{${hash}}${ending}"` : quote(`${start}test${ending}`);
  const words = `Test ${label}`.match(/[\p{L}\p{N}]+/gu) ?? [];
  return isUnique ? hash : quote(Array.from(words.join(" ")).slice(0, length).join("").trim());
}

export function firstChoiceOf(field: Field): string | undefined {
  return choicesOf(field).find(Boolean);
}

/** Whether what a test puts in the field is what it reads back. */
export function isStoredAsGiven(field: Field): boolean {
  const isText = ["Data", "Small Text", "Text", "Long Text", "Select"].includes(field.fieldtype);
  return isText && !field.fetch_from && !isSet(field.read_only) && field.fieldname !== SERIES_FIELD;
}
