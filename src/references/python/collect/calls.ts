import { DOCUMENT_METHODS, FUNCTIONS, META_METHODS, OUTCOMES, useOf, USES } from "../../../framework/document-api.js";
import { argumentsOf, entryOf } from "../../../syntax/python/expressions.js";
import { argumentOf } from "../../../syntax/python/outline.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { referencesInJinja } from "../../jinja/index.js";
import { UNKNOWN_DOCTYPE } from "../../reference.js";
import { ApiCall } from "../arguments.js";
import { itemsOf } from "../containers.js";
import { importedPath } from "../imported.js";
import { withoutSplat } from "../infer/query-builder.js";
import { soleText } from "../text.js";
import { doctypesOf, only, type Value } from "../types.js";
import { collectFunction, collectMethod } from "./api.js";
import { inBranch } from "./branches.js";
import type { Collector } from "./collector.js";
import { collectCompared, collectNames, fieldReadBy } from "./members.js";
import { collectColumns, collectSql } from "./sql.js";

/** Gives whether the call is of something whose use of its arguments is known. */
export function collectCall(call: PyNode, collector: Collector): boolean {
  const callee = call.field("function");
  const path = importedPath(callee);
  if (path === undefined || collector.frame.globals?.[path.replace(/\..*/, "")])
    return callee?.type === "attribute" && collectMethodCall(call, callee, collector);
  const signature = FUNCTIONS.get(path);
  if (signature) collectFunction(new ApiCall(call, signature), collector);
  else if (/^frappe\.db\.(sql|sql_list|sql_ddl|multisql)$/.test(path)) collectSql(call, collector);
  else if (/^(get|set|has)attr$/.test(path)) collectByName(call, path, collector);
  else if (/^frappe(\.utils\.jinja)?\.render_template$/.test(path)) collectTemplate(call, collector);
  else return path.startsWith("frappe.") || !path.includes(".");
  return true;
}

function collectByName(call: PyNode, builtIn: string, collector: Collector): void {
  const [holder, name, third] = argumentsOf(call);
  const use = builtIn === "setattr" ? USES.assignment : builtIn === "getattr" && !third ? USES.getattr : USES.test;
  const access = builtIn === "setattr" ? "write" : "read";
  collectNames(
    collector.infer(name),
    collector.infer(holder),
    { document: use, row: USES.test },
    access,
    call,
    collector,
  );
}

function collectTemplate(call: PyNode, collector: Collector): void {
  const app = collector.frame.bench.appHolding(collector.source.path);
  for (const template of only(collector.infer(argumentOf(call, 0, "template")), "text")) {
    if (!app || !collector.owns(template) || !/\{[{%]/.test(template.text)) continue;
    const entries = only(collector.infer(argumentOf(call, 1, "context")), "dict").flatMap((dict) => dict.entries);
    const globals = entries.map(({ key, value }) => [soleText(key) ?? "", doctypesOf(value())] as const);
    collector.within(template, referencesInJinja(app, template.text, Object.fromEntries(globals)), call);
  }
}

const OF_ROWS = /^(get|pop|setdefault)$/;
const OF_QUERIES = /^(select|groupby|orderby|columns|set|field|isin|notin)$/;

function collectMethodCall(call: PyNode, callee: PyNode, collector: Collector): boolean {
  const method = callee.field("attribute")?.text ?? "";
  const [known, onMeta] = [DOCUMENT_METHODS.get(method), META_METHODS.get(method)];
  const [first] = argumentsOf(call);
  if (!first || !(known ?? onMeta ?? (OF_ROWS.test(method) || OF_QUERIES.test(method)))) return false;
  const isDefaulted = method === "get" && givesDefault(call);
  const onDocument = known && isDefaulted ? { ...known, onUnknownField: OUTCOMES.defaulted } : known;
  const object = callee.field("object");
  const holder = inBranch(collector.infer(object), object, collector);
  const has = (...kinds: readonly string[]): boolean => holder.some(({ kind }) => kinds.includes(kind));
  if (has("query", "table", "column")) collectBuilderMethod(call, method, holder, collector);
  else if (OF_ROWS.test(method) && !holder.every(({ kind }) => kind === "document")) {
    // A row may be asked for a key that only some have.
    const document = useOf(method, "value", onDocument?.onUnknownField ?? OUTCOMES.harmless);
    collectNames(collector.infer(first), holder, { document, row: USES.test }, "read", call, collector);
  } else if (onMeta && has("meta", "unknown")) collectMethod(new ApiCall(call, onMeta), doctypesOf(holder), collector);
  else if (onDocument && has("document")) collectMethod(new ApiCall(call, onDocument), doctypesOf(holder), collector);
  else if (onDocument && has("unknown") && (!/^(append|extend)$/.test(method) || argumentsOf(call).length > 1))
    collectMethod(new ApiCall(call, onDocument), doctypesOf(holder), collector);
  return !has("instance");
}

/** A document's `get` takes its second argument for a default, unless that is a dict of filters. */
function givesDefault(call: PyNode): boolean {
  const given = entryOf(call, "default") ?? argumentOf(call, 1, "filters");
  return given !== undefined && given.type !== "dictionary" && given.type !== "none";
}

function collectBuilderMethod(call: PyNode, method: string, holder: Value, collector: Collector): void {
  const given = argumentsOf(call).filter(({ type }) => type !== "keyword_argument");
  const [first, second] = given;
  if (method === "field")
    collectNames(collector.infer(first), holder, { document: USES.column, row: USES.test }, "read", call, collector);
  const read = fieldReadBy(method === "set" ? first : call.field("function")?.field("object"), collector);
  if (read && method === "set")
    collector.options(() => collector.infer(second), read.doctypes, read.field, "store", call);
  if (read && method.endsWith("in"))
    collectCompared(() => itemsOf(collector.infer(first)), read.doctypes, read.field, call, collector);
  for (const { tables } of only(holder, "query")) {
    // A string in `groupby` or `orderby` may be an alias.
    const use = method.endsWith("by") ? { ...USES.column, failure: "harmless" as const } : USES.column;
    for (const argument of method === "set" ? given.slice(0, 1) : given)
      collectColumns(collector.infer(withoutSplat(argument)), tables[0] ?? UNKNOWN_DOCTYPE, use, call, collector);
  }
}
