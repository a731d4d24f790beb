import { FILTER_PLACEHOLDERS } from "../../framework/list-view.js";
import { joined, js, type Code } from "../../syntax/javascript/code.js";
import { isListOperator, type Filter } from "./filter-rows.js";
import { codeOf } from "./operands.js";

type Part = string | Code;

const AS_LIST_OPERATOR = new Map([
  ["=", "in"],
  ["!=", "not in"],
]);

/** The string that a click on an indicator turns into filters. */
export function clickFilterOf(filters: readonly Filter[]): Code {
  const merged: Part[] = [];
  for (const part of filters.flatMap((filter, index) => [index > 0 ? "|" : "", ...partsOf(filter)])) {
    const last = merged.at(-1);
    if (typeof last === "string" && typeof part === "string") merged[merged.length - 1] = last + part;
    else merged.push(part);
  }
  return joined(
    merged.map((part) => js`${part}`),
    " + ",
  );
}

/** The value that the string cannot carry: Frappe splits it at each bar, and a list of values at each comma. */
export function unwritableValue({ operator, operands }: Filter): string | undefined {
  const breaks = isListOperator(operator) ? /[|,]/ : /\||^(Today|User),/;
  return operands.filter((each) => typeof each === "string").find((each) => breaks.test(each));
}

function partsOf(filter: Filter): Part[] {
  const { fieldname, operator, operands } = filter;
  if (unwritableValue(filter) !== undefined) return [`${/^(=|in|like)$/.test(operator) ? fieldname : "name"},is,set`];
  const [first] = operands;
  const values = operands.flatMap((operand, index): Part[] => {
    const comma = index > 0 ? "," : "";
    if (typeof operand !== "object") return [comma, inAttribute(String(operand))];
    return [comma, index === 0 && !operand.suffix ? operand.placeholder : codeOf(operand)];
  });
  if (typeof first !== "string" || !FILTER_PLACEHOLDERS.has(first)) return [`${fieldname},${operator},`, ...values];
  // The word itself is meant. A space keeps Frappe from replacing it, and is trimmed from a list of values.
  return [`${fieldname},${AS_LIST_OPERATOR.get(operator) ?? operator}, `, ...values];
}

/** Frappe puts the string between single quotes, unescaped. */
function inAttribute(text: string): string {
  return text.replace(/&(?=[#\w])/g, "&amp;").replaceAll("'", "&#39;");
}
