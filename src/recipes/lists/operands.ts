import type { Field } from "../../bench/schemas/doctype.js";
import { selectOptions } from "../../bench/scripts/list-fields.js";
import type { Refusal } from "../../files/refusal.js";
import { NUMERIC_FIELDTYPES } from "../../framework/fieldtypes.js";
import { FILTER_PLACEHOLDERS } from "../../framework/list-view.js";
import { js, raw, type Code } from "../../syntax/javascript/code.js";

/** A filter's value: as it is, or `Today` or `User`, which are known only in the browser. */
export type Operand = string | number | { readonly placeholder: string; readonly suffix?: string };

const USER = /^(user|me|current[ _]user|(frappe\.)?session\.user|__user__|[{$@]+ ?(current_)?user ?}*)$/i;
const TODAY = /^(today|(frappe\.datetime\.)?(get_today|today|nowdate)\(\))$/i;
const FORMATS: Readonly<Record<string, { pattern: RegExp; wanted: string }>> = {
  Date: { pattern: /^\d{4}-\d\d-\d\d$/, wanted: 'YYYY-MM-DD or "Today"' },
  Datetime: {
    pattern: /^\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d)?$/,
    wanted: 'YYYY-MM-DD, with or without HH:MM:SS, or "Today"',
  },
  Time: { pattern: /^\d\d?:\d\d(:\d\d)?$/, wanted: "HH:MM:SS" },
};

export function operandOf(
  field: Field | undefined,
  operator: string,
  cell: string | number | boolean,
  refusal: (wanted: string) => Refusal,
): Operand {
  const text = String(cell).trim();
  const placeholder = placeholderFor(field, operator.endsWith("like") ? text.replace(/^%|%$/g, "") : text);
  if (placeholder) return { placeholder };
  // The desk wraps a pattern that has no wildcard at either end.
  if (operator.endsWith("like")) return /^%|%$/.test(text) ? text : `%${text}%`;
  if (!field) return typeof cell === "string" ? text : Number(cell);
  if (NUMERIC_FIELDTYPES.includes(field.fieldtype)) {
    const number = /^(true|yes)$/i.test(text) ? 1 : /^(false|no)$/i.test(text) ? 0 : Number(text);
    if (field.fieldtype === "Check" && number !== 0 && number !== 1) throw refusal("1 or 0");
    if (!Number.isFinite(number)) throw refusal(field.fieldname === "docstatus" ? "0, 1 or 2" : "a number");
    return number;
  }
  const format = FORMATS[field.fieldtype];
  if (format && text !== "" && !format.pattern.test(text)) throw refusal(format.wanted);
  const options = selectOptions(field) ?? [];
  // The database ignores case and JavaScript does not, so the value takes the option's spelling.
  return options.includes(text) ? text : (options.find((each) => each.toLowerCase() === text.toLowerCase()) ?? text);
}

export function codeOf(operand: Operand): Code {
  if (typeof operand !== "object") return js`${operand}`;
  const current = raw(FILTER_PLACEHOLDERS.get(operand.placeholder) ?? "");
  return operand.suffix ? js`${current} + ${operand.suffix}` : current;
}

/** "User" is also a DocType's name and "Today" may be an option, so the field decides. */
function placeholderFor(field: Field | undefined, text: string): string | undefined {
  const holdsUser = field?.options === "User" || ["_assign", "_liked_by"].includes(field?.fieldname ?? "");
  if (holdsUser ? USER.test(text) : /^(frappe\.)?session\.user$/.test(text)) return "User";
  if (field?.fieldtype.startsWith("Date") && TODAY.test(text)) return "Today";
  const isUndecided = field ? field.fieldtype === "Data" && text === "User" : FILTER_PLACEHOLDERS.has(text);
  return isUndecided ? text : undefined;
}
