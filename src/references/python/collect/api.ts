import { OUTCOMES, useOf, USES } from "../../../framework/document-api.js";
import { argumentsOf } from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { rowsOf } from "../../fields.js";
import { UNKNOWN_DOCTYPE, type DocTypes } from "../../reference.js";
import type { ApiCall } from "../arguments.js";
import { declaredIn, itemsOf } from "../containers.js";
import { inferDict } from "../infer/literals.js";
import { columnsIn, doctypesIn, doctypesOfCall, fieldsAndFilters } from "../infer/queries.js";
import { soleText } from "../text.js";
import { mapTypes, only, type Dict, type Value } from "../types.js";
import type { Collector } from "./collector.js";
import { collectFilters, type Site } from "./filters.js";
import { collectColumns } from "./sql.js";

export function collectFunction(call: ApiCall, collector: Collector): void {
  const { signature, node } = call;
  const doctypes = doctypesOfCall(call, collector.frame);
  const site = siteOf(call, doctypes, collector);
  const makesDocument = /\.(get|new)_doc$/.test(signature.name);
  const onUnknown = useOf(signature.name, "value", signature.onUnknownDocType);
  for (const argument of call.inRole("doctype")) {
    const value = collector.infer(argument);
    collector.doctypes(value, onUnknown, node);
    for (const dict of only(value, "dict")) {
      const own = { ...site, doctypes: doctypesIn([dict]) };
      collector.doctypes(declaredIn(dict, "doctype") ?? [], onUnknown, node);
      if (makesDocument) collectValues(dict, { ...own, use: USES.entry }, "write");
      else collectFilters([dict], own);
    }
  }
  if (soleText(collector.infer(call.inRole("doctype")[0])) === "DocType")
    collector.doctypes(
      collector.infer(call.inRole("filters")[0]),
      useOf(signature.name, "value", OUTCOMES.harmless),
      node,
    );
  if (makesDocument && call.inRole("filters").length === 0) {
    const isValue = (each: PyNode): boolean =>
      each.type === "dictionary_splat" ||
      (each.type === "keyword_argument" &&
        !/^(parent_doc|as_dict|for_update|check_permission)$/.test(each.field("name")?.text ?? ""));
    collectValues(inferDict(argumentsOf(node).filter(isValue), collector.frame), { ...site, use: USES.entry }, "write");
  }
  collectQuery(site);
  collectNamed(site);
}

export function collectMethod(call: ApiCall, doctypes: DocTypes, collector: Collector): void {
  const [holder] = call.inRole("holder");
  const whose = holder ? holdersOf(collector.infer(holder), doctypes, call, collector) : doctypes;
  const site = siteOf(call, whose, collector);
  collectNamed(site);
  for (const dict of call.inRole("values").flatMap((each) => only(collector.infer(each), "dict")))
    collectValues(dict, site, "write");
}

function holdersOf(holder: Value, own: DocTypes, { node }: ApiCall, collector: Collector): DocTypes {
  const table = soleText(holder);
  collector.fields(holder, own, USES.parentfield, "read", node);
  if (table === undefined) return holder.length > 0 ? doctypesIn(holder.filter(({ kind }) => kind !== "text")) : own;
  return rowsOf(collector.frame.bench, own, table) ?? UNKNOWN_DOCTYPE;
}

function siteOf(call: ApiCall, doctypes: DocTypes, collector: Collector): Site {
  const { name, expects, onUnknownField } = call.signature;
  return { call, doctypes, use: useOf(name, expects, onUnknownField), collector };
}

function collectQuery(site: Site): void {
  const { call, doctypes, use, collector } = site;
  const swapped = /\.get_(all|list)$/.test(call.signature.name) ? fieldsAndFilters(call, collector.frame) : undefined;
  const isSwapped = swapped !== undefined && swapped.fields !== call.named("fields");
  const inRole = (role: "columns" | "filters"): Value[] =>
    call
      .inRole(role)
      .filter((each) => !isSwapped || (each !== swapped.fields && each !== swapped.filters))
      .concat((isSwapped && (role === "columns" ? swapped.fields : swapped.filters)) || [])
      .map((each) => collector.infer(each));
  const columns = inRole("columns");
  const isSifted = call.signature.name.endsWith(".get_list") && !call.isOn("ignore_permissions");
  const selecting = isSifted ? useOf(use.via, "column", OUTCOMES.leftOut) : use;
  for (const value of columns) collectColumns(value, doctypes, selecting, call.node, collector);
  for (const value of inRole("filters")) collectFilters(value, site);
  for (const order of call.inRole("order")) {
    const selected = columns.flatMap((value) => columnsIn(value, doctypes, collector.frame));
    collectColumns(collector.infer(order), doctypes, use, call.node, collector, selected);
  }
}

/** The arguments that are plain names, and the values and rows that go with them. */
function collectNamed(site: Site): void {
  const { call, doctypes, use, collector } = site;
  const { access } = call.signature;
  for (const argument of call.inRole("fields")) {
    const value = collector.infer(argument);
    const names = mapTypes(value, (type) => (type.kind === "list" ? itemsOf([type]) : [type]));
    collector.fields(names, doctypes, use, access === "read" ? "read" : "write", call.node);
    if (access !== "read") for (const dict of only(value, "dict")) collectValues(dict, site, access);
    const [field, [given = call.inRole("rows")[0]]] = [soleText(value), call.inRole("value")];
    if (field !== undefined && given) collectValue(field, () => collector.infer(given), site, access);
  }
}

function collectValues({ entries }: Dict, site: Site, access: "write" | "store"): void {
  for (const { key, value } of entries) {
    const field = soleText(key);
    if (field === "doctype") continue;
    site.collector.fields(key, site.doctypes, site.use, "write", site.call.node);
    if (field !== undefined) collectValue(field, value, site, access);
  }
}

/** What is given to a field: an option, or rows. With `read`, a dict picks rows. */
function collectValue(field: string, value: () => Value, site: Site, access: "read" | "write" | "store"): void {
  const { call, doctypes, collector } = site;
  const rows = rowsOf(collector.frame.bench, doctypes, field);
  if (access !== "read" && !rows) collector.options(value, doctypes, field, access, call.node);
  // Rows have no tables of their own.
  if (!rows || site.isRow) return;
  const dicts = only(
    mapTypes(value(), (type) => (type.kind === "list" ? itemsOf([type]) : [type])),
    "dict",
  );
  if (access === "read") collectFilters(dicts, { ...site, doctypes: rows, isRow: true, use: USES.rowFilter });
  else
    for (const dict of dicts) collectValues(dict, { ...site, doctypes: rows, isRow: true, use: USES.entry }, "write");
}
