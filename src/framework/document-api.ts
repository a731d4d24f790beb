import { cite } from "./evidence.js";
import type { Expectation, FieldUse } from "./field-use.js";

/**
 * What an argument holds, where it names something in the schema.
 * `fields` is a name, a list of names, or a dict whose keys are names. `columns` may be SQL expressions too.
 * `value` goes to the field that `fields` names. `rows` are of the table that `fields` names.
 * `holder` says whose the `fields` are: a document, a row or the name of a table.
 */
const ROLES = ["doctype", "filters", "columns", "order", "fields", "value", "values", "rows", "holder"] as const;

export type Role = (typeof ROLES)[number];

/** What a call gives back. `selection` is one row or value, and `selections` a list of them. */
export type Result = "document" | "selection" | "selections" | "dict" | "meta" | "table" | "query" | "member" | "same";

export type Outcome = Omit<FieldUse, "via" | "expects">;

/** A function or method of Frappe's that is given names from the schema, or gives back a document. */
export interface Signature {
  readonly name: string;
  /** In order, as far as the last that matters. */
  readonly parameters: readonly { readonly name: string; readonly role: Role | undefined }[];
  readonly result: Result | undefined;
  readonly expects: Expectation;
  /** `write` changes the document, and `store` the database. */
  readonly access: "read" | "write" | "store";
  readonly onUnknownField: Outcome;
  readonly onUnknownDocType: Outcome;
}

const raises = (effect: string): Outcome => ({ failure: "raises", effect });
const silently = (effect: string): Outcome => ({ failure: "silent", effect });

cite("model/db_query.py", "def apply_fieldlevel_read_permissions");
export const NOT_SELECTED = "the query gives nothing for it";

/** In an effect, `%` stands for the function's name. */
export const OUTCOMES = {
  unknownColumn: raises('% raises "Unknown column"'),
  unseen: silently("the value is stored where no form shows it, until the next save drops it"),
  noTable: raises("the query cannot give it. Any such query of a Single raises, as a Single has no table"),
  raises: raises("% raises"),
  none: silently("% gives None without a word"),
  dropped: silently("the value is dropped when the document is saved"),
  /** By a query that checks permissions, which selects only the fields that the user may read. */
  leftOut: { ...silently("% leaves it out of the rows without a word"), onNonColumn: NOT_SELECTED },
  defaulted: { ...silently("% always gives its default"), hasDefault: true },
  nothing: silently("% does nothing"),
  harmless: { failure: "harmless", effect: "% finds none" },
} as const satisfies Record<string, Outcome>;
const { unknownColumn, none, dropped, nothing, harmless } = OUTCOMES;

type Row = readonly [names: string, parameters: string, details?: Partial<Omit<Signature, "name" | "parameters">>];

function signatures(...rows: readonly Row[]): ReadonlyMap<string, Signature> {
  const usual = { expects: "column", access: "read", result: undefined } as const;
  const outcomes = { onUnknownField: unknownColumn, onUnknownDocType: OUTCOMES.raises };
  const parameterOf = (written: string): Signature["parameters"][number] => {
    const [name = "", role = name] = written.split(":");
    return { name, role: ROLES.find((each) => each === role) };
  };
  return new Map(
    rows.flatMap(([names, parameters, details]) =>
      names
        .split(" ")
        .map((name) => [
          name,
          { name, parameters: parameters.split(" ").map(parameterOf), ...usual, ...outcomes, ...details },
        ]),
    ),
  );
}

const GET_VALUE = "doctype filters fieldname:columns ignore as_dict debug order_by:order";
const GET_LIST = "doctype fields:columns filters or_filters:filters docstatus group_by:order order_by:order";
const BY_VALUE = { onUnknownField: { ...unknownColumn, servesSingles: true } };
const ASKS = { onUnknownField: harmless, onUnknownDocType: harmless };

