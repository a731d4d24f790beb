import { cite } from "./evidence.js";

cite("database/database.py", "Alias for `set_value`", { until: 14 });
/** Aliases that Frappe has dropped, each with the name that it stood for in the same place. */
export const FORMER_NAMES: ReadonlyMap<string, string> = new Map([["frappe.db.update", "set_value"]]);

cite("utils/safe_exec.py", "make_get_request=frappe.integrations.utils.make_get_request");
/** What only a Server Script finds on `frappe`, and the module that an app imports it from. */
export const SCRIPT_ONLY_NAMES: ReadonlyMap<string, string> = new Map(
  ["get", "post", "put"].map((verb) => [`make_${verb}_request`, "frappe.integrations.utils"]),
);
