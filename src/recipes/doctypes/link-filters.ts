import { cite } from "../../framework/evidence.js";
import { FILTER_OPERATORS, isFilterOperator } from "../../framework/list-view.js";
import { isObject, stringIn } from "../../syntax/json/parse.js";
import type { Review } from "./review.js";

cite("public/js/frappe/form/controls/link.js", "link_filters", { since: 15 });
/**
 * As Frappe stores them: a JSON string of `[doctype, field, operator, value]` rows.
 * Takes that, the rows themselves with or without the DocType, or an object of fields and values.
 */
export function linkFiltersOf(review: Review, where: string, given: unknown, link: string | undefined): unknown {
  if (!given) return given;
  const rows = rowsIn(typeof given === "string" ? parsed(given) : given)?.map((row) =>
    row.length === 3 ? [link, ...row] : row,
  );
  const fault = link ? faultIn(rows, link) : "Only a Link with options takes link_filters.";
  if (fault) review.fault(where, fault);
  if (fault || !rows) return undefined;
  if (rows.length === 0) return "";
  return typeof given === "string" && JSON.stringify(parsed(given)) === JSON.stringify(rows)
    ? given
    : JSON.stringify(rows);
}

/** The fieldnames in stored `link_filters`. */
export function filteredFields(stored: unknown): string[] {
  return (rowsIn(parsed(stringIn(stored) ?? "")) ?? []).flatMap(([, fieldname]) => stringIn(fieldname) ?? []);
}

function faultIn(rows: readonly unknown[][] | undefined, link: string): string | undefined {
  if (!rows?.every((row) => row.length === 4 && typeof row[1] === "string"))
    return `Expected rows like [["${link}", "disabled", "=", 0]].`;
  const stranger = rows.find(([doctype]) => doctype !== link);
  if (stranger) return `The rows filter ${link}, so each starts with that name, not ${JSON.stringify(stranger[0])}.`;
  const operators = FILTER_OPERATORS.map(({ operator }) => operator.toLowerCase());
  const unknown = rows.find(([, , operator]) => !isFilterOperator(String(operator)));
  return unknown && `${JSON.stringify(unknown[2])} is not an operator. Use one of: ${operators.join(", ")}.`;
}

function rowsIn(value: unknown): unknown[][] | undefined {
  const isList = (each: unknown): each is unknown[] => Array.isArray(each);
  if (isObject(value))
    return Object.entries(value).map(([field, test]) => [field, ...(isList(test) ? test : ["=", test])]);
  return isList(value) && value.every(isList) ? value : undefined;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
