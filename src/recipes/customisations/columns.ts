import type { App } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import { cite } from "../../framework/evidence.js";
import { addToSetup, type SetupModule } from "./setup-module.js";

cite("modules/utils.py", "update_schema");
/** Not a patch: that would run before the setter is synced, and never on a new site. */
const COLUMNS: SetupModule = {
  stem: "columns",
  variable: "DOCTYPES",
  apply: "sync_columns",
  hooks: ["after_sync", "after_migrate"],
  code: `import frappe

# A Property Setter for a length, a type or unique does not alter the column by itself.
DOCTYPES = []


def sync_columns():
	for doctype in DOCTYPES:
		if frappe.db.exists("DocType", doctype):
			frappe.clear_cache(doctype=doctype)
			frappe.db.updatedb(doctype)`,
};

/** Has the DocType's table follow its Property Setters, at the end of an install and of each migrate. */
export function syncColumns(change: Change, app: App, doctype: string): void {
  addToSetup(change, app, COLUMNS, doctype);
}
