import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { argumentOf, dottedName, statementsOf } from "../../syntax/python/outline.js";
import { nodeAt } from "../../syntax/python/position.js";
import type { PyNode } from "../../syntax/python/tree.js";
import {
  dictOf,
  entriesFrom,
  evaluate,
  itemsOf,
  plainOf,
  textOf,
  unknown,
  valueAt,
  type Lookup,
  type PyEntry,
  type PyValue,
} from "../../syntax/python/values.js";
import { scrub } from "../../framework/layout.js";
import { isObject, stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { PossibleRecord } from "./rows.js";

/** A record that code makes. A value that cannot be read is undefined. */
export interface MadeRecord {
  readonly type: PossibleRecord["type"];
  readonly values: JsonObject;
  /** Where it is written. */
  readonly node: PyNode;
}

/** Code that makes records: the node at which all its values are at hand, and what it makes of them. */
export interface Maker {
  readonly node: PyNode;
  /** For `create_custom_fields`: its argument. */
  readonly table?: PyNode;
  records(lookup: Lookup): MadeRecord[];
}

cite("custom/doctype/custom_field/custom_field.py", "def create_custom_fields");
cite("custom/doctype/property_setter/property_setter.py", "def make_property_setter");
// No boundary in front: apps import these under names such as `_create_custom_fields`.
const FUNCTION = /(create_custom_fields?|make_custom_fields|make_property_setter)\b/;
const RECORD = /(?<=(?:doctype["']?\s{0,9}[:=]|new_doc\()\s{0,20}["'])(Custom Field|Property Setter|DocType)(?=["'])/;

export function mayMakeRecords(text: string): boolean {
  return FUNCTION.test(text) || RECORD.test(text);
}

/** Goes straight to each, so that the other functions' bodies are not loaded. */
export function makersIn(source: Source): Maker[] {
  const nodesOf = (pattern: RegExp): PyNode[] =>
    [...source.text.matchAll(new RegExp(pattern, "g"))].map(({ index }) => nodeAt(source, index));
  const calls = new Set(nodesOf(FUNCTION).flatMap((name) => name.closest("call") ?? []));
  return [...[...calls].flatMap(functionCall), ...nodesOf(RECORD).flatMap(newDocument)];
}

function functionCall(node: PyNode): Maker[] {
  const name = FUNCTION.exec(dottedName(node.field("function")) ?? "")?.[0];
  const given = (lookup: Lookup, ...keywords: string[]): (PyValue | undefined)[] => {
    const splat = node.field("arguments")?.children.find(({ type }) => type === "dictionary_splat");
    const positional = (each?: PyNode): PyNode | undefined => (each === splat ? undefined : each);
    return keywords.map((keyword, position) => {
      const argument = positional(argumentOf(node, position, keyword));
      return argument
        ? evaluate(argument, lookup)
        : splat && valueAt(dictOf(splat, entriesFrom(splat, lookup)), keyword);
    });
  };
  if (name === "create_custom_field") return [{ node, records: (lookup) => fields(...given(lookup, "doctype", "df")) }];
  if (name === "make_property_setter")
    return [{ node, records: (lookup) => setterOfCall(node, given.bind(null, lookup)) }];
  const table = name === undefined ? undefined : argumentOf(node, 0, "custom_fields");
  return table ? [{ node, table, records: (lookup) => fieldsOfTable(evaluate(table, lookup)) }] : [];
}

/** `frappe.make_property_setter` takes one dict, and its namesake each value by itself. */
function setterOfCall(node: PyNode, given: (...keywords: string[]) => (PyValue | undefined)[]): MadeRecord[] {
  const keys = ["doctype", "fieldname", "property", "value"];
  const [args] = given("args");
  if (args?.kind === "dict") return [setter(args.node, ...keys.map((key) => valueAt(args, key)))];
  const [doctype, fieldname, property, value, , forDocType] = given(...keys, "property_type", "for_doctype");
  const isOfNothing = fieldname?.kind === "constant" && forDocType?.kind === "constant" && !forDocType.value;
  return isOfNothing ? [] : [setter(node, doctype, fieldname, property, value)];
}

/** A dict from a DocType, or a tuple of them, to its fields. */
export function fieldsOfTable(table: PyValue | undefined): MadeRecord[] {
  if (table?.kind === "dict") return table.entries.flatMap(({ key, value }) => fields(key, value));
  return table ? [{ type: "Custom Field", node: table.node, values: {} }] : [];
}

function fields(...[doctypes, definitions]: (PyValue | undefined)[]): MadeRecord[] {
  if (!doctypes || !definitions) return [];
  return itemsOf(doctypes).flatMap((doctype) =>
    itemsOf(definitions).map((definition): MadeRecord => {
      const plain = plainOf(definition);
      const values: JsonObject = isObject(plain) ? plain : {};
      const fieldname = stringIn("fieldname" in values ? values.fieldname : scrub(stringIn(values.label) ?? ""));
      return { type: "Custom Field", node: definition.node, values: { ...values, fieldname, dt: textOf(doctype) } };
    }),
  );
}

function setter(node: PyNode, ...[doctype, fieldname, property, value]: (PyValue | undefined)[]): MadeRecord {
  const values = {
    doc_type: textOf(doctype),
    field_name: fieldname?.kind === "unknown" ? undefined : (textOf(fieldname) ?? ""),
    property: textOf(property),
    value: value && plainOf(value),
  };
  return { type: "Property Setter", node, values };
}

/** Calls that take a dict with a `doctype` in order to look for a record, or to be rid of one. */
const READER = /(^|[._])(exists|get_value|get_all|get_list|count|delete\w*|set_value|reload_doc\w*|rename_doc)$/;

/** `get_doc({"doctype": …})`, such a dict alone, or `new_doc(…)`, with what is then set on its variable. */
function newDocument(content: PyNode): Maker[] {
  const type = RECORD_TYPES.find((each) => each === content.text);
  const start = content.closest("dictionary", "call");
  if (!type || !start || content.type !== "string_content") return [];
  const call = start.type === "call" ? start : start.parent?.parent?.type === "call" ? start.parent.parent : undefined;
  const callee = dottedName(call?.field("function")) ?? "";
  if (start.type === "call" ? !/(^|[._])(new_doc|get_doc|dict)$/.test(callee) : READER.test(callee)) return [];
  const steps = laterSteps(call ?? start);
  const items = (start.field("arguments") ?? start).children.filter((item) => item.type !== "string");
  const records = (lookup: Lookup): MadeRecord[] => {
    const entries = [
      ...items.flatMap((item) => entriesFrom(item, lookup)),
      ...steps.flatMap((step) => entriesSet(step, lookup)),
    ];
    const document = dictOf(start, entries);
    const at = (key: string): PyValue | undefined => valueAt(document, key);
    if (type === "DocType") return [{ type, node: start, values: { name: textOf(at("name") ?? at("__newname")) } }];
    if (type === "Custom Field") return fields(at("dt") ?? unknown(start), document);
    const fieldname = textOf(at("doctype_or_field")) === "DocType" ? undefined : at("field_name");
    return [setter(start, at("doc_type"), fieldname, at("property"), at("value"))];
  };
  return [{ node: steps.at(-1) ?? start, records }];
}

const RECORD_TYPES = ["Custom Field", "Property Setter", "DocType"] as const;

/** The assignments to attributes of the variable that takes a value, and the calls of its methods, until it takes another. */
function laterSteps(value: PyNode): PyNode[] {
  const variable = value.parent?.type === "assignment" ? value.parent.field("left")?.text : undefined;
  const block = variable === undefined ? undefined : value.closest("block", "module");
  const later = (block ? statementsOf(block) : []).flatMap(
    (each) => (each.start > value.end && each.children[0]) || [],
  );
  const end = later.findIndex((step) => step.field("left")?.text === variable);
  return later
    .slice(0, end < 0 ? undefined : end)
    .filter((step) => (step.field("left") ?? step.field("function"))?.field("object")?.text === variable);
}

function entriesSet(step: PyNode, lookup: Lookup): readonly PyEntry[] {
  const attribute = (step.field("left") ?? step.field("function"))?.field("attribute");
  const [right, given] = [step.field("right"), step.field("arguments")?.children ?? []];
  if (attribute && right) {
    const value = step.type === "assignment" ? evaluate(right, lookup) : unknown(step);
    return [{ key: { node: attribute, kind: "string", value: attribute.text }, value }];
  }
  if (attribute?.text === "update") return given.flatMap((each) => entriesFrom(each, lookup));
  const [key, value] = attribute?.text === "set" ? given.map((each) => evaluate(each, lookup)) : [];
  return key && value ? [{ key, value }] : [];
}
