import { cite } from "./evidence.js";

cite("database/database.py", "Alias for `set_value`", { until: 14 });
/** Aliases that Frappe has dropped, each with the name that it stood for in the same place. */
export const FORMER_NAMES: ReadonlyMap<string, string> = new Map([["frappe.db.update", "set_value"]]);
