import { NOT_SELECTED } from "./document-api.js";
import { cite } from "./evidence.js";
import { harmless, raises, silent, type Outcome } from "./field-use.js";

// What the desk's functions take and give back, and what each does with a name that is no field.

/** A value's shape from the outside in. A `reply` holds it as `message`; a `result` is a row that a query gave. */
export type Shape = readonly (
  | ("promise" | "reply" | "list" | "resource" | "data")
  | ("document" | "result" | "row" | "value" | "control" | "gridRow")
)[];

export type Parameter =
  /** `value` is given to the field before it. `options` is an object of QUERY_KEYS. `query` gives a Link's filters. */
  | { readonly role: "other" | "document" | "value" | "options" | "query" | "record" | "event" }
  | { readonly role: "callback"; readonly given: Shape }
  | {
      /**
       * `field`: a name or an array of names. `values`: a name, or an object whose keys are names. `columns`: items of
       * a select list or an order. A `table` says whose rows are meant by the parameters that are `of` rows.
       */
      readonly role: "doctype" | "field" | "table" | "values" | "filters" | "columns";
      readonly outcome: Outcome;
      /** Where the outcome differs for an object's keys. */
      readonly forKeys?: Outcome;
      readonly of?: "rows" | "link" | "anyTable";
      /** Set where the fields are given values. */
      readonly access?: "write";
    };

export interface Signature {
  readonly parameters: readonly Parameter[];
  /** Of the DocType that it is about, or of the rows of its `table`. */
  readonly gives?: Shape;
}

/** By name. Of several, a call has the first that it gives every argument of, or else the last. */
export type Api = ReadonlyMap<string, readonly Signature[]>;

export const READ = silent("value", "it reads as undefined");
export const WRITE = silent("value", "the value is not saved");
export const ROW_READ: Outcome = { ...READ, isOfRow: true };
export const ROW_WRITE = harmless("value", "only this copy of the row has it");
export const NO_CONTROL = silent("field", "it gives undefined");
export const CONTROL_USED = raises("field", "it gives undefined, and using that throws a TypeError");
export const NOT_FIRED = harmless("field", "no change of a value fires this event");
export const REFUSED = raises("column", "the server refuses the query");
export const NOT_FETCHED = silent("column", "the list leaves it out");
export const NOT_PRESET = silent("value", "the value is ignored");
const NO_EFFECT = silent("field", "the call does nothing");
export const NOT_FOUND = raises("value", "the server answers that the DocType is not found");
const NOT_LOADED = silent("value", "nothing is found under that name");
export const NO_PAGE = raises("value", "the desk shows that the page is not found");
export const NOT_IN_USE = harmless("value", "it has no effect");
export const NEVER_TRUE = harmless("field", "the test never holds");
const NOT_REDRAWN = harmless("field", "nothing is redrawn");
const THROWS = raises("field", "the call throws an error");
const NO_GRID = raises("table", "the call throws a TypeError");
const NO_ROWS = silent("table", "the call finds no rows");

export const OTHER: Parameter = { role: "other" };
export const OPTIONS: Parameter = { role: "options" };
export const VALUE: Parameter = { role: "value" };
export const RECORD: Parameter = { role: "record" };
export const DOCTYPE: Parameter = { role: "doctype", outcome: NOT_FOUND };
export const FILTERS: Parameter = { role: "filters", outcome: REFUSED };
const SELECTED: Outcome = { ...REFUSED, onNonColumn: NOT_SELECTED };
export const COLUMNS: Parameter = { role: "columns", outcome: SELECTED };
export const VALUE_FILTERS: Parameter = { role: "filters", outcome: { ...REFUSED, servesSingles: true } };
export const VALUE_COLUMNS: Parameter = { role: "columns", outcome: { ...SELECTED, servesSingles: true } };
export const SAVED_VALUES: Parameter = { role: "values", outcome: WRITE, access: "write" };
export const SINGLE_FIELD: Parameter = { role: "field", outcome: raises("field", "the server throws an error") };
const DOCUMENT: Parameter = { role: "document" };
const QUERY: Parameter = { role: "query" };
const LOADED: Parameter = { role: "doctype", outcome: NOT_LOADED };
const LOADED_FILTERS: Parameter = { role: "filters", outcome: READ };

const field = (outcome: Outcome, of?: "rows" | "link" | "anyTable"): Parameter => ({ role: "field", outcome, of });
const table = (outcome: Outcome): Parameter => ({ role: "table", outcome });
const callback = (...given: Shape): Parameter => ({ role: "callback", given });

