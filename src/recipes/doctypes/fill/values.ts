import { isSet, type DocType, type Field } from "../../../bench/schemas/doctype.js";
import { textIn } from "../../../bench/validation/fault.js";
import { Refusal } from "../../../files/refusal.js";
import { cite } from "../../../framework/evidence.js";
import { choicesOf, DEFAULT_LENGTH, hasColumn, NUMERIC_FIELDTYPES } from "../../../framework/fieldtypes.js";
import { quote } from "../../../syntax/python/strings.js";

const WHOLE = [/^-?\d{1,9}$/, "a whole number"] as const;
const NUMBER = [/^-?\d{1,12}(\.\d+)?$/, "a number"] as const;

/** By fieldtype: what its column takes, and the same in words. */
const FORMS: Readonly<Record<string, readonly [RegExp, string]>> = {
  Check: [/^[01]$/, "1 or 0"],
  Int: WHOLE,
  Date: [/^\d{4}-\d\d-\d\d$/, "a date such as 2025-12-31, or Today"],
  Datetime: [/^\d{4}-\d\d-\d\d( ([01]\d|2[0-3])(:[0-5]\d){1,2})?$/, "a moment such as 2025-12-31 23:59:00, or Now"],
  Time: [/^([01]?\d|2[0-3])(:[0-5]\d){1,2}$/, "a time such as 09:30:00"],
};

cite("model/create_new.py", "def get_static_default_value");
/** Whether a default is worked out for each new document, so that no column has it. */
export function isComputed(value: string): boolean {
  return /^(:|(_Login|__user|_Full Name|Today|__today|[Nn]ow)$)/.test(value);
}

export function isDated({ fieldtype }: Field): boolean {
  return ["Date", "Datetime", "Time"].includes(fieldtype);
}

export function assertFillable(doctype: DocType, field: Field): void {
  const { fieldname, fieldtype } = field;
  if (doctype.isVirtual || isSet(field.is_virtual) || !hasColumn(fieldtype) || fieldtype === "Password")
    throw new Refusal(`${fieldname} keeps no value in a column. Fill it with add_patch.`);
  if (isSet(field.unique) && !doctype.isSingle)
    throw new Refusal(`${fieldname} is unique, so documents cannot share one value. Fill it with add_patch.`);
}

/** The value as Python. A patch writes it straight to the database, so what a save would refuse is refused here. */
export function expressionFor(field: Field, given: unknown): string {
  const { fieldtype } = field;
  const text = typeof given === "boolean" ? String(Number(given)) : typeof given === "object" ? "" : textIn(given);
  const expected = (what: string): Refusal => new Refusal(`Expected ${what}, not ${JSON.stringify(given)}.`);
  if (!text) throw expected("text or a number");
  if (fieldtype === "Date" && /^(__)?today$/i.test(text)) return "frappe.utils.today()";
  if (fieldtype === "Datetime" && /^now$/i.test(text)) return "frappe.utils.now()";
  if (fieldtype === "Link" && isComputed(text)) throw expected("a document's name");

  const isNumeric = NUMERIC_FIELDTYPES.includes(fieldtype);
  const form = FORMS[fieldtype] ?? (isNumeric ? NUMBER : undefined);
  if (form && !(form[0].test(text) && (!fieldtype.startsWith("Date") || isDay(text.slice(0, 10)))))
    throw expected(form[1]);
  const choices = fieldtype === "Select" ? choicesOf(field).filter(Boolean) : [];
  if (choices.length > 0 && !choices.includes(text)) throw expected(`one of ${choices.join(", ")}`);
  const longest = Number(field.length) || DEFAULT_LENGTH;
  if (["Data", "Link", "Select"].includes(fieldtype) && text.length > longest)
    throw expected(`at most ${longest} characters`);
  return isNumeric ? String(Number(text)) : quote(text);
}

function isDay(text: string): boolean {
  const time = Date.parse(text);
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}
