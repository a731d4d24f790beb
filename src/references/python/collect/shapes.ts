import { dirname } from "node:path";
import { doctypesAt } from "../../../bench/schemas/doctypes.js";
import { OUTCOMES, useOf, USES } from "../../../framework/document-api.js";
import {
  calleeOf,
  entriesOf,
  entryOf,
  isSequence,
  keyOfEntry,
  literalsOf,
} from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { fieldOf, linkedBy, rowsOf } from "../../fields.js";
import { exactly, UNKNOWN_DOCTYPE, type DocTypes } from "../../reference.js";
import { itemAt, itemsOf } from "../containers.js";
import { mappingIn, type Mapping } from "../infer/mappers.js";
import { doctypesNamedBy, sliceText, soleText, wholeTexts } from "../text.js";
import { mapTypes, only, type Value } from "../types.js";
import type { Collector } from "./collector.js";

/** Dicts that Frappe is given by some route that need not be seen, and that are known by their keys. */
export function collectShape(node: PyNode, collector: Collector): void {
  const isDict = node.type === "dictionary" || /^(frappe\.)?_?dict$/.test(calleeOf(node));
  if (!isDict || !collector.focus(node.parent?.start ?? node.start, node.end)) return;
  const keys = entriesOf(node).map(keyOfEntry);
  const isMapperEntry = keys.includes("doctype") && keys.every((key) => MAPPER_KEYS.test(key ?? ""));
  const mapping = isMapperEntry ? mappingIn(node, collector.frame) : undefined;
  if (mapping) collectMapping(node, mapping, collector);
  else if (keys.includes("transactions")) collectDashboard(node, collector);
  else if (keys.includes("property") && keys.some((key) => /^field_?name$/.test(key ?? "")))
    collectPropertySetter(node, collector);
  else if (keys.includes("fieldname")) collectCustomField(node, collector);
  else if (keys.includes("doctype")) collectRecord(node, collector);
}

const MAPPER_KEYS =
  /^(doctype|field_map|field_no_map|validation|condition|filter|postprocess|add_if_empty|ignore|reset_value|on_parent)$/;
const NAMED = useOf("a dict", "value", OUTCOMES.harmless);

function collectMapping(entry: PyNode, { source, target }: Mapping, collector: Collector): void {
  const at = (key: string): Value => (entryOf(entry, key) ? collector.infer(entryOf(entry, key)) : []);
  const map = at("field_map");
  const pairs = [
    ...only(map, "dict").flatMap(({ entries }) => entries.map(({ key, value }) => [key, value()] as const)),
    ...only(itemsOf(only(map, "list")), "list").map((pair) => [itemAt([pair], 0), itemAt([pair], 1)] as const),
  ];
  for (const [from, to] of pairs) {
    collector.fields(from, source, USES.mappedFrom, "read", entry);
    collector.fields(to, target, USES.mappedTo, "write", entry);
  }
  collector.fields(itemsOf(at("field_no_map")), target, USES.notMapped, "read", entry);
  collector.fields(itemsOf(at("validation")), source, USES.mappedFrom, "read", entry);
  collector.doctypes([...collector.infer(entry.parent?.field("key")), ...at("doctype")], NAMED, entry);
}

function collectDashboard(data: PyNode, collector: Collector): void {
  const section = (key: string): PyNode[] => entriesOf(entryOf(data, key));
  const collect = (name: PyNode | undefined, doctypes: DocTypes): void => {
    collector.fields(collector.infer(name), doctypes, USES.dashboard, "read", data);
  };
  const internal = [...section("internal_links"), ...section("internal_and_external_links")];
  const exceptions = [...section("non_standard_fieldnames"), ...section("internal_links")];
  const listed = section("transactions").flatMap((group) => entryOf(group, "items") ?? []);
  const linking = listed
    .flatMap((items) => literalsOf(items) ?? [])
    .filter((name) => !exceptions.map(keyOfEntry).includes(name));
  if (linking.length > 0) collect(entryOf(data, "fieldname"), exactly(...linking));
  for (const items of listed) collector.doctypes(itemsOf(collector.infer(items)), NAMED, data);
  for (const entry of [...exceptions, ...internal])
    collector.doctypes(collector.infer(entry.field("key")), NAMED, data);
  for (const entry of section("non_standard_fieldnames"))
    collect(entry.field("value"), doctypesNamedBy(collector.infer(entry.field("key"))));

  const beside = doctypesAt(collector.frame.bench, dirname(data.path)).map(({ name }) => name);
  const own = beside.length > 0 ? exactly(...beside) : UNKNOWN_DOCTYPE;
  for (const link of internal.map((entry) => entry.field("value"))) {
    const [table, field] = isSequence(link) ? (link?.children ?? []) : [link];
    collect(table, own);
    if (field)
      collect(field, rowsOf(collector.frame.bench, own, soleText(collector.infer(table)) ?? "") ?? UNKNOWN_DOCTYPE);
  }
}