/** Each row has the names that share a signature, with spaces between them. */
export function api(...rows: readonly (readonly [names: string, parameters: Parameter[], gives?: Shape])[]): Api {
  const signatures = new Map<string, Signature[]>();
  for (const [names, parameters, gives] of rows)
    for (const name of names.split(" ")) signatures.set(name, [...(signatures.get(name) ?? []), { parameters, gives }]);
  return signatures;
}

const JS = "public/js/frappe";

cite(`${JS}/db.js`, "get_single_value");
cite(`${JS}/model/model.js`, "set_value: function");
cite(`${JS}/model/create_new.js`, "frappe.new_doc = ");
cite(`${JS}/model/meta.js`, "has_field: function");
export const FUNCTIONS = api(
  ["frappe.db.get_value", [DOCTYPE, VALUE_FILTERS, VALUE_COLUMNS, callback("result")], ["promise", "reply", "result"]],
  ["frappe.db.get_single_value", [DOCTYPE, SINGLE_FIELD], ["promise", "value"]],
  [
    "frappe.db.set_value",
    [DOCTYPE, OTHER, SAVED_VALUES, VALUE, callback("document")],
    ["promise", "reply", "document"],
  ],
  ["frappe.db.get_list", [DOCTYPE, OPTIONS], ["promise", "list", "result"]],
  ["frappe.db.count", [DOCTYPE, OPTIONS]],
  ["frappe.db.get_doc", [DOCTYPE, OTHER, FILTERS], ["promise", "document"]],
  ["frappe.db.get_link_options", [DOCTYPE, OTHER, FILTERS]],
  ["frappe.db.exists frappe.db.delete_doc frappe.model.delete_doc frappe.model.with_doctype", [DOCTYPE]],
  ["frappe.db.insert", [RECORD], ["promise", "document"]],
  ["frappe.get_doc frappe.model.get_doc", [LOADED, LOADED_FILTERS], ["document"]],
  ["frappe.get_list frappe.model.get_list", [LOADED, LOADED_FILTERS], ["list", "document"]],
  ["frappe.get_children frappe.model.get_children", [LOADED, OTHER, table(NO_ROWS)], ["list", "row"]],
  ["frappe.get_children frappe.model.get_children", [DOCUMENT, table(NO_ROWS)], ["list", "row"]],
  ["frappe.model.get_value", [DOCTYPE, VALUE_FILTERS, VALUE_COLUMNS, callback("result")]],
  ["frappe.model.get_value", [LOADED, LOADED_FILTERS, field(READ)], ["value"]],
  ["frappe.model.has_value", [LOADED, OTHER, field(READ)]],
  ["frappe.model.set_value", [LOADED, OTHER, SAVED_VALUES, VALUE]],
  ["frappe.model.set_value", [LOADED, OTHER, SAVED_VALUES]],
  ["frappe.model.set_value", [DOCUMENT, SAVED_VALUES]],
  ["frappe.model.with_doc", [DOCTYPE], ["promise", "document"]],
  ["frappe.model.get_new_doc", [LOADED], ["document"]],
  ["frappe.model.make_new_doc_and_get_name frappe.get_meta frappe.utils.get_form_link", [LOADED]],
  [
    "frappe.model.can_read frappe.model.can_create frappe.model.can_write frappe.perm.has_perm",
    [{ role: "doctype", outcome: NEVER_TRUE }],
  ],
  ["frappe.model.copy_doc", [DOCUMENT], ["document"]],
  ["frappe.model.add_child", [DOCUMENT, OTHER, table(silent("table", "the row is not saved"))], ["row"]],
  ["frappe.model.add_child", [DOCUMENT, table(NO_GRID)], ["row"]],
  ["frappe.model.clear_table", [DOCUMENT, table(NO_ROWS)]],
  ["frappe.model.round_floats_in frappe.model.validate_missing", [DOCUMENT, field(READ)]],
  ["frappe.new_doc", [DOCTYPE, { role: "values", outcome: NOT_PRESET, access: "write" }, callback("document")]],
  ["frappe.meta.get_docfield", [LOADED, field(NO_CONTROL)]],
  ["frappe.meta.get_field frappe.meta.get_label", [LOADED, field(READ)]],
  ["frappe.model.on", [LOADED, field(NOT_FIRED)]],
  ["frappe.meta.has_field", [LOADED, field(NEVER_TRUE)]],
);

