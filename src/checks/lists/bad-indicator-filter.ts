import { parseClickFilter } from "../../framework/list-view.js";
import { partialText, UNKNOWN } from "../../syntax/javascript/outcomes.js";
import { startOf } from "../../syntax/javascript/parse.js";
import type { Problem, Rule } from "../rule.js";
import { isOperator, lacksField, nearFields, OPERATOR_ADVICE } from "./filter-faults.js";
import { indicatorsOf, type ListScript } from "./subject.js";

const FORM = 'Write each condition as "field,operator,value" with no spaces, and join them with "|".';

export const badIndicatorFilter: Rule<ListScript> = {
  id: "list-bad-indicator-filter",
  level: "warning",
  description:
    "An indicator's filter string has an unknown field or operator, stray spaces, or an apostrophe. The pill shows, and a click on it fails or filters wrongly.",
  *check(script) {
    for (const node of indicatorsOf(script).flatMap(({ filters = [] }) => filters)) {
      const fault = faultOf(script, partialText(node));
      if (fault) yield { offset: startOf(node), ...fault };
    }
  },
};

function faultOf({ app, doctype }: ListScript, filter: string): Omit<Problem, "offset"> | undefined {
  const fails = (cause: string): string => `A click on this indicator fails: ${cause}.`;
  for (const { field, operator } of filter ? parseClickFilter(filter) : []) {
    if (field.includes(UNKNOWN) || (field === "" && operator === undefined)) continue;
    if (operator === undefined || !/^\w+$/.test(field))
      return { message: fails(`Frappe takes "${field}" for a fieldname`), fix: FORM };
    if (lacksField(doctype, field)) {
      const fix = `Filter on a field that exists.${nearFields(doctype, field)}`;
      return { message: fails(`${doctype.name} has no field "${field}"`), fix };
    }
    if (!operator.includes(UNKNOWN) && !isOperator(app.bench, operator)) {
      const fix = isOperator(app.bench, operator.trim()) ? FORM : OPERATOR_ADVICE;
      return { message: fails(`"${operator}" is not an operator`), fix };
    }
  }
  if (!filter.includes("'")) return undefined;
  return { message: fails("the apostrophe ends the HTML attribute that holds the filter"), fix: "Write it as &#39;." };
}
