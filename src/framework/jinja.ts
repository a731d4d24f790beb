import { cite } from "./evidence.js";
import type { FieldUse } from "./field-use.js";
import { DOCUMENT_STATE } from "./document-api.js";

cite("utils/jinja.py", "undefined=DebugUndefined");
export const TEMPLATE_ATTRIBUTE: FieldUse = {
  via: "Jinja",
  expects: "member",
  failure: "silent",
  effect: 'the template prints "{{ no such element: … }}" in its place, or takes it as empty',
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
  ...DOCUMENT_STATE,
  ...["print_heading", "sub_heading", "print_section_headings"],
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
