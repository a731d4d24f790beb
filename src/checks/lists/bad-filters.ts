import type { Node } from "@babel/types";
import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { findField } from "../../bench/schemas/effective.js";
import { itemsUnder } from "../../bench/scripts/list-fields.js";
import { STANDARD_COLUMN_TYPES } from "../../framework/fieldtypes.js";
import { FILTER_PLACEHOLDERS } from "../../framework/list-view.js";
import { isFunction } from "../../syntax/javascript/bindings.js";
import { startOf, stringOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule, Verdict } from "../rule.js";
import { settings } from "./examples.js";
import { absenceOf, correctingFilter, referencesOf, unknownAmong, type Absence } from "./fields.js";
import { fallsBack, isOperator, OPERATOR_ADVICE, worksByChance } from "./filter-faults.js";
import type { ListScript } from "./subject.js";

export const badFilters: Rule<ListScript> = {
  id: "list-bad-filters",
  level: "error",
  description:
    "`filters` is not an array of `[field, operator, value]` rows, so the list fails to draw on a first visit. An unknown field or operator, or a `Today` or `User` that nothing replaces, is a warning.",
  example: {
    file: IN.list,
    wrong: settings('filters: { status: "Planned" },'),
    right: settings('filters: [["status", "=", "Planned"]],'),
  },

  *check(script) {
    const items = itemsUnder(script.list, "filters");
    const misshapen = items.find((item) => item.type === "ObjectExpression" || isFunction(item) || stringOf(item));
    if (misshapen) {
      yield {
        offset: startOf(misshapen),
        message: "filters is not an array of arrays, so the list fails for a user who opens it for the first time.",
        fix: 'Write filters: [["field", "=", value]].',
      };
    }
    for (const row of items) {
      const fault = faultOf(script, row);
      if (fault) yield { offset: startOf(row), level: "warning", ...fault };
    }
    // Where the list's DocType is worked out, or a row names its field by a variable.
    const judged = items.filter((row) => script.doctype ?? faultOf(script, row));
    for (const absence of unknownAmong(script, referencesOf(script, "filters", judged)))
      yield { offset: absence.offset, repair: absence.repair, ...unknownField(absence) };
  },
};

function faultOf(script: ListScript, row: Node): Verdict {
  if (row.type !== "ArrayExpression" || row.elements.some((item) => item?.type === "SpreadElement")) return undefined;
  const { bench } = script.app;
  const texts = row.elements.map(stringOf);
  if (texts.length < 3) return { message: "This filter has too few parts.", fix: "Write [field, operator, value]." };
  const namesDocType = texts.length > 3;
  const [field, operator, value = ""] = namesDocType ? texts.slice(1) : texts;
  const doctype = namesDocType ? findDocType(bench, texts[0] ?? "") : script.doctype;
  if (field === undefined) return undefined;
  const absence = doctype?.isChild ? undefined : absenceOf(script.app, [doctype], field);
  if (absence) return { ...unknownField(absence), repair: correctingFilter(script, doctype, row, field) };
  if (operator !== undefined && worksByChance(doctype, field, operator))
    return { level: "info", message: `This works only by chance: ${fallsBack(operator)}.`, fix: 'Write "=".' };
  if (operator !== undefined && !isOperator(bench, operator))
    return { message: `"${operator}" is not a filter operator.`, fix: OPERATOR_ADVICE };
  const expression = FILTER_PLACEHOLDERS.get(value);
  if (!expression || operator?.toLowerCase() === "timespan" || !isPlaceholder(doctype, field, value)) return undefined;
  return { message: `Frappe replaces "${value}" only in an indicator's filter.`, fix: `Write ${expression}.` };
}

function unknownField({ clause, near, level }: Absence): NonNullable<Verdict> {
  const message = `${clause}, so the list opens with an invalid filter.`;
  return { level, message, fix: `Filter on a field that exists.${near}` };
}

/** "User" is also a DocType's name and "Today" may be an option, so the field decides. */
function isPlaceholder(doctype: DocType | undefined, fieldname: string, value: string): boolean {
  const field = { ...STANDARD_COLUMN_TYPES[fieldname], ...(doctype && findField(doctype, fieldname)) };
  return value === "User" ? field.options === "User" : field.fieldtype?.startsWith("Date") === true;
}
