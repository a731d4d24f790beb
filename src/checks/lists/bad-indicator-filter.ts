import type { Node } from "@babel/types";
import { parseClickFilter } from "../../framework/list-view.js";
import { partialText, UNKNOWN } from "../../syntax/javascript/outcomes.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule, Verdict } from "../rule.js";
import { indicator } from "./examples.js";
import { absenceOf, correctingFilter, referencesOf, unknownAmong, type Absence } from "./fields.js";
import { fallsBack, isOperator, OPERATOR_ADVICE, worksByChance } from "./filter-faults.js";
import { clickFiltersOf, type ListScript } from "./subject.js";

const FORM = 'Write each condition as "field,operator,value" with no spaces, and join them with "|".';

export const badIndicatorFilter: Rule<ListScript> = {
  id: "list-bad-indicator-filter",
  level: "warning",
  description:
    "An indicator's filter string has an unknown field or operator, stray spaces, or an apostrophe. The pill shows, and a click on it fails or filters wrongly. A mistyped `=` is info where Frappe falls back on `=`.",
  example: {
    file: IN.list,
    wrong: indicator('if (doc.status === "Done") return [__("Done"), "green", "status=Done"];'),
    right: indicator('if (doc.status === "Done") return [__("Done"), "green", "status,=,Done"];'),
  },

  *check(script) {
    for (const node of clickFiltersOf(script)) {
      const fault = faultOf(script, node);
      if (fault) yield { offset: startOf(node), ...fault };
    }
    const others = referencesOf(script, "get_indicator", script.doctype ? clickFiltersOf(script) : []);
    for (const absence of unknownAmong(script, others))
      yield { offset: absence.offset, repair: absence.repair, ...unknownField(absence) };
  },
};

type Condition = ReturnType<typeof parseClickFilter>[number];

function faultOf(script: ListScript, node: Node): Verdict {
  const filter = partialText(node);
  const conditions = filter ? parseClickFilter(filter) : [];
  const faults = conditions.flatMap((condition) => faultOfCondition(script, node, condition) ?? []);
  const fault = faults.find(({ level }) => level !== "info") ?? faults[0];
  if (fault) return fault;
  if (filter.includes("'"))
    return failure("the apostrophe ends the HTML attribute that holds the filter", "Write it as &#39;.");
  const mistyped = conditions.find(({ field, operator = "" }) => worksByChance(script.doctype, field, operator));
  if (!mistyped?.operator) return undefined;
  const message = `A click on this indicator works only by chance: ${fallsBack(mistyped.operator)}.`;
  return { level: "info", message, fix: FORM };
}

function faultOfCondition(script: ListScript, node: Node, { field, operator }: Condition): Verdict {
  const { app, doctype } = script;
  if (field.includes(UNKNOWN) || (field === "" && operator === undefined)) return undefined;
  if (operator === undefined || !/^\w+$/.test(field)) return failure(`Frappe takes "${field}" for a fieldname`, FORM);
  const absence = absenceOf(app, [doctype], field);
  if (absence) return { ...unknownField(absence), repair: correctingFilter(script, doctype, node, field) };
  if (operator.includes(UNKNOWN) || isOperator(app.bench, operator) || worksByChance(doctype, field, operator))
    return undefined;
  const fix = isOperator(app.bench, operator.trim()) ? FORM : OPERATOR_ADVICE;
  return { message: `A click on this indicator filters wrongly: ${fallsBack(operator)}.`, fix };
}

function unknownField({ clause, near, level }: Absence): NonNullable<Verdict> {
  return { ...failure(clause, `Filter on a field that exists.${near}`), level };
}

function failure(cause: string, fix: string): NonNullable<Verdict> {
  return { message: `A click on this indicator fails: ${cause}.`, fix };
}