cite("database/database.py", "def get_single_value");
cite("database/database.py", "def get_values_from_single");
cite("model/db_query.py", "filters, fields = fields, filters");
cite("model/utils/rename_field.py", "def rename_field");
cite("model/mapper.py", "def get_mapped_doc");
cite("__init__.py", "get_cached_value");
/** By their dotted paths. */
export const FUNCTIONS = signatures(
  ["frappe.db.get_value frappe.get_value", GET_VALUE, { ...BY_VALUE, result: "selection", onUnknownDocType: none }],
  [
    "frappe.db.get_values",
    GET_VALUE,
    { ...BY_VALUE, result: "selections", onUnknownDocType: silently("% finds nothing") },
  ],
  ["frappe.db.get", "doctype filters", { ...BY_VALUE, result: "dict", onUnknownDocType: none }],
  [
    "frappe.get_cached_value",
    "doctype name fieldname:fields as_dict",
    { result: "selection", expects: "value", onUnknownField: none },
  ],
  [
    "frappe.get_all frappe.get_list frappe.db.get_all frappe.db.get_list",
    `${GET_LIST} * pluck:columns parent_doctype:doctype`,
    { result: "selections" },
  ],
  ["frappe.db.set_value", "dt:doctype dn:filters field:fields val:value", { ...BY_VALUE, access: "store" }],
  [
    "frappe.set_value frappe.client.set_value",
    "doctype name fieldname:fields value",
    { access: "write", expects: "value", onUnknownField: dropped },
  ],
  [
    "frappe.db.get_single_value frappe.db.get_singles_value",
    "doctype fieldname:fields",
    { expects: "field", onUnknownField: OUTCOMES.raises },
  ],
  ["frappe.get_single_value", "setting:doctype fieldname:fields", { expects: "value", onUnknownField: none }],
  [
    "frappe.db.set_single_value",
    "doctype fieldname:fields value",
    {
      access: "store",
      onUnknownField: OUTCOMES.unseen,
      onUnknownDocType: silently("the value is stored where nothing reads it"),
    },
  ],
  ["frappe.db.exists", "dt:doctype dn:filters", { onUnknownField: none, onUnknownDocType: none }],
  ["frappe.db.count", "dt:doctype filters"],
  ["frappe.db.delete frappe.db.truncate", "doctype filters"],
  ["frappe.db.add_index frappe.db.add_unique frappe.db.bulk_insert", "doctype fields"],
  ["frappe.db.has_column", "doctype column:fields", { onUnknownField: harmless }],
  ["frappe.db.table_exists frappe.db.has_table frappe.delete_doc_if_exists", "doctype", ASKS],
  ["frappe.has_permission", "doctype", { onUnknownDocType: raises("% raises for everyone but Administrator") }],
  ["frappe.rename_doc frappe.get_print frappe.reload_doctype", "doctype", ASKS],
  ["frappe.utils.get_link_to_form frappe.utils.get_url_to_form frappe.get_desk_link", "doctype", ASKS],
  ["frappe.delete_doc", "doctype", { onUnknownDocType: nothing }],
  ["frappe.get_precision", "doctype fieldname:fields", { expects: "field", onUnknownField: OUTCOMES.raises }],
  ["frappe.get_doc frappe.get_cached_doc frappe.get_lazy_doc", "doctype name:filters", { result: "document" }],
  ["frappe.get_last_doc", "doctype filters order_by:order", { result: "document" }],
  ["frappe.new_doc frappe.get_single", "doctype", { result: "document" }],
  ["frappe.db.get_singles_dict", "doctype", { result: "dict", onUnknownDocType: silently("% finds nothing") }],
  ["frappe.get_meta frappe.model.meta.get_meta", "doctype", { result: "meta" }],
  ["frappe.qb.DocType frappe.query_builder.DocType", "table_name:doctype", { result: "table" }],
  ["frappe.qb.from_ frappe.qb.update frappe.qb.into", "table:doctype", { result: "query" }],
  ["frappe.qb.get_query", "table:doctype fields:columns filters order_by:order group_by:order", { result: "query" }],
  ["frappe.model.utils.rename_field.rename_field", "doctype old_fieldname:fields new_fieldname:fields", ASKS],
  ["frappe.model.mapper.get_mapped_doc", "from_doctype:doctype"],
  [
    "frappe.custom.doctype.property_setter.property_setter.make_property_setter",
    "doctype fieldname:fields",
    { expects: "field", onUnknownField: harmless },
  ],
);

/** These look for a filter's field in the DocType's tables too, and take filters and fields in either order. */
export function isListQuery({ name }: Signature): boolean {
  return /\.get_(all|list|last_doc)$/.test(name);
}

const READS = { expects: "value", onUnknownField: none } as const;
const WRITES = { expects: "value", access: "write", onUnknownField: dropped } as const;

