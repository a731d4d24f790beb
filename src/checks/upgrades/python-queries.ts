import type { App } from "../../bench/bench.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { once } from "../../files/once.js";
import { pathCalled, type PythonFile } from "../python/python-file.js";
import { queryOf, type Query } from "./query.js";

const MAY_QUERY = /\bget_(all|list|values?|query|last_doc)\b|\bdb\.(exists|count|set_value|delete)\b/;

export const queriesIn = once((file: PythonFile): readonly Query[] =>
  MAY_QUERY.test(file.source.text)
    ? file.symbols.calls.flatMap((call) => queryOf(call, pathCalled(file, call)) ?? [])
    : [],
);

/** Whether the query builder gets it. A virtual DocType answers lists itself, and a Single's values are rows. */
export function reachesEngine({ bench }: App, { kind, doctype, filters }: Query): boolean {
  if (kind === "value" && (!filters || filters.type === "none")) return false;
  const found = doctype === undefined ? undefined : findDocType(bench, doctype);
  return !found?.isVirtual && !found?.isSingle;
}
