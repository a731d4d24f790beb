import { words } from "../syntax/words.js";
import { cite } from "./evidence.js";

/** What is done with a call's first argument. */
export type Interpreter = "sql" | "python" | "template" | "shell";

export interface Interpreting {
  readonly interpreter: Interpreter;
  readonly parameter: string;
  /** A flag without which the argument is not interpreted. */
  readonly onlyWith?: string;
}

cite("database/database.py", "def sql_list");
cite("utils/jinja.py", "from_string(template)");
cite("utils/__init__.py", "def execute_in_shell");
export const INTERPRETING: ReadonlyMap<string, Interpreting> = new Map<string, Interpreting>([
  ...each("frappe.db.sql frappe.db.sql_list frappe.db.sql_ddl", { interpreter: "sql", parameter: "query" }),
  ...each("eval exec", { interpreter: "python", parameter: "source" }),
  ...each("frappe.render_template frappe.utils.jinja.render_template", {
    interpreter: "template",
    parameter: "template",
  }),
  ...each("os.system", { interpreter: "shell", parameter: "command" }),
  ...each("os.popen subprocess.getoutput subprocess.getstatusoutput frappe.utils.execute_in_shell", {
    interpreter: "shell",
    parameter: "cmd",
  }),
  ...each("subprocess.run subprocess.call subprocess.check_call subprocess.check_output subprocess.Popen", {
    interpreter: "shell",
    parameter: "args",
    onlyWith: "shell",
  }),
]);

export interface Writing {
  readonly permission: string;
  /** Whether it runs the controller's hooks, and checks permissions unless it is told to ignore them. */
  readonly checks: boolean;
}

interface WritingFunction extends Writing {
  /** The parameters for the DocType, and for the name or the filters. */
  readonly parameters: readonly [string, string];
}

cite("database/database.py", "def set_value");
cite("model/delete_doc.py", "def check_permission_and_not_submitted");
export const WRITING: ReadonlyMap<string, WritingFunction> = new Map<string, WritingFunction>([
  ...each("frappe.db.set_value", { parameters: ["dt", "dn"], permission: "write", checks: false }),
  ...each("frappe.db.delete", { parameters: ["doctype", "filters"], permission: "delete", checks: false }),
  ...each("frappe.delete_doc", { parameters: ["doctype", "name"], permission: "delete", checks: true }),
  ...each("frappe.model.rename_doc.rename_doc", { parameters: ["doctype", "old"], permission: "write", checks: true }),
]);

cite("model/document.py", "if self.flags.ignore_permissions");
cite("model/document.py", "def db_set");
export const WRITING_METHODS: ReadonlyMap<string, Writing> = new Map([
  ["db_set", { permission: "write", checks: false }],
  ["db_update", { permission: "write", checks: false }],
  ["save", { permission: "write", checks: true }],
  ["insert", { permission: "create", checks: true }],
  ["submit", { permission: "submit", checks: true }],
  ["cancel", { permission: "cancel", checks: true }],
  ["delete", { permission: "delete", checks: true }],
]);

cite("__init__.py", "validate_and_sanitize_search_inputs");
export const SEARCH_DECORATOR = {
  name: "validate_and_sanitize_search_inputs",
  /** It leaves `txt` and `filters` as they came. */
  cleans: ["doctype", "searchfield", "start", "page_len"],
};

/** Decorators that neither change an argument nor ask who calls. */
export const NEUTRAL_DECORATORS = words("whitelist read_only rate_limit staticmethod redis_cache request_cache");

/** They raise unless the document exists, and check no permission. */
export const LOADING = words("frappe.get_doc frappe.get_cached_doc frappe.get_lazy_doc");

cite("__init__.py", 'kwargs["ignore_permissions"] = True');
/** They bind or escape what they look for, and check no permission. */
export const LOOKING_UP = words(`
  frappe.get_all frappe.get_value frappe.get_cached_value frappe.db.get_all frappe.db.get_value frappe.db.get_values
  frappe.db.exists frappe.db.count frappe.db.get_single_value frappe.get_single frappe.get_last_doc`);

/** They take any text without raising, and give none of it back in a form that could be run. */
export const ACCEPTING = words(`
  print len bool isinstance type repr json.dumps shlex.quote frappe.as_json frappe.db.escape frappe.utils.cint
  frappe.utils.flt frappe.utils.sbool frappe._ frappe.bold frappe.msgprint frappe.throw frappe.log_error frappe.errprint`);

/** Modules and built-ins that know nothing of who may do what. */
export const UNGUARDED_MODULES = words(`
  frappe json re os math datetime time calendar dateutil collections itertools copy decimal string random traceback ast
  int float round abs sum min max any all range map filter zip next iter open getattr setattr hasattr Exception ValueError`);

/** In the name of something that may decide whether the caller is allowed. */
export const MAY_GUARD =
  /permi(ssion|tted)|only_for|role|auth|verif|signature|hmac|digest|access|token|secret|otp|passw|login|header|session|set_user|get_list$|get_mapped_doc|workflow|_request$|^frappe\.(client|desk|conf|set_value|rename_doc|call|get_attr|get_print|attach_print)/i;

/** In the name of an argument that only the right person may know. */
export const MAY_BE_SECRET = /token|secret|signature|hash|otp|passw|uuid|(^|_)(key|pin)$/i;

function each<const Fact>(paths: string, fact: Fact): [string, Fact][] {
  return [...words(paths)].map((path) => [path, fact]);
}
