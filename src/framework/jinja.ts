import { cite } from "./evidence.js";
import type { FieldUse } from "./field-use.js";

cite("utils/jinja.py", "undefined=DebugUndefined");
export const TEMPLATE_ATTRIBUTE: FieldUse = {
  via: "Jinja",
  expects: "member",
  failure: "silent",
  effect: 'the template prints "{{ no such element: … }}" in its place, or takes it as empty',
};

/** A query's row is a `frappe._dict`. */
export const TEMPLATE_ROW_KEY: FieldUse = {
  via: "Jinja",
  expects: "value",
  failure: "silent",
  effect: "it gives None",
};

export const TEMPLATE_DOCTYPE_TEST: Omit<FieldUse, "expects"> = {
  via: "doc.doctype",
  failure: "silent",
  effect: "no document is of it",
};

cite("www/printview.py", "doc.print_heading = None");
cite("www/printview.py", "doc.print_section_headings");
/** What a template finds on a document besides its fields. Printing adds most of them. */
export const TEMPLATE_ATTRIBUTES: readonly string[] = [
  ...["doctype", "meta", "flags", "parent_doc", "print_heading", "sub_heading", "print_section_headings"],
  ...["print_line_breaks", "align_labels_right", "absolute_value", "format_data_map", "print_templates"],
];

/** Jinja's filters that give some of a list's items, in some order. */
export const LIST_FILTERS: readonly string[] = [
  "list",
  "sort",
  "reverse",
  "unique",
  "select",
  "reject",
  "selectattr",
  "rejectattr",
];
/** Those that give one item. */
export const ITEM_FILTERS: readonly string[] = ["first", "last", "random", "min", "max"];

/** The filters that take an `attribute` of each item, with its place among the arguments where it may go unnamed. */
export const ATTRIBUTE_FILTERS: ReadonlyMap<string, number | undefined> = new Map([
  ["selectattr", 0],
  ["rejectattr", 0],
  ["groupby", 0],
  ["sum", 0],
  ["join", 1],
  ["unique", 1],
  ["min", 1],
  ["max", 1],
  ["sort", 2],
  ["map", undefined],
]);

export interface TemplateFunction {
  /** In order. The first is the DocType. */
  readonly parameters: readonly string[];
  readonly gives?: "document" | "meta" | "rows" | "value";
}

cite("utils/safe_exec.py", "def get_safe_globals");
/** The functions of `frappe` and `frappe.db` that a template can call with a DocType, by their last name. */
export const TEMPLATE_FUNCTIONS: ReadonlyMap<string, TemplateFunction> = new Map<string, TemplateFunction>([
  ["get_doc", { parameters: ["doctype"], gives: "document" }],
  ["get_cached_doc", { parameters: ["doctype"], gives: "document" }],
  ["get_last_doc", { parameters: ["doctype", "filters", "order_by"], gives: "document" }],
  ["new_doc", { parameters: ["doctype"], gives: "document" }],
  ["get_meta", { parameters: ["doctype"], gives: "meta" }],
  ["get_all", { parameters: ["doctype", "fields", "filters"], gives: "rows" }],
  ["get_list", { parameters: ["doctype", "fields", "filters"], gives: "rows" }],
  ["get_value", { parameters: ["doctype", "filters", "fieldname"], gives: "value" }],
  ["get_single_value", { parameters: ["doctype", "fieldname"], gives: "value" }],
  ["exists", { parameters: ["doctype", "filters"] }],
  ["count", { parameters: ["doctype", "filters"] }],
]);

cite("model/base_document.py", "def get_formatted");
cite("model/meta.py", '"No Label"');
/** The methods of a document or a row, and those of its `meta`, that take a field's name first. */
export const TEMPLATE_METHODS: Readonly<Record<"document" | "meta", ReadonlyMap<string, FieldUse>>> = {
  document: byName([
    { via: "doc.get", expects: "value", failure: "silent", effect: "it gives None" },
    { via: "doc.get_formatted", expects: "value", failure: "silent", effect: "nothing is printed" },
    { via: "doc.set", expects: "value", failure: "harmless", effect: "only this template sees the value" },
  ]),
  meta: byName([
    { via: "meta.has_field", expects: "field", failure: "harmless", effect: "it gives False" },
    { via: "meta.get_field", expects: "field", failure: "silent", effect: "it gives None" },
    { via: "meta.get_label", expects: "value", failure: "silent", effect: 'it gives "No Label"' },
  ]),
};

function byName(uses: readonly FieldUse[]): Map<string, FieldUse> {
  return new Map(uses.map((use) => [use.via.slice(use.via.indexOf(".") + 1), use]));
}
