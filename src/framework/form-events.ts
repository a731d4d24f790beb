import { cite } from "./evidence.js";
import { holdsIn, type Span, type Version } from "./version.js";

export interface FormEvent extends Span {
  /** In a table's event, `<table>` stands for the Table field's name in the parent. */
  readonly name: string;
  readonly when: string;
  /** Where they are not `frm` alone, or `frm, cdt, cdn` for a row. */
  readonly parameters?: readonly string[];
}

const FORM = "public/js/frappe/form";

/** What the desk gives a handler of the form, and one of a row. */
export const FORM_PARAMETERS: readonly string[] = ["frm"];
export const ROW_PARAMETERS: readonly string[] = ["frm", "cdt", "cdn"];

cite(`${FORM}/script_manager.js`, "frappe.ui.form.on = ");
/** The calls that register handlers. Each adds to those already there. */
export const REGISTRARS: readonly string[] = ["frappe.ui.form.on", "frappe.ui.form.on_change"];

cite(`${FORM}/script_manager.js`, 'frappe.ui.form.handlers["*"]', { since: 16 });
/** Where `"*"` may stand for every DocType in a registration. */
export const WILDCARD_HANDLERS: Span = { since: 16 };

cite(`${FORM}/script_manager.js`, "eval(client_script)", { until: 14 });
cite(`${FORM}/script_manager.js`, "new Function(client_script)", { since: 15 });
/** Where a DocType's joined scripts run through `eval`, and not as the body of a function. */
export const SCRIPTS_RUN_BY_EVAL: Span = { until: 14 };

cite(`${FORM}/script_manager.js`, 'trigger("setup")');
cite(`${FORM}/form.js`, '"onload_post_render"');
cite(`${FORM}/form.js`, '"after_cancel"');
cite(`${FORM}/form.js`, '"before_discard"', { since: 16 });
cite(`${FORM}/form.js`, '"on_tab_change"', { since: 15 });
cite(`${FORM}/workflow.js`, '"before_workflow_action"');
cite(`${FORM}/footer/form_timeline.js`, '"timeline_refresh"');
cite(`${FORM}/dashboard.js`, '"dashboard_update"');
cite("public/js/frappe/views/communication.js", "get_email_recipients");
cite("public/js/frappe/views/communication.js", "get_email_recipient_filters", { since: 15 });
/** What the desk fires on a form's own DocType, besides the name of each field that changes. */
export const FORM_EVENTS: readonly FormEvent[] = [
  { name: "setup", when: "Once for the form, not for each document" },
  { name: "before_load", when: "Before a document is first shown; drawing waits for it" },
  { name: "onload", when: "When a document is first shown" },
  { name: "refresh", when: "At every drawing, just after custom buttons are cleared" },
  { name: "onload_post_render", when: "After a document's first refresh" },
  { name: "validate", when: "Before a save or submit, but not an update after submit" },
  { name: "before_save", when: "Straight after validate" },
  { name: "after_save", when: "After a save that succeeded" },
  { name: "before_submit", when: "Before a submit" },
  { name: "on_submit", when: "After a submit" },
  { name: "before_cancel", when: "Before a cancel" },
  { name: "after_cancel", when: "After a cancel" },
  { name: "before_discard", when: "Before a draft is discarded", since: 16 },
  { name: "after_discard", when: "After a draft is discarded", since: 16 },
  { name: "on_hide", when: "On leaving the form" },
  { name: "on_tab_change", when: "When another tab is opened", since: 15 },
  { name: "before_workflow_action", when: "Before a workflow action" },
  { name: "after_workflow_action", when: "After a workflow action" },
  { name: "timeline_refresh", when: "When the timeline is drawn" },
  { name: "dashboard_update", when: "When the dashboard's counts arrive" },
  { name: "get_email_recipients", when: "Returns a new email's addresses", parameters: ["frm", "field"] },
  {
    name: "get_email_recipient_filters",
    when: "Returns filters for a new email's contacts",
    parameters: ["frm", "field"],
    since: 15,
  },
];

/** Form events that need a submittable DocType. */
export const SUBMIT_FORM_EVENTS: readonly string[] = ["before_submit", "on_submit", "before_cancel", "after_cancel"];

cite(`${FORM}/form.js`, "this.clear_custom_buttons()");
/** A toolbar button that is added in one of these is cleared before the form shows. */
export const EVENTS_BEFORE_TOOLBAR: readonly string[] = ["setup", "before_load", "onload"];

cite(`${FORM}/grid_row.js`, '"_on_form_rendered"');
/** The one event of a table that fires on the parent. */
export const ROW_FORM_EVENT: FormEvent = { name: "<table>_on_form_rendered", when: "A row's form is opened" };

cite(`${FORM}/grid.js`, '"_add"');
cite(`${FORM}/grid.js`, '"_move"');
cite(`${FORM}/grid.js`, '"_delete"');
cite(`${FORM}/grid_row.js`, '"_remove"');
cite(`${FORM}/grid_row.js`, '"form_render"');
/** What the desk fires on a child DocType, besides the name of each field that changes. */
export const ROW_EVENTS: readonly (FormEvent & { readonly hasRow: boolean })[] = [
  { name: "<table>_add", when: "A row is added in the grid, but not by frm.add_child", hasRow: true },
  { name: "before_<table>_remove", when: "Before a row is removed; a throw keeps it", hasRow: true },
  { name: "<table>_remove", when: "After a row is removed, when it has left locals", hasRow: false },
  { name: "<table>_delete", when: "Once, after the ticked rows or all rows are deleted", hasRow: false },
  { name: "<table>_move", when: "A row is dragged to another place", hasRow: true },
  { name: "form_render", when: "A row's form is opened", hasRow: true },
];

cite(`${FORM}/controls/table_multiselect.js`, "}_remove`", { since: 16 });
/** A Table MultiSelect has no grid. These are the only row events that it fires, and only in these versions. */
export const MULTISELECT_EVENTS: Span & { readonly names: readonly string[] } = {
  since: 16,
  names: ["<table>_add", "before_<table>_remove", "<table>_remove"],
};

/** Names that look like form events and that the desk never fires, each with the one that is meant. */
export const FORM_LOOK_ALIKES: ReadonlyMap<string, string> = new Map([
  ["on_cancel", "after_cancel"],
  ["after_submit", "on_submit"],
  ["on_update", "after_save"],
  ["on_save", "after_save"],
  ["after_insert", "after_save"],
  ["before_insert", "before_save"],
  ["before_validate", "validate"],
  ["on_load", "onload"],
  ["after_load", "onload_post_render"],
  ["on_refresh", "refresh"],
  ["on_discard", "after_discard"],
]);

/** Controller hooks that the desk has nothing like. */
export const SERVER_ONLY_EVENTS: readonly string[] = ["on_trash", "after_delete", "on_update_after_submit"];

cite("workflow/doctype/workflow/workflow.py", "def create_custom_field_for_workflow_state");
cite("model/workflow.py", "def validate_workflow");
/**
 * The field that a Workflow adds to its DocType on the site, unless it is told another name.
 * Saving checks a change of it against the roles of the workflow's transitions, whatever the flags.
 */
export const WORKFLOW_FIELD = "workflow_state";

export function formEventsIn(version: Version): FormEvent[] {
  return FORM_EVENTS.filter((event) => holdsIn(version, event));
}

/** An event's name for one table. */
export function eventFor({ name }: FormEvent, table: string): string {
  return name.replace("<table>", () => table);
}