cite("model/base_document.py", "def precision");
cite("model/base_document.py", "def _init_child");
cite("model/document.py", "def has_value_changed");
cite("model/document.py", "def get_doc_before_save");
export const DOCUMENT_METHODS = signatures(
  ["get getone", "key:fields filters:rows", { ...READS, result: "member" }],
  ["get_value get_value_before_save", "fieldname:fields", READS],
  ["get_formatted", "fieldname:fields", { ...READS, onUnknownField: silently("% gives an empty text") }],
  [
    "has_value_changed",
    "fieldname:fields",
    { ...READS, onUnknownField: silently("% never sees a change in a stored document") },
  ],
  ["validate_value", "fieldname:fields", { ...READS, onUnknownField: harmless }],
  ["validate_from_to_dates", "from_date_field:fields to_date_field:fields", { ...READS, onUnknownField: nothing }],
  ["validate_table_has_rows is_child_table_same", "parentfield:fields", { expects: "table", onUnknownField: harmless }],
  ["get_password", "fieldname:fields", { expects: "field", onUnknownField: OUTCOMES.raises }],
  ["precision", "fieldname:fields parentfield:holder", { expects: "field", onUnknownField: none }],
  ["round_floats_in", "doc:holder fieldnames:fields", { expects: "field", onUnknownField: harmless }],
  ["db_get", "fieldname:fields", BY_VALUE],
  ["db_set", "fieldname:fields value", { ...BY_VALUE, access: "store" }],
  ["set", "key:fields value", WRITES],
  ["update update_if_missing", "d:values", { ...WRITES, result: "same" }],
  [
    "append extend",
    "key:fields value:rows",
    { expects: "table", access: "write", onUnknownField: OUTCOMES.raises, result: "member" },
  ],
  ["insert save submit reload get_latest get_doc_before_save", "", { result: "same" }],
  ["as_dict get_valid_dict", "", { result: "dict" }],
);

cite("model/meta.py", "def get_options");
export const META_METHODS = signatures(
  ["has_field get_field", "fieldname:fields", { expects: "field", onUnknownField: harmless }],
  ["get_label", "fieldname:fields", { expects: "value", onUnknownField: silently('% gives "No Label"') }],
  ["get_options get_link_doctype", "fieldname:fields", { expects: "field", onUnknownField: OUTCOMES.raises }],
);

export function useOf(via: string, expects: Expectation, outcome: Outcome): FieldUse {
  return { via, expects, ...outcome, effect: outcome.effect.replace("%", via) };
}

/** The ways of naming a field that are no call of one of those. */
export const USES = {
  attribute: useOf("attribute", "member", raises("reading it raises AttributeError")),
  assignment: useOf("attribute", "member", dropped),
  getattr: useOf("getattr", "member", raises("% raises AttributeError")),
  test: useOf("hasattr", "member", harmless),
  entry: useOf("a document's dict", "value", dropped),
  row: useOf("row", "value", { ...silently("the row gives None for it"), isOfRow: true }),
  rowKey: useOf("row", "value", { ...raises("reading it from the row raises KeyError"), isOfRow: true }),
  loose: useOf("string", "value", harmless),
  rowFilter: useOf("get", "value", silently("every row has None for it")),
  column: useOf("the query", "column", unknownColumn),
  parentfield: useOf("parentfield", "table", harmless),
  mappedFrom: useOf("field_map", "value", silently("the mapper copies nothing")),
  mappedTo: useOf("field_map", "value", dropped),
  notMapped: useOf("field_no_map", "value", harmless),
  dashboard: useOf("dashboard", "value", harmless),
  definition: useOf("Custom Field.fieldname", "field", harmless),
  property: useOf("Custom Field", "field", harmless),
} as const;

cite("model/base_document.py", "dont_update_if_missing");
/** What every document holds that is no field. */
export const DOCUMENT_STATE: readonly string[] = ["doctype", "flags", "meta", "parent_doc", "dont_update_if_missing"];

cite("model/delete_doc.py", "ignore_linked_doctypes");
cite("www/printview.py", "print_heading");
/** What Frappe itself sets on a document, or reads from one, that no schema lists. */
export const DOCUMENT_ATTRIBUTES: readonly string[] = [
  ...DOCUMENT_STATE,
  ...["ignore_linked_doctypes", "amended_from", "localname", "permitted_fieldnames", "is_locked", "sub_heading"],
  ...["print_heading", "select_print_heading", "print_templates", "letter_head", "language", "absolute_value"],
  ...["indicator_color", "indicator_title"],
];

cite("model/mapper.py", "field_no_map");
/** The keys of a mapper's entry whose functions are given the source, the target and the source's parent. */
export const MAPPER_CALLBACKS: readonly string[] = ["postprocess", "condition", "filter"];

/** Hooks that name a class, or a function that is given a document, under that document's DocType. */
export const HOOKS_BY_DOCTYPE: readonly string[] = [
  "override_doctype_class",
  "extend_doctype_class",
  "has_permission",
  "has_website_permission",
];

cite("website/website_generator.py", 'get_website_properties("page_title_field")');
/** The keys of a `WebsiteGenerator`'s `website` that name one of its fields. */
export const WEBSITE_FIELD_KEYS = ["page_title_field", "condition_field"];
