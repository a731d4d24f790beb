import { detectVersion } from "../../bench/apps/version.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Splice } from "../../files/source.js";
import { CHILD_COLUMNS, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import {
  aggregateIn,
  dictFor,
  FILLED_IN,
  FUNCTIONS_MODULE,
  isRejected,
  itemsIn,
  type Aggregate,
} from "../../framework/upgrades/queries.js";
import { LATE_V15, surelyHoldsIn } from "../../framework/version.js";
import { argumentsOf, calleeOf, entryOf, isSequence, keyOfEntry, literalOf } from "../../syntax/python/expressions.js";
import { bindersOf, mentionsOf } from "../../syntax/python/flow.js";
import { addImport } from "../../syntax/python/imports.js";
import { holds } from "../../syntax/python/position.js";
import { quote } from "../../syntax/python/strings.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { PythonFile } from "../python/python-file.js";
import type { Repair } from "../rule.js";
import { conditionsOf, stringsOf, type Query, type Written } from "./query.js";
import type { Cure } from "./rejection.js";
import { editing } from "../fix/edits.js";
import { removing } from "../fix/python-edits.js";
import { isAhead } from "./step.js";

/** Writes an aggregate, given also the text that it was. */
type Printer = (aggregate: Aggregate, item: string) => string;

/** For fields whose only rejected items are one `distinct`, or aggregates. It prefers a form that every version runs. */
export function fieldsCure(file: PythonFile, query: Query, faulty: readonly Written[]): Cure | undefined {
  const items = faulty.flatMap(({ text }) => itemsIn("fields", text)).filter((item) => isRejected("fields", item));
  const aggregates = items.flatMap((item) => aggregateIn(item, query.doctype) ?? []);
  if (faulty.some(({ text }) => text.includes(FILLED_IN))) return undefined;
  if (aggregates.length < items.length) return items.length === 1 ? distinctCure(file, query, faulty) : undefined;
  const text = (value: string): string => quote(value, file.source);
  const rewrite = (print: Printer): Splice[] => faulty.map((each) => rewritten(file, query, each, print));
  const repair = (isSame: boolean, splices: Splice[] | undefined): Repair | undefined =>
    splices && isUsedOnce(query, faulty)
      ? { safety: isSame && isAhead(file.app, 16) ? "safe" : "unsafe", splices }
      : undefined;
  const [first] = aggregates;
  if (!first) return undefined;

  const term = `${termFor(first, text)}, with ${first.name} from ${FUNCTIONS_MODULE}`;
  if (query.kind !== "list") {
    const splices = rewrite((each) => termFor(each, text));
    return { fix: `Write ${term}.`, repair: repair(true, withImports(file, query, aggregates, splices)) };
  }
  const difference = isAhead(file.app, 16) ? builderDifference(file, query) : undefined;
  if (difference !== undefined) {
    // With no alias, a row's key is the text itself.
    const terms = rewrite((each, item) => termFor({ ...each, alias: each.alias ?? item }, text));
    return {
      fix: `Run it as frappe.qb.get_query(…).run(), and write ${term}.${difference}`,
      repair: repair(difference === "", withImports(file, query, aggregates, [...terms, ...throughBuilder(query)])),
    };
  }
  if (aggregates.some(({ isDistinct }) => isDistinct)) return undefined;
  const keepsKeys = aggregates.every(({ alias }) => alias) || isOn(entryOf(query.call, "as_list"));
  const naming = keepsKeys ? "" : ", give it an alias, and read the row by that";
  return {
    fix: `To run on both versions it needs frappe.qb or frappe.db.sql. For v16 alone, write ${dictFor(first, text, text)}${naming}.`,
    mustWait: true,
    repair: repair(false, keepsKeys ? rewrite((each) => dictFor(each, text, text)) : undefined),
  };
}

function termFor({ name, columns, operator = "", isDistinct, alias }: Aggregate, text: (of: string) => string): string {
  const argument = columns.map((column) => `frappe.qb.Field(${text(column)})`).join(` ${operator} `) || text("*");
  return `${name}(${argument})${isDistinct ? ".distinct()" : ""}${alias ? `.as_(${text(alias)})` : ""}`;
}

function rewritten({ source }: PythonFile, query: Query, { node, text }: Written, print: Printer): Splice {
  const items = itemsIn("fields", text).map((item) => {
    const aggregate = aggregateIn(item, query.doctype);
    return aggregate ? print(aggregate, item) : quote(item, source);
  });
  const isBare = isSequence(node.parent) || (query.kind !== "list" && items.length === 1);
  return { start: node.start, end: node.end, text: isBare ? items.join(", ") : `[${items.join(", ")}]` };
}

/** Whether the strings are the whole argument or items of its list, and no other code reads them. */
function isUsedOnce({ call, fields }: Query, strings: readonly Written[]): boolean {
  const binders = fields?.type === "identifier" ? bindersOf(fields) : [];
  const own = binders.filter((binder) => binder.closest("function_definition") && mentionsOf(binder).length === 1);
  const wholes = [
    fields && holds(call, fields) ? fields : undefined,
    ...own.map(({ parent }) => parent?.field("right")),
  ];
  return strings.every(({ node }) => wholes.includes(isSequence(node.parent) ? node.parent : node));
}

function withImports(
  { app, source }: PythonFile,
  { call }: Query,
  aggregates: readonly Aggregate[],
  splices: readonly Splice[],
): Splice[] | undefined {
  const imported = unlessRefused(() =>
    aggregates.reduce((now, { name }) => addImport(now, { module: FUNCTIONS_MODULE, member: name }, app.name), source),
  );
  return imported && calleeOf(call).startsWith("frappe.")
    ? [...(editing(source, () => imported)?.splices ?? []), ...splices]
    : undefined;
}

/**
 * How `get_query` would differ from this `get_all`: not at all, or as a sentence says. Undefined where it is no
 * substitute, as it checks no permission, has no default sort, and compares NULL and dates in its own way.
 */
function builderDifference({ app }: PythonFile, query: Query): string | undefined {
  const { call, path, filters, orderBy } = query;
  const [group, asList] = [entryOf(call, "group_by"), entryOf(call, "as_list")];
  const doctype = query.doctype === undefined ? undefined : findDocType(app.bench, query.doctype);
  const isColumn = (name = ""): boolean =>
    [...STANDARD_COLUMNS, ...CHILD_COLUMNS].includes(name) ||
    /^custom_\w+$/.test(name) ||
    (doctype?.fields.some(({ fieldname }) => fieldname === name) ?? false);
  const conditions = conditionsOf(query);
  const bounds = conditions.filter(({ key, operator = "" }) => {
    const field = doctype?.fields.find(({ fieldname }) => fieldname === literalOf(key));
    return field?.fieldtype === "Date" && (field.reqd ? /^([<>]=?|between)$/ : /^(>=?|between)$/).test(operator);
  });
  const isPlain =
    path.endsWith("get_all") &&
    argumentsOf(call).every((each, index) =>
      each.type === "keyword_argument"
        ? /^(fields|filters|group_by|order_by|as_list)$/.test(keyOfEntry(each) ?? "")
        : index < 3 && each.type !== "dictionary_splat",
    ) &&
    (!asList || isOn(asList)) &&
    (!group || isColumn(literalOf(group))) &&
    (!orderBy || /^\w+ (asc|desc)$/i.test(literalOf(orderBy) ?? "")) &&
    stringsOf(query, "fields").every(({ text }) => !text.includes(".") || text.includes("(")) &&
    (!filters || (filters.type === "dictionary" && filters.children.length === conditions.length)) &&
    conditions.every(
      (each) => bounds.includes(each) || (isColumn(literalOf(each.key)) && /^(=|in)$/.test(each.operator ?? "")),
    );
  if (!isPlain) return undefined;
  return [
    conditions.every(({ value }) => isNeverEmpty(value))
      ? ""
      : " An empty value in a filter then no longer matches both NULL and the empty text.",
    bounds.length > 0 ? " Give the bounds of a date as dates, without a time." : "",
    group && !orderBy ? " The groups may come in another order." : "",
  ].join("");
}

function isNeverEmpty(node: PyNode | undefined): boolean {
  if (node && isSequence(node)) return node.children.length > 0 && node.children.every(isNeverEmpty);
  return Boolean(literalOf(node)) || /^(integer|true|false)$/.test(node?.type ?? "") || node?.text === "self.name";
}

function isOn(node: PyNode | undefined): boolean {
  return node?.text === "True" || node?.text === "1";
}

function throughBuilder({ call, fields, filters }: Query): Splice[] {
  const callee = call.field("function") ?? call;
  const asList = entryOf(call, "as_list")?.parent;
  return [
    { start: callee.start, end: callee.end, text: "frappe.qb.get_query" },
    ...Object.entries({ fields, filters }).flatMap(([keyword, node]) =>
      node?.parent?.type === "argument_list" ? [{ start: node.start, text: `${keyword}=` }] : [],
    ),
    ...(asList ? [removing(asList)] : []),
    { start: call.end, text: asList ? ".run()" : ".run(as_dict=True)" },
  ];
}

function distinctCure({ app, source }: PythonFile, query: Query, faulty: readonly Written[]): Cure | undefined {
  const [{ call, kind, orderBy }, [written]] = [query, faulty];
  const text = written?.text.trim().replace(/^distinct\b\s*(?:\(\s*([\w`.]+)\s*\))?/i, "$1");
  const last = argumentsOf(call).at(-1);
  if (!written || !text || !last || itemsIn("fields", text).some((each) => isRejected("fields", each)))
    return undefined;
  const { start, end } = written.node;
  const gap = source.lineAt(last.start) > call.line ? `\n${source.indentAt(last.start)}` : " ";
  const splices = [
    { start, end, text: quote(text, source) },
    ...(entryOf(call, "distinct") ? [] : [{ start: last.end, text: `,${gap}distinct=True` }]),
  ];
  const keepsOrder = !orderBy || surelyHoldsIn(detectVersion(app.bench), LATE_V15);
  const isSame = kind === "list" && keepsOrder && isAhead(app, 16);
  return {
    fix: `Write ${quote(text, source)}, and pass distinct=True.${keepsOrder ? "" : " Before late v15 that discards order_by."}`,
    repair: isUsedOnce(query, faulty) ? { safety: isSame ? "safe" : "unsafe", splices } : undefined,
  };
}
