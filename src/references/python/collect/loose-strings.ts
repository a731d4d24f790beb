import { DOCUMENT_METHODS, USES } from "../../../framework/document-api.js";
import { calleeOf, entryOf, holderOf, placeInCall } from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { UNKNOWN_DOCTYPE } from "../../reference.js";
import { signatureOf } from "../imported.js";
import { queryIn } from "../infer/queries.js";
import { only } from "../types.js";
import type { Collector } from "./collector.js";
import { collectColumns, inexact } from "./sql.js";

const COLUMN = /^\w+$|^\w+\(\w+\)( as \w+)?$|^[\w.]+ (as \w+|asc|desc)$/;
const CONDITION = /^\s*(and|or|where)\s.*([=<>]|\b(in|like|is|between)\b)/is;

/** Strings that reach nothing known. One may still be a field's name, or part of a query that is run elsewhere. */
export function collectLooseStrings(strings: readonly PyNode[], collector: Collector): void {
  const starts = collector.references.map(({ start }) => start);
  let next = 0;
  for (const string of strings) {
    while ((starts[next] ?? Infinity) < string.start) next++;
    if ((starts[next] ?? Infinity) < string.end || string.parent?.type === "expression_statement") continue;
    const content = string.children[1]?.text ?? "";
    const isColumn = COLUMN.test(content) && mayBeField(string);
    if (!isColumn && !string.text.includes("`tab") && !CONDITION.test(content)) continue;
    for (const text of only(collector.infer(string), "text").filter((each) => collector.owns(each)))
      if (isColumn) collectColumns([text], UNKNOWN_DOCTYPE, USES.loose, string, collector);
      else collector.within(text, queryIn(collector.frame.bench, text.text).references.map(inexact), string);
  }
}

/** Not a message, an alias, a report's filter, nor something that one of Frappe's functions takes for what it is. */
function mayBeField(string: PyNode): boolean {
  let given = string;
  while (given.parent && /^(list|tuple|pair|dictionary)$/.test(given.parent.type)) given = given.parent;
  const call = placeInCall(given)?.call;
  const method = call?.field("function")?.field("attribute")?.text ?? "";
  const isKnown =
    call && (signatureOf(call) ?? (DOCUMENT_METHODS.has(method) && !/^(append|extend|update)$/.test(method)));
  const isColumnOfReport = string.role === "value" && entryOf(holderOf(string.parent), "label") !== undefined;
  if (method === "as_") return false;
  return !isKnown && !/^(frappe\.)?_$/.test(calleeOf(call)) && string.role !== "subscript" && !isColumnOfReport;
}
