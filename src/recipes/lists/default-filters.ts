import type { Node } from "@babel/types";
import { itemsUnder } from "../../bench/scripts/list-fields.js";
import type { Source } from "../../files/source.js";
import { joined, js, raw, type Code } from "../../syntax/javascript/code.js";
import { isSameExpression } from "../../syntax/javascript/compare.js";
import { stringOf } from "../../syntax/javascript/parse.js";
import { replaceExpression } from "../../syntax/javascript/splice.js";
import { addToArray, editableArray } from "./arrays.js";
import { filtersOf, isListOperator, type Filter } from "./filter-rows.js";
import { codeOf } from "./operands.js";
import type { FilterRows, ListContext, ListPlan, Step } from "./request.js";
import { listsUpTo } from "./script.js";

export function defaultFilters(plan: ListPlan, rows: FilterRows): Step {
  const filters = filtersOf(plan, rows, "filters");
  const wanted = filters.map(rowFor);
  plan.change.note("Default filters reach only users who have never opened this list: their saved filters win.");
  return (given, context) => {
    const isWanted = (row: Node): boolean => wanted.some((each) => isSameExpression(row, each));
    const source = filters.reduce((each, filter) => updateRow(each, context, filter, isWanted), given);
    const there = listsUpTo(source, context).flatMap((list) =>
      itemsUnder(list, "filters").map((row) => ({ row, path: list.source.path })),
    );
    for (const { row, path } of there.filter((each) => !isWanted(each.row))) {
      const [fieldname = ""] = textsOf(row);
      const script = context.target.app.bench.at({ path });
      if (filters.some((filter) => filter.fieldname === fieldname))
        context.change.warn(`${script} has another default filter on ${fieldname}, and both will apply.`);
    }
    const missing = wanted.filter((each) => !there.some(({ row }) => isSameExpression(row, each)));
    return addToArray(source, context, "filters", missing);
  };
}

/** Two values for one field and operator would hide every row, so this script's own row takes the new value. */
function updateRow(source: Source, context: ListContext, filter: Filter, isWanted: (row: Node) => boolean): Source {
  const rows = editableArray(source, context, "filters")?.elements.filter((row) => row !== null) ?? [];
  if (filter.operator !== "=" || rows.some((row) => isSameExpression(row, rowFor(filter)))) return source;
  const old = rows.find((row) => !isWanted(row) && textsOf(row).slice(0, 2).join() === `${filter.fieldname},=`);
  return old ? replaceExpression(source, old, rowFor(filter)) : source;
}

/** Field, operator and value, without the DocType of a longer row. */
function textsOf(row: Node): (string | undefined)[] {
  return row.type === "ArrayExpression" ? row.elements.slice(row.elements.length > 3 ? 1 : 0).map(stringOf) : [];
}

function rowFor({ child, fieldname, operator, operands }: Filter): Code {
  const values = joined(operands.map(codeOf), ", ");
  const isPattern = operator.endsWith("like") && typeof operands[0] === "object";
  const takesList = isListOperator(operator) || operator === "Between";
  const value = takesList ? js`[${values}]` : isPattern ? raw(`\`%\${${values.text}}%\``) : values;
  return js`[${joined([child !== undefined && js`${child}`, js`${fieldname}`, js`${operator}`, value], ", ")}]`;
}
