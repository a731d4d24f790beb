import { hookOf } from "../../bench/apps/hooks.js";
import type { Bench } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { findField } from "../../bench/schemas/effective.js";
import { cite } from "../../framework/evidence.js";
import { isFilterOperator } from "../../framework/list-view.js";

/** An app may add operators of words through `additional_filters_config`, as ERPNext adds "fiscal year". */
export function isOperator(bench: Bench, given: string): boolean {
  if (isFilterOperator(given)) return true;
  const mayBeAdded = !bench.isComplete || bench.apps.some((app) => hookOf(app, "additional_filters_config"));
  return mayBeAdded && /^[a-z]+( [a-z]+)+$/i.test(given);
}

export const OPERATOR_ADVICE = "Use one of =, !=, <, >, <=, >=, like, not like, in, not in, is.";

cite("public/js/frappe/ui/filters/filter.js", "get_default_condition(df)");
/** For an operator that it does not know Frappe takes the field's default, which is `=` for all other types. */
const DEFAULT_IS_NOT_EQUALS = ["Data", "Date", "Datetime"];

export function worksByChance(doctype: DocType | undefined, field: string, operator: string): boolean {
  if (operator === "=" || !/^\s*=+\s*$/.test(operator)) return false;
  return !DEFAULT_IS_NOT_EQUALS.includes((doctype && findField(doctype, field)?.fieldtype) ?? "");
}

export function fallsBack(operator: string): string {
  return `"${operator}" is not an operator, and Frappe falls back on the field's default one`;
}
