import { cite } from "./evidence.js";

cite("__init__.py", "def scrub");
/** A name as Frappe spells it in folders and modules. It cannot be reversed. */
export function scrub(name: string): string {
  return name.replace(/[ -]/g, "_").toLowerCase();
}

cite("model/base_document.py", "classname");
/** The class that Frappe looks for in a controller. Case is left alone. */
export function controllerClassName(doctype: string): string {
  return doctype.replace(/[ -]/g, "");
}

cite("__init__.py", "def get_pymodule_path");
/** The segments that Frappe opens for a hook's path, under the app's package. */
export function hookPathSegments(path: string): string[] {
  const segments = path.replace(/^\/+|\/+$/g, "").split("/");
  return segments.includes("public") ? segments : segments.map(scrub);
}

cite("desk/form/meta.py", "def add_code");
cite("model/meta.py", "def get_dashboard_data");
/** The files of a DocType's folder. `*` is its scrubbed name. */
export const DOCTYPE_FILES = {
  schema: "*.json",
  controller: "*.py",
  form: "*.js",
  list: "*_list.js",
  tree: "*_tree.js",
  calendar: "*_calendar.js",
  dashboard: "*_dashboard.py",
  test: "test_*.py",
} as const;

export type FileKind = keyof typeof DOCTYPE_FILES;

cite("desk/form/meta.py", "def get_code_files_via_hooks");
/** The hook through which another app adds each kind of script. */
export const SCRIPT_HOOKS = {
  form: "doctype_js",
  list: "doctype_list_js",
  tree: "doctype_tree_js",
  calendar: "doctype_calendar_js",
} as const;

export type ScriptKind = keyof typeof SCRIPT_HOOKS;
export const SCRIPT_KINDS: readonly ScriptKind[] = ["form", "list", "tree", "calendar"];

/** Apps that Frappe itself publishes. An edit made in one is lost at its next update. */
export const FRAPPE_APPS: readonly string[] = [
  "frappe",
  "erpnext",
  "hrms",
  "payments",
  "lending",
  "education",
  "healthcare",
  "crm",
  "helpdesk",
  "lms",
  "insights",
  "builder",
  "drive",
  "gameplan",
  "wiki",
  "webshop",
  "print_designer",
  "ecommerce_integrations",
];
