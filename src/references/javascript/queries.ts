import type { Node } from "@babel/types";
import { hookEntries } from "../../bench/apps/hooks.js";
import type { Bench } from "../../bench/bench.js";
import { rememberedOfBench } from "../../bench/remember.js";
import { NOT_FOUND, NOT_IN_USE, REFUSED, SEARCH_FLAGS, SEARCH_HOOK } from "../../framework/desk-api.js";
import { CHILD_COLUMNS, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { isFilterOperator } from "../../framework/list-view.js";
import { textOf } from "../../syntax/javascript/expressions.js";
import { stringOf } from "../../syntax/javascript/parse.js";
import { entriesOf, itemsOf, resultsOf, valuesOf, wordOf, type Word } from "../../syntax/javascript/values.js";
import { textOf as pythonTextOf } from "../../syntax/python/values.js";
import { linkedBy, rowsOf } from "../fields.js";
import { exactly, UNKNOWN_DOCTYPE, type DocTypes } from "../reference.js";
import { differsInCaseAlone } from "../sql/literals.js";
import { wordsOf, type Collector, type Site } from "./collector.js";
import { columnsIn } from "./columns.js";
import { doctypesNamedBy } from "./infer/expressions.js";
import { having, withRows } from "./schema.js";
import { guessed, partly } from "./types.js";

const EXACT_OPERATORS = ["=", "!=", "in", "not in"];

/** An object of conditions, or an array of `[field, operator, value]` and `[doctype, field, operator, value]`. */
export function collectFilters(found: Collector, filters: Node | undefined, doctypes: DocTypes, site: Site): void {
  for (const { node, key, value } of entriesOf(filters)) {
    const conditions = valuesOf(value).map((each) => (each.type === "ArrayExpression" ? each.elements : [null, each]));
    for (const condition of SEARCH_FLAGS.includes(key) ? [] : [[], ...conditions])
      collectCondition(found, [wordOf(node)], doctypes, condition, site);
  }
  for (const row of itemsOf(filters).flatMap((item) => valuesOf(item))) collectFilterRow(found, row, doctypes, site);
}

export function collectFilterRow(found: Collector, row: Node, doctypes: DocTypes, site: Site): void {
  if (row.type !== "ArrayExpression") return;
  const [first, ...rest] = row.elements;
  const isNamed = !isFilterOperator(textOf(rest[0])) && (rest.length > 2 || isFilterOperator(textOf(rest[1])));
  // The server may be the app's own function, which reads the row as it likes.
  const outcome = doctypes.certainty === "exact" ? NOT_FOUND : NOT_IN_USE;
  if (isNamed) for (const word of wordsOf(first)) found.doctype(word, { ...site, outcome });
  const [field, ...condition] = isNamed ? rest : row.elements;
  const named = isNamed ? doctypesNamedBy(found.script, first) : doctypes;
  collectCondition(found, wordsOf(field), doctypes.certainty === "exact" ? named : partly(named), condition, site);
}

/** A select list or an order. frappe-react-sdk gives an order as an object. */
export function collectColumns(found: Collector, columns: Node, doctypes: DocTypes, site: Site): void {
  const ordered = entriesOf(columns).find(({ key }) => key === "field")?.value;
  for (const word of wordsOf(ordered ?? columns)) collectColumnsIn(found, word, doctypes, site);
}

/** What a Link's query gives. A `query` of the app's own reads the filters as it likes. */
export function collectLinkQuery(found: Collector, query: Node, target: DocTypes, via: string): void {
  const isHooked = target.names.some((name) => isSearchedByHook(found.script.bench, name));
  for (const result of resultsOf(query)) {
    const entries = entriesOf(result);
    const isOwn = entries.some(({ key }) => key === "query");
    const doctypes = isOwn ? guessed(target) : isHooked ? partly(target) : target;
    for (const { key, value } of entries)
      if (key === "filters") collectFilters(found, value, doctypes, { at: result, via, outcome: REFUSED });
  }
}

export function collectColumnsIn(found: Collector, word: Word, doctypes: DocTypes, site: Site): void {
  const { bench } = found.script;
  for (const { field, through, table } of columnsIn(word)) {
    if (table) found.doctype(table, { ...site, outcome: NOT_FOUND });
    if (through) found.field(through, doctypes, { ...site, outcome: { ...site.outcome, expects: "field" } });
    const joined = through && (linkedBy(bench, doctypes, through.name) ?? rowsOf(bench, doctypes, through.name));
    found.field(field, table ? exactly(table.name) : through ? (joined ?? UNKNOWN_DOCTYPE) : doctypes, site);
  }
}

/** The server looks in the tables too for a field that the DocType lacks. */
export function filteredBy(bench: Bench, doctypes: DocTypes, field: string): DocTypes {
  const isOwn = STANDARD_COLUMNS.includes(field) || CHILD_COLUMNS.includes(field) || having(bench, doctypes, field);
  return isOwn ? doctypes : (having(bench, withRows(bench, doctypes), field) ?? doctypes);
}

function collectCondition(
  found: Collector,
  fields: readonly (Word | undefined)[],
  doctypes: DocTypes,
  [operator, operand]: readonly (Node | null | undefined)[],
  site: Site,
): void {
  for (const word of fields) {
    if (!word) continue;
    const owners = filteredBy(found.script.bench, doctypes, word.name);
    collectColumnsIn(found, word, owners, site);
    const sign = operator ? (stringOf(operator)?.toLowerCase() ?? "") : "=";
    const isJoined = sign.endsWith("in") && stringOf(operand)?.includes(",");
    if (operand && fields.length === 1 && EXACT_OPERATORS.includes(sign) && !isJoined)
      for (const value of wordsOf(operand))
        if (!differsInCaseAlone(found.script.bench, owners, word.name, value.name))
          found.option(value, operand, { doctypes: owners, field: word.name, access: "compare" });
  }
}

const isSearchedByHook = rememberedOfBench("has a search of its own", (bench, doctype): boolean =>
  hookEntries(bench, SEARCH_HOOK).some(({ key }) => pythonTextOf(key) === doctype),
);
