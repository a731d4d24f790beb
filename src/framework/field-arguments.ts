import { cite } from "./evidence.js";

/** A function or method of Frappe's that is given the names of fields, or gives back a document. */
export interface Signature {
  /** In order, as far as the last that matters. What each holds is told by its name: see `namesField`. */
  readonly parameters: readonly string[];
  /** Whether its result holds the fields of that DocType: a document, rows, a table or a meta. */
  readonly givesFields: boolean;
}

type Row = readonly [names: string, parameters: string, givesFields?: true];

function signatures(...rows: readonly Row[]): ReadonlyMap<string, Signature> {
  return new Map(
    rows.flatMap(([names, parameters, givesFields = false]) =>
      names.split(" ").map((name) => [name, { parameters: parameters.split(" "), givesFields }]),
    ),
  );
}

const TAKE_FIELDS = ["fieldname", "field", "fields", "key", "pluck", "order_by", "group_by", "to_field", "sort_by"];
const TAKE_KEYS = ["filters", "or_filters", "name", "dn", "values", "row"];

/** Whether a string in this parameter is a field. Some take a document's name, or else filters whose keys are fields. */
export function namesField(parameter: string, isKey: boolean): boolean {
  return TAKE_FIELDS.includes(parameter) || (isKey && TAKE_KEYS.includes(parameter));
}

cite("database/database.py", "def get_single_value");
cite("__init__.py", "get_cached_value");
/** By what follows `frappe.`. */
export const PYTHON_FUNCTIONS = signatures(
  ["db.get_value db.get_values get_value", "doctype filters fieldname ignore as_dict debug order_by", true],
  ["get_cached_value", "doctype name fieldname", true],
  ["get_all get_list db.get_all db.get_list", "doctype fields filters or_filters", true],
  ["db.set_value set_value", "doctype dn field"],
  ["db.get_single_value db.get_singles_value db.set_single_value get_single_value", "doctype fieldname"],
  ["db.exists db.count db.delete", "doctype filters"],
  ["db.has_column db.add_index db.add_unique get_precision", "doctype fieldname"],
  ["get_doc get_cached_doc get_lazy_doc get_last_doc db.get", "doctype name", true],
  ["new_doc get_single get_meta db.get_singles_dict qb.DocType qb.from_ qb.update qb.into", "doctype", true],
  ["qb.get_query", "doctype fields filters", true],
);

cite("model/utils/rename_field.py", "def rename_field");
/** Those that are imported by name. */
export const PYTHON_IMPORTS = signatures(["DocType", "doctype", true], ["rename_field", "doctype field to_field"]);

cite("model/base_document.py", "def precision");
cite("model/document.py", "def has_value_changed");
/** Of a document, its meta, a row that is a dict, or a query. `row` is a row of the table that `key` names. */
export const PYTHON_METHODS = signatures(
  ["get getone", "key row", true],
  ["append extend set", "key row", true],
  ["pop setdefault db_set db_get has_value_changed get_value_before_save is_child_table_same", "fieldname"],
  ["get_formatted get_password get_value validate_value get_label_from_fieldname", "fieldname"],
  ["validate_table_has_rows get_field has_field get_label get_options field", "fieldname"],
  ["precision", "fieldname table"],
  ["validate_from_to_dates", "field to_field"],
  ["round_floats_in", "document fields"],
  ["update update_if_missing", "values"],
);

cite("model/document.py", "def get_doc_before_save");
/** Members of a document that hold the same fields as it does. */
export const SAME_DOCUMENT: readonly string[] = [
  ...["meta", "_doc_before_save", "get_doc_before_save", "get_latest", "as_dict", "get_valid_dict", "copy"],
  ...["insert", "save", "submit", "update", "reload"],
];

cite("public/js/frappe/db.js", "get_single_value");
cite("public/js/frappe/model/model.js", "set_value: function");
/** By what follows `frappe.`. `callback` is given the result. */
export const JAVASCRIPT_FUNCTIONS = signatures(
  ["db.get_value model.get_value", "doctype filters fieldname callback", true],
  ["db.set_value model.set_value", "doctype dn field"],
  ["db.get_single_value", "doctype fieldname"],
  ["db.get_list db.count", "doctype query", true],
  ["db.get_doc get_doc model.get_doc", "doctype name filters", true],
  ["get_list model.get_list", "doctype filters", true],
  ["new_doc", "doctype values callback", true],
  ["model.get_new_doc", "doctype", true],
  ["model.add_child", "document doctype key", true],
  ["model.clear_table", "document key"],
  ["model.round_floats_in", "document fields"],
  ["meta.get_docfield meta.has_field meta.get_label meta.get_field", "doctype fieldname"],
);

cite("public/js/frappe/form/form.js", "toggle_display");
cite("public/js/frappe/form/grid.js", "update_docfield_property");
/** Of a form, a grid or a grid's row. With `table`, the field is one of that table's rows. */
export const JAVASCRIPT_METHODS = signatures(
  ["set_value refresh_field toggle_display toggle_reqd toggle_enable toggle_editable", "fieldname"],
  ["scroll_to_field clear_table get_docfield set_indicator_formatter get_formatted", "fieldname"],
  ["update_docfield_property set_column_disp set_multiple_add", "fieldname"],
  ["trigger", "fieldname doctype"],
  ["get_field", "key", true],
  ["add_child", "key row", true],
  ["set_query", "fieldname table"],
  ["set_currency_labels", "fields currency table"],
  ["set_df_property", "fieldname property value docname row_field"],
  ["get_sum", "key row_field"],
  ["add_fetch", "field source_field target_field"],
);

cite("public/js/frappe/form/script_helpers.js", "window.refresh_field");
/** Globals that act on the open form. */
export const JAVASCRIPT_GLOBALS = signatures(
  ["refresh_field", "fieldname docname table"],
  ["refresh_many hide_field unhide_field set_field_options", "fieldname"],
  ["precision", "fieldname document"],
);

cite("model/mapper.py", "field_no_map");
/** The keys of a mapper's entry whose functions are given the source, the target and the source's parent. */
export const MAPPER_CALLBACKS: readonly string[] = ["postprocess", "condition", "filter"];

cite("core/doctype/doctype/doctype.py", "def check_search_fields");
/** Properties of a DocType that hold one of its fieldnames, or a list of them. */
export const FIELD_NAMING_PROPERTIES: readonly string[] = [
  "title_field",
  "image_field",
  "timeline_field",
  "sort_field",
  "search_fields",
  "is_published_field",
  "website_search_field",
  "nsm_parent_field",
  "subject_field",
  "sender_field",
  "sender_name_field",
  "recipient_account_field",
  "field_order",
];

cite("email/doctype/notification/notification.json", "document_type");
cite("core/doctype/report/report.json", "ref_doctype");
/** The keys by which a report, print format, web form, notification, chart or stored script names its DocType. */
export const SUBJECT_KEYS: readonly string[] = ["doc_type", "document_type", "ref_doctype", "reference_doctype", "dt"];
