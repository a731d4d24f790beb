import { cite } from "./evidence.js";

const FORM = "public/js/frappe/form";

cite(`${FORM}/script_manager.js`, "window.extend_cscript = ");
cite(`${FORM}/script_manager.js`, "make(ControllerClass)");
/** The class that every form starts with, and that a form's own class derives from. */
export const BASE_FORM_CLASS = "frappe.ui.form.Controller";

cite(`${FORM}/script_manager.js`, '"custom_" + event_name');
/** The member of `frm.cscript` that runs last for an event: after every handler, and after the class's method. */
export function lastMemberFor(event: string): string {
  return `custom_${event}`;
}

cite(`${FORM}/form.js`, "initialize_new_doc()");
/** What fires, in this order, when a form first shows a document. */
export const LOADING_EVENTS: readonly string[] = ["setup", "before_load", "onload", "refresh", "onload_post_render"];

cite(`${FORM}/form.js`, "get_docfield(fieldname1, fieldname2)");
cite(`${FORM}/grid.js`, "update_docfield_property(fieldname, property, value)");
/** The first of those in which a property can be set for every document, and why no earlier one serves. */
export const FIRST_EVENTS = {
  field: { event: "onload", why: "Each document has its own copy of a field, and setup runs for the first alone" },
  column: { event: "refresh", why: "A grid ignores a change to its fields until it has been drawn" },
} as const;

/** A function that sets one property of the fields that its first argument names. */
export interface PropertySetter {
  readonly property: string;
  /** Whether a true second argument turns the property off. */
  readonly isInverse?: boolean;
}

cite(`${FORM}/form.js`, "toggle_display(fnames, show)");
cite(`${FORM}/grid.js`, "set_column_disp(fieldname, show)");
/** The methods that a form or a grid has for this. */
export const PROPERTY_SETTERS: ReadonlyMap<string, PropertySetter> = new Map([
  ["toggle_display", { property: "hidden", isInverse: true }],
  ["set_column_disp", { property: "hidden", isInverse: true }],
  ["toggle_enable", { property: "read_only", isInverse: true }],
  ["toggle_reqd", { property: "reqd" }],
]);

cite(`${FORM}/script_helpers.js`, "window.unhide_field");
/** The older globals, each with the value that it gives to `hidden`. */
export const HIDING_GLOBALS: ReadonlyMap<string, boolean> = new Map([
  ["hide_field", true],
  ["unhide_field", false],
]);

cite("public/js/frappe/ui/page.js", "remove_inner_button(label, group)");
cite(`${FORM}/form.js`, "change_custom_button_type(label, group, type)");
/** What a form's or its page's method does to a toolbar button, and which argument is the button's group. */
export const BUTTON_METHODS: ReadonlyMap<string, { action: "add" | "remove" | "style"; groupAt?: number }> = new Map([
  ["add_custom_button", { action: "add", groupAt: 2 }],
  ["add_inner_button", { action: "add", groupAt: 2 }],
  ["remove_custom_button", { action: "remove", groupAt: 1 }],
  ["remove_inner_button", { action: "remove", groupAt: 1 }],
  ["change_custom_button_type", { action: "style", groupAt: 1 }],
  ["change_inner_button_type", { action: "style", groupAt: 1 }],
  ["clear_custom_buttons", { action: "remove" }],
  ["clear_inner_toolbar", { action: "remove" }],
]);