cite(`${JS}/form/form.js`, 'throw "frm.set_value"', { until: 15 });
cite(`${JS}/form/form.js`, "this.fields_dict[opt1].grid.get_field(fieldname).get_query");
cite(`${JS}/form/script_manager.js`, "copy_from_first_row");
/** Of a form, and of its script manager. */
export const FORM_METHODS = api(
  [
    "set_value",
    [{ role: "values", outcome: THROWS, forKeys: silent("field", "the value is skipped"), access: "write" }, VALUE],
  ],
  ["set_query", [field(silent("field", "the query is never used"), "rows"), table(NO_GRID), QUERY]],
  ["set_query", [field(silent("field", "the query is never used")), QUERY]],
  ["set_df_property", [table(NO_GRID), OTHER, OTHER, OTHER, field(NO_EFFECT, "rows")]],
  ["set_df_property toggle_display toggle_reqd toggle_enable scroll_to_field", [field(NO_EFFECT)]],
  ["refresh_field", [field(NOT_REDRAWN)]],
  ["get_field", [field(NO_CONTROL)], ["control"]],
  ["get_docfield", [table(NO_GRID), field(NO_CONTROL, "rows")]],
  ["get_docfield", [field(NO_CONTROL)]],
  ["get_formatted", [field(READ)]],
  ["add_child", [table(NO_GRID), { role: "values", outcome: WRITE, of: "rows", access: "write" }], ["row"]],
  ["clear_table", [table(NO_ROWS)]],
  ["get_sum", [table(NO_ROWS), field(READ, "rows")]],
  ["update_in_all_rows", [table(NO_ROWS), field(WRITE, "rows")]],
  ["copy_from_first_row", [table(NO_GRID), OTHER, field(READ, "rows")]],
  ["set_currency_labels", [field(NOT_REDRAWN, "rows"), OTHER, table(NO_GRID)]],
  ["set_currency_labels", [field(NOT_REDRAWN)]],
  ["set_indicator_formatter", [field(THROWS, "anyTable"), callback("row"), callback("row")]],
  ["add_fetch", [field(NO_EFFECT, "anyTable"), field(REFUSED, "link"), field(WRITE, "anyTable")]],
  ["trigger", [{ role: "event" }, { role: "doctype", outcome: NOT_IN_USE }]],
);

cite(`${JS}/form/grid.js`, "update_docfield_property");
export const GRID_METHODS = api(
  ["update_docfield_property toggle_reqd toggle_enable toggle_display set_column_disp", [field(THROWS)]],
  ["get_field", [field(silent("field", "what is set on it has no effect"))], ["control"]],
  ["get_docfield", [field(NO_CONTROL)]],
  ["set_multiple_add", [field(NO_EFFECT), field(NO_EFFECT)]],
  ["get_selected_children get_data", [], ["list", "document"]],
  ["add_new_row", [], ["document"]],
  ["get_row get_grid_row", [], ["gridRow"]],
);

cite(`${JS}/form/grid_row.js`, "set_field_property");
export const GRID_ROW_METHODS = api(
  ["toggle_editable toggle_display toggle_reqd set_field_property", [field(NO_EFFECT)]],
  ["refresh_field", [field(NOT_REDRAWN)]],
  ["get_field", [field(NO_CONTROL)], ["control"]],
);

cite(`${JS}/web_form/web_form.js`, "on(fieldname, handler)");
export const WEB_FORM_METHODS = api(
  ["set_value", [{ role: "values", outcome: NO_EFFECT, access: "write" }, VALUE]],
  ["set_values", [{ role: "values", outcome: NO_EFFECT, access: "write" }]],
  ["get_value", [field(READ)], ["value"]],
  ["get_field", [field(NO_CONTROL)], ["control"]],
  ["on set_df_property", [field(THROWS)]],
  ["get_values", [], ["document"]],
);

cite(`${JS}/form/script_helpers.js`, "window.refresh_field");
/** Globals that act on the open form. */
export const FORM_GLOBALS = api(
  ["refresh_field refresh_many", [field(NOT_REDRAWN, "rows"), OTHER, table(NO_GRID)]],
  ["refresh_field refresh_many", [field(NOT_REDRAWN)]],
  ["hide_field unhide_field toggle_field set_field_options", [field(NO_EFFECT)]],
  ["precision", [field(harmless("field", "the default precision is used")), DOCUMENT]],
);

cite(`${JS}/model/create_new.js`, "open_mapped_doc");
/** The functions of `frappe` and `frappe.model` after which, a moment later, another form is the open one. */
export const NAVIGATORS: readonly string[] = ["set_route", "new_doc", "open_mapped_doc"];

cite("desk/search.py", "include_disabled", { since: 16 });
/** Keys of a Link's filters that the search takes out for itself. */
export const SEARCH_FLAGS: readonly string[] = ["include_disabled"];

cite("desk/search.py", "standard_queries");
/** The hook by which an app's own function is given every search of a DocType, with its filters. */
export const SEARCH_HOOK = "standard_queries";

/** Whether a property is one that the desk keeps on a document for itself. */
export function isDeskProperty(name: string): boolean {
  return name === "doctype" || name === "localname" || name.startsWith("__");
}
