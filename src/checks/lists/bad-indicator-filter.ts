import type { DocType } from "../../bench/schemas/doctype.js";
import { findField } from "../../bench/schemas/effective.js";
import { cite } from "../../framework/evidence.js";
import { parseClickFilter } from "../../framework/list-view.js";
import { partialText, UNKNOWN } from "../../syntax/javascript/outcomes.js";
import { startOf } from "../../syntax/javascript/parse.js";
import type { Rule, Verdict } from "../rule.js";
import { isOperator, lacksField, nearFields, OPERATOR_ADVICE } from "./filter-faults.js";
import { clickFiltersOf, type ListScript } from "./subject.js";

const FORM = 'Write each condition as "field,operator,value" with no spaces, and join them with "|".';

export const badIndicatorFilter: Rule<ListScript> = {
  id: "list-bad-indicator-filter",
  level: "warning",
  description:
    "An indicator's filter string has an unknown field or operator, stray spaces, or an apostrophe. The pill shows, and a click on it fails or filters wrongly. A mistyped `=` is info where Frappe falls back on `=`.",
  *check(script) {
    for (const node of clickFiltersOf(script)) {
      const fault = faultOf(script, partialText(node));
      if (fault) yield { offset: startOf(node), ...fault };
    }
  },
};

type Condition = ReturnType<typeof parseClickFilter>[number];

function faultOf(script: ListScript, filter: string): Verdict {
  const conditions = filter ? parseClickFilter(filter) : [];
  const fault = conditions.map((condition) => faultOfCondition(script, condition)).find(Boolean);
  if (fault) return fault;
  if (filter.includes("'"))
    return failure("the apostrophe ends the HTML attribute that holds the filter", "Write it as &#39;.");
  const mistyped = conditions.find(({ field, operator = "" }) => worksByChance(script.doctype, field, operator));
  if (!mistyped?.operator) return undefined;
  const message = `A click on this indicator works only by chance: ${fallsBack(mistyped.operator)}.`;
  return { level: "info", message, fix: FORM };
}

function faultOfCondition({ app, doctype }: ListScript, { field, operator }: Condition): Verdict {
  if (field.includes(UNKNOWN) || (field === "" && operator === undefined)) return undefined;
  if (operator === undefined || !/^\w+$/.test(field)) return failure(`Frappe takes "${field}" for a fieldname`, FORM);
  if (lacksField(doctype, field)) {
    const fix = `Filter on a field that exists.${nearFields(doctype, field)}`;
    return failure(`${doctype.name} has no field "${field}"`, fix);
  }
  if (operator.includes(UNKNOWN) || isOperator(app.bench, operator) || worksByChance(doctype, field, operator))
    return undefined;
  const fix = isOperator(app.bench, operator.trim()) ? FORM : OPERATOR_ADVICE;
  return { message: `A click on this indicator filters wrongly: ${fallsBack(operator)}.`, fix };
}

function failure(cause: string, fix: string): Verdict {
  return { message: `A click on this indicator fails: ${cause}.`, fix };
}

cite("public/js/frappe/ui/filters/filter.js", "get_default_condition(df)");
/** For an operator that it does not know Frappe takes the field's default, which is `=` for all other types. */
const DEFAULT_IS_NOT_EQUALS = ["Data", "Date", "Datetime"];

function worksByChance(doctype: DocType | undefined, field: string, operator: string): boolean {
  if (operator === "=" || !/^\s*=+\s*$/.test(operator)) return false;
  return !DEFAULT_IS_NOT_EQUALS.includes((doctype && findField(doctype, field)?.fieldtype) ?? "");
}

function fallsBack(operator: string): string {
  return `"${operator}" is not an operator, and Frappe falls back on the field's default one`;
}
