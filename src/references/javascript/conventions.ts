import type { Node } from "@babel/types";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { NOT_IN_USE } from "../../framework/desk-api.js";
import { isFilterOperator } from "../../framework/list-view.js";
import { entryOf } from "../../syntax/javascript/expressions.js";
import { dottedName, isCall, keyOf, parentOf, stringOf, type Call } from "../../syntax/javascript/parse.js";
import { entriesOf, wordOf, type Word } from "../../syntax/javascript/values.js";
import { rowsOf } from "../fields.js";
import { wordsOf, type Collector } from "./collector.js";
import { invocationOf } from "./infer/calls.js";
import { typeOf } from "./infer/expressions.js";
import { partly } from "./types.js";

/** Their first argument is a text for people, whatever it looks like. */
const TRANSLATORS = ["__", "frappe._"];

/** Names beside a DocType's, in something that goes to code which is not known. Only those that exist are taken. */
export function collectByConvention(found: Collector, node: Node): void {
  if (node.type === "ArrayExpression") {
    const [doctype, field, operator] = node.elements;
    if (field && isFilterOperator(stringOf(operator))) collectBeside(found, doctype, () => wordsOf(field), "partial");
  } else if (node.type === "ObjectExpression") {
    const parent = parentOf(node);
    const keysOf = (object: Node | undefined): Word[] => entriesOf(object).flatMap((entry) => wordOf(entry.node) ?? []);
    const names = (): Word[] => [
      ...(parent && keyOf(parent) === "args" ? [] : keysOf(node)),
      ...keysOf(entryOf(node, "filters")),
      ...["fields", "fieldname", "field"].flatMap((key) => wordsOf(entryOf(node, key))),
    ];
    collectBeside(found, entryOf(node, "doctype"), names, "guess");
  } else if (isCall(node) && node.arguments.length > 1 && stringOf(node.arguments[0])) {
    const [doctype, ...rest] = node.arguments;
    const isKnown = TRANSLATORS.includes(dottedName(node.callee) ?? "") || invocationOf(found.script, node);
    if (!isKnown) collectBeside(found, doctype, () => rest.flatMap(wordsOf), "guess");
  } else if (isCall(node) && node.arguments.some((each) => stringOf(each))) collectTable(found, node);
}

/** A form or a document that is handed over with the name of one of its tables, and then of the rows' fields. */
function collectTable(found: Collector, call: Call): void {
  const { script } = found;
  const [first, ...rest] = call.arguments;
  const holder = first && /^(cur_)?frm(\.doc)?$/.test(dottedName(first) ?? "") ? typeOf(script, first) : undefined;
  if (!holder || !("doctypes" in holder) || invocationOf(script, call)) return;
  const words = rest.flatMap(wordsOf);
  const table = words.find(({ name }) => rowsOf(script.bench, holder.doctypes, name));
  const rows = table && rowsOf(script.bench, holder.doctypes, table.name);
  if (!table || !rows) return;
  const site = { at: call, via: "table argument", outcome: NOT_IN_USE };
  for (const word of words.slice(words.indexOf(table)))
    if (!found.hasField(word)) found.existingField(word, partly(word === table ? holder.doctypes : rows), site);
}

function collectBeside(
  found: Collector,
  at: Node | null | undefined,
  fields: () => Word[],
  certainty: "partial" | "guess",
): void {
  const doctype = at && /^[A-Z]/.test(stringOf(at) ?? "") ? wordOf(at) : undefined;
  if (!at || !doctype || !findDocType(found.script.bench, doctype.name)) return;
  const site = { at, via: "convention", outcome: NOT_IN_USE };
  const parent = parentOf(at);
  if (!isCall(parent)) found.doctype(doctype, site);
  for (const word of fields())
    if (!found.hasField(word)) found.existingField(word, { names: [doctype.name], certainty }, site);
}
