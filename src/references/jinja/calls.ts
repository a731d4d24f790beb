import { FUNCTIONS, isListQuery, useOf, type Role } from "../../framework/document-api.js";
import type { Arguments, Expression } from "../../syntax/jinja/tree.js";
import { UNKNOWN_DOCTYPE } from "../reference.js";
import { readSql, type ResultColumn } from "../sql/index.js";
import { QueryArguments } from "./query-arguments.js";
import type { Recorder } from "./recorder.js";
import { listOf, UNKNOWN, type Type } from "./types.js";

/** Records what the arguments of one of Frappe's functions name, and gives the type of its result. */
export function callFrappe(
  recorder: Recorder,
  path: string,
  call: Arguments,
  types: ReadonlyMap<Expression, Type>,
): Type {
  if (path === "frappe.db.sql") return callSql(recorder, call);
  const signature = FUNCTIONS.get(path);
  if (signature?.access !== "read") return UNKNOWN;
  const { parameters, result, expects, onUnknownField, onUnknownDocType } = signature;
  const given = (name: string): Expression | undefined =>
    call.keywords.get(name) ?? call.positional[parameters.findIndex((each) => each.name === name)];
  const inRole = (role: Role): Expression | undefined =>
    given(parameters.find((each) => each.role === role)?.name ?? "");
  const doctype = inRole("doctype");
  const doctypes = doctype ? recorder.doctypesNamedBy(types.get(doctype) ?? UNKNOWN) : UNKNOWN_DOCTYPE;
  if (doctype?.kind === "string") recorder.doctype(doctype, useOf(path, expects, onUnknownDocType));
  const use = useOf(path, expects, onUnknownField);
  const query = new QueryArguments(recorder, doctypes, use, isListQuery(signature));
  if (result === "selections" && isListQuery(signature)) return listOf(rowOfList(query, given));
  query.filters(inRole("filters"));
  const fields = inRole("columns") ?? inRole("fields");
  const columns = query.columns(fields);
  query.order(inRole("order"), columns);
  if (result === "document" || result === "meta") return { kind: result, doctypes };
  if (result === "selection" && isTrue(given("as_dict"))) return { kind: "row", columns };
  return fields?.kind === "string" && (result === "selection" || path.endsWith("_value")) ? valueOf(columns) : UNKNOWN;
}

function callSql(recorder: Recorder, { positional: [text, , asDict], keywords }: Arguments): Type {
  if (text?.kind !== "string") return UNKNOWN;
  const { references, columns } = readSql(recorder.bench, text.text);
  recorder.addWithin(text, references);
  return isTrue(keywords.get("as_dict") ?? asDict) ? listOf({ kind: "row", columns }) : UNKNOWN;
}

function rowOfList(query: QueryArguments, given: (name: string) => Expression | undefined): Type {
  const [first, second] = [given("fields"), given("filters")];
  // Frappe takes the two in either order.
  const isSwapped = first?.kind === "dict" || (first?.kind === "list" && first.items[0]?.kind === "list");
  const [fields, filters] = isSwapped ? [second, first] : [first, second];
  query.filters(filters);
  query.filters(given("or_filters"));
  const pluck = given("pluck");
  const columns = [...query.columns(fields), ...query.columns(pluck)];
  query.order(given("order_by"), columns);
  query.order(given("group_by"), columns);
  if (pluck) return fields ? UNKNOWN : valueOf(columns);
  if (given("as_list")) return UNKNOWN;
  return { kind: "row", columns: fields ? columns : [{ key: "name", doctypes: query.doctypes }] };
}

function valueOf([only, another]: readonly ResultColumn[]): Type {
  if (!only?.doctypes || only.key === undefined || only.key === "*" || another) return UNKNOWN;
  return { kind: "value", doctypes: only.doctypes, field: only.key };
}

function isTrue(expression: Expression | undefined): boolean {
  return expression?.kind === "constant" && Boolean(expression.value);
}