/** A field's definition under a DocType's name, as `create_custom_fields` takes it. */
function collectCustomField(definition: PyNode, collector: Collector): void {
  const list = isSequence(definition.parent) ? definition.parent : definition;
  const key = entryOf(definition, "dt") ?? (list?.role === "value" ? list.parent?.field("key") : undefined);
  if (!key || !(entryOf(definition, "insert_after") ?? entryOf(definition, "fieldtype"))) return;
  const named = mapTypes(collector.infer(key), (type) => (type.kind === "list" ? itemsOf([type]) : [type]));
  if (!wholeTexts(named).some(({ text }) => /^\p{Lu}/u.test(text))) return;
  const doctypes = doctypesNamedBy(named);
  const at = (property: string): Value => collector.infer(entryOf(definition, property));
  collector.doctypes(named, NAMED, definition);
  collector.fields(at("fieldname"), doctypes, USES.definition, "write", definition);
  collector.fields(at("insert_after"), doctypes, USES.property, "read", definition);
  if (/^(Link|Table)/.test(soleText(at("fieldtype")) ?? "")) collector.doctypes(at("options"), NAMED, definition);
  else if (/^(Dynamic Link|Currency)$/.test(soleText(at("fieldtype")) ?? ""))
    collector.fields(at("options"), doctypes, USES.property, "read", definition);
  for (const text of wholeTexts(at("fetch_from"))) {
    const dot = text.text.indexOf(".");
    const linked = linkedBy(collector.frame.bench, doctypes, text.text.slice(0, dot)) ?? UNKNOWN_DOCTYPE;
    collector.fields([sliceText(text, 0, dot)], doctypes, USES.property, "read", definition);
    collector.fields([sliceText(text, dot + 1)], linked, USES.property, "read", definition);
  }
  const conditions = entriesOf(definition).filter((entry) => keyOfEntry(entry)?.endsWith("depends_on"));
  // Found as text, which spares a module of Python the parser of JavaScript.
  for (const text of conditions.flatMap((entry) => wholeTexts(collector.infer(entry.field("value")))))
    for (const { 0: name, index } of text.text.matchAll(/^\w+$|(?<=(?<![\w.])doc\.)\w+/g))
      collector.fields([sliceText(text, index, index + name.length)], doctypes, USES.property, "read", definition);
}

/** A Property Setter's values, or the arguments of `frappe.make_property_setter`. Only a field that exists is taken. */
function collectPropertySetter(setter: PyNode, collector: Collector): void {
  const doctypes = doctypesNamedBy(collector.infer(entryOf(setter, "doc_type") ?? entryOf(setter, "doctype")));
  const names = wholeTexts(collector.infer(entryOf(setter, "field_name") ?? entryOf(setter, "fieldname")));
  const existing = names.filter(({ text }) =>
    doctypes.names.some((name) => fieldOf(collector.frame.bench, name, text)),
  );
  collector.fields(existing, doctypes, USES.property, "read", setter);
}

/** A dict with a `doctype` may be a document's values, or only the arguments of some function. */
function collectRecord(dict: PyNode, collector: Collector): void {
  const named = collector.infer(entryOf(dict, "doctype"));
  const doctypes: DocTypes = { ...doctypesNamedBy(named), certainty: "guess" };
  if (doctypes.names.length === 0) return;
  for (const { key } of only(collector.infer(dict), "dict").flatMap(({ entries }) => entries))
    if (soleText(key) !== "doctype") collector.fields(key, doctypes, USES.entry, "write", dict);
}
