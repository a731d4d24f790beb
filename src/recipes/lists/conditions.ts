import { isSet } from "../../bench/schemas/doctype.js";
import { Refusal } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { joined, js, raw, type Code } from "../../syntax/javascript/code.js";
import { isPlainKey } from "../../syntax/javascript/literal.js";
import type { Filter } from "./filter-rows.js";
import { codeOf, type Operand } from "./operands.js";

const STRICT: Readonly<Record<string, string>> = { "=": "===", "!=": "!==" };

/** `Between` as its two bounds, since a click filter cannot carry a range. Refuses what a row alone cannot answer. */
export function testableOnRow(filter: Filter): Filter[] {
  const { child, fieldname, field, operator, operands } = filter;
  if (child) throw new Refusal(`indicators: a list row has no ${child} rows. Use a field of the parent.`);
  if (operator === "Timespan" || operator.includes(" of")) {
    const instead = operator === "Timespan" ? '<, > or Between, with dates or "Today"' : "in, with the names";
    throw new Refusal(`indicators: only the server can work out ${fieldname} ${operator}. Use ${instead}.`);
  }
  const [from, to] = operands;
  if (operator !== "Between" || from === undefined || to === undefined) return [filter];
  // On a Datetime, Between takes in the whole of its last day.
  const isDay = field?.fieldtype === "Datetime" && (typeof to === "object" || String(to).length === 10);
  const end = isDay ? atEndOfDay(to) : to;
  return [
    { ...filter, operator: ">=", operands: [from] },
    { ...filter, operator: "<=", operands: [end] },
  ];
}

cite("model/db_query.py", "def prepare_filter_condition");
/** JavaScript that holds for just the rows that the server gives for these filters. */
export function conditionOf(filters: readonly Filter[]): Code {
  return joined(
    filters.map((filter) => testOf(filter, takesInBlanks(filter, filters))),
    " && ",
  );
}

/** The server counts an empty date or text as less than any other, where JavaScript's `null < "a"` is false. */
export function takesInBlanks({ fieldname, field, operator, operands }: Filter, all: readonly Filter[]): boolean {
  const isFilled = (other: Filter): boolean =>
    other.fieldname === fieldname &&
    (other.operator.startsWith(">") || (other.operator === "is" && other.operands[0] === "set"));
  return operator.startsWith("<") && typeof operands[0] !== "number" && !isSet(field?.reqd) && !all.some(isFilled);
}

function testOf({ fieldname, field, operator, operands }: Filter, mayBeBlank: boolean): Code {
  const [operand = ""] = operands;
  const read = isPlainKey(fieldname) ? js`doc.${raw(fieldname)}` : js`doc[${fieldname}]`;
  const not = raw(/^(!=|not )/.test(operator) ? "!" : "");
  if (operator === "is") return operand === "set" ? read : js`!${read}`;
  if (operator.endsWith("like")) {
    return typeof operand === "string"
      ? js`${not}${patternOf(operand)}.test(${read} ?? "")`
      : js`${not}${read}?.includes(${codeOf(operand)})`;
  }
  const isEmpty = (operand === "" || operand === 0) && fieldname !== "docstatus";
  if (operator === "=" && isEmpty) return js`!${read}`;
  if ((operator === "!=" && isEmpty) || (field?.fieldtype === "Check" && operator === "=")) return read;

  // A Time arrives without its leading zero, so it is compared in seconds.
  const isTime = field?.fieldtype === "Time";
  const seconds = (time: Code): Code => js`moment.duration(${time}).asSeconds()`;
  const valueOf = (each: Operand): Code =>
    isTime ? seconds(codeOf(each)) : codeOf(field?.fieldtype === "Datetime" ? atMidnight(each) : each);
  const subject = isTime ? seconds(read) : mayBeBlank || operands.includes("") ? js`(${read} ?? "")` : read;
  if (operator.endsWith("in")) return js`${not}[${joined(operands.map(valueOf), ", ")}].includes(${subject})`;
  return js`${subject} ${raw(STRICT[operator] ?? operator)} ${valueOf(operand)}`;
}

function atMidnight(day: Operand): Operand {
  if (typeof day === "object") return { suffix: " 00:00:00", ...day };
  return String(day).length === 10 ? `${day} 00:00:00` : day;
}

function atEndOfDay(day: Operand): Operand {
  return typeof day === "object" ? { ...day, suffix: " 23:59:59" } : `${day} 23:59:59`;
}

/** SQL's LIKE as a regular expression. The database ignores case. */
function patternOf(like: string): Code {
  const escaped = like
    .replace(/^%+|%+$/g, "")
    .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
    .replace(/[\n\r\u2028\u2029]/g, "\\s")
    .replace(/%+/g, ".*")
    .replaceAll("_", ".");
  const pattern = `${like.startsWith("%") ? "" : "^"}${escaped}${like.endsWith("%") ? "" : "$"}`;
  return raw(`/${pattern || ".*"}/${/[%_]/.test(like.slice(1, -1)) ? "is" : "i"}`);
}
