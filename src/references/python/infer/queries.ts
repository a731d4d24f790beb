import type { Bench } from "../../../bench/bench.js";
import { onceEach } from "../../../files/once.js";
import { isListQuery, USES } from "../../../framework/document-api.js";
import { argumentsOf, entryOf } from "../../../syntax/python/expressions.js";
import { argumentOf } from "../../../syntax/python/outline.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { exactly, unionOf, UNKNOWN_DOCTYPE, type DocTypes } from "../../reference.js";
import { readColumns, readSql, type Query, type ResultColumn } from "../../sql/index.js";
import type { ApiCall } from "../arguments.js";
import { declaredIn, itemsOf } from "../containers.js";
import { doctypesNamedBy, joinedAt, soleText } from "../text.js";
import { listOf, mapTypes, only, OTHER, UNKNOWN, valueOf, type Frame, type Row, type Value } from "../types.js";
import { infer } from "./expression.js";
import { inferField } from "./members.js";

/** The DocTypes that a call of Frappe's is about. Some take a dict with a `doctype`, or a table, in place of a name. */
export function doctypesOfCall(call: ApiCall, frame: Frame): DocTypes {
  const [argument = entryOf(call.node, "doctype")] = call.inRole("doctype");
  return doctypesIn(infer(argument, frame));
}

export function doctypesIn(value: Value): DocTypes {
  return unionOf(
    value.map((type) => {
      if ("doctype" in type) return exactly(type.doctype);
      if (type.kind === "row" && type.columns.some(({ key }) => key === "*")) return type.doctypes;
      return doctypesNamedBy(type.kind === "dict" ? (declaredIn(type, "doctype") ?? UNKNOWN) : [type]);
    }),
  );
}

export function inferApiResult(call: ApiCall, frame: Frame): Value {
  const { result } = call.signature;
  if (!result) return OTHER;
  const doctypes = doctypesOfCall(call, frame);
  switch (result) {
    case "document":
    case "meta":
    case "table":
      return valueOf(result, doctypes);
    case "query": {
      const selected = call.inRole("columns").map((fields) => () => columnsIn(infer(fields, frame), doctypes, frame));
      return [{ kind: "query", tables: [doctypes], selected }];
    }
    case "selection":
      return inferSelection(call, doctypes, frame);
    case "selections":
      return listOf(() => inferSelection(call, doctypes, frame));
    default:
      return [wholeRow(doctypes)];
  }
}

export function wholeRow(doctypes: DocTypes): Row {
  return { kind: "row", columns: [{ key: "*", doctypes }], doctypes };
}

/** The `fields` and `filters` of a list query, which Frappe takes in either order. */
export function fieldsAndFilters(call: ApiCall, frame: Frame): Record<"fields" | "filters", PyNode | undefined> {
  const [fields, filters] = [call.named("fields"), call.named("filters")];
  const given = fields ? infer(fields, frame) : [];
  const isFilters = given.some(
    (type) => type.kind === "dict" || (type.kind === "list" && only(itemsOf([type]), "list").length > 0),
  );
  const holdsNames = (list: PyNode): boolean =>
    only(infer(list, frame), "list").some(
      ({ items }) => items.length > 1 && only(items[0]?.() ?? [], "text").length > 0,
    );
  const isSwapped = isFilters || (fields !== undefined && filters !== undefined && holdsNames(filters));
  return isSwapped ? { fields: filters, filters: fields } : { fields, filters };
}

function inferSelection(call: ApiCall, doctypes: DocTypes, frame: Frame): Value {
  const isList = isListQuery(call.signature);
  const fields = isList ? fieldsAndFilters(call, frame).fields : call.named("fieldname");
  if (isList ? call.isOn("pluck") || call.isOn("as_list") : !call.isOn("as_dict")) {
    const name = fields && !isList ? soleText(infer(fields, frame)) : undefined;
    if (name === "*") return [wholeRow(doctypes)];
    return (name === undefined ? undefined : inferField(doctypes, name, frame)) ?? OTHER;
  }
  const columns = fields ? columnsIn(infer(fields, frame), doctypes, frame) : [{ key: "name", doctypes }];
  const isOpen = call.hasSplat || call.isOn("update");
  return [{ kind: "row", columns: isOpen ? [...columns, UNKNOWN_COLUMN] : columns, doctypes }];
}

const UNKNOWN_COLUMN: ResultColumn = { key: undefined, doctypes: undefined };

/** The columns that a string, a column of the query builder or a list of them selects. */
export function columnsIn(value: Value, doctypes: DocTypes, frame: Frame): readonly ResultColumn[] {
  const items = mapTypes(value, (type) => (type.kind === "list" ? itemsOf([type]) : [type]));
  return items.flatMap((type) => {
    if (type.kind === "text" && !joinedAt(type))
      return readColumns(frame.bench, doctypes, type.text, USES.column).columns;
    return [type.kind === "column" ? type.column : UNKNOWN_COLUMN];
  });
}

export function inferSqlResult(call: PyNode, frame: Frame): Value {
  if (/^(False|0|)$/.test(entryOf(call, "as_dict")?.text ?? "")) return argumentsOf(call).length > 2 ? UNKNOWN : OTHER;
  return listOf(() =>
    mapTypes(infer(argumentOf(call, 0, "query"), frame), (type) => {
      if (type.kind !== "text") return UNKNOWN;
      const { references, columns } = queryIn(frame.bench, type.text);
      const tables = references.flatMap(({ kind, name }) => (kind === "doctype" ? [name] : []));
      const isOpen = columns.length === 0 || entryOf(call, "update") !== undefined;
      const doctypes = tables.length > 0 ? exactly(...new Set(tables)) : UNKNOWN_DOCTYPE;
      return [{ kind: "row", columns: isOpen ? [...columns, UNKNOWN_COLUMN] : columns, doctypes }];
    }),
  );
}

/** A statement is read for its references, and again for its rows. */
export const queryIn = onceEach((bench: Bench, text: string): Query => readSql(bench, text));
