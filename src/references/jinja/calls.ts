import { findDocType } from "../../bench/schemas/doctypes.js";
import type { FieldUse } from "../../framework/field-use.js";
import { TEMPLATE_FUNCTIONS } from "../../framework/jinja.js";
import { SQL_COLUMN } from "../../framework/sql.js";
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
  const known = TEMPLATE_FUNCTIONS.get(path.replace(/^frappe\.(db\.)?/, ""));
  if (!known) return UNKNOWN;
  const given = (name: string): Expression | undefined =>
    call.keywords.get(name) ?? call.positional[known.parameters.indexOf(name)];
  const doctype = given("doctype");
  const doctypes = doctype ? recorder.doctypesNamedBy(types.get(doctype) ?? UNKNOWN) : UNKNOWN_DOCTYPE;
  const isProbe = path.endsWith(".exists");
  if (doctype?.kind === "string") {
    recorder.doctype(doctype, {
      via: path,
      failure: isProbe ? "silent" : "raises",
      effect: isProbe ? "it gives None" : "it raises",
    });
  }
  const isSingle = doctypes.names.some((name) => findDocType(recorder.bench, name)?.isSingle);
  const isSilent = isProbe || (isSingle && path.endsWith(".get_value"));
  const effect = isSilent ? "it gives None" : isSingle ? "it raises" : SQL_COLUMN.effect;
  const use: FieldUse = { via: path, expects: "column", failure: isSilent ? "silent" : "raises", effect };
  const query = new QueryArguments(recorder, doctypes, use);
  if (known.gives === "rows") return listOf(rowOfList(query, given));
  query.filters(given("filters"));
  if (known.gives === "value") {
    const fieldname = given("fieldname");
    const columns = query.columns(fieldname);
    if (isTrue(call.keywords.get("as_dict"))) return { kind: "row", columns };
    return fieldname?.kind === "string" ? valueOf(columns) : UNKNOWN;
  }
  return known.gives ? { kind: known.gives, doctypes } : UNKNOWN;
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
