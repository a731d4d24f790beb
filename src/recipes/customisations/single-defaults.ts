import type { App } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import { cite } from "../../framework/evidence.js";
import { addToSetup, type SetupModule } from "./setup-module.js";

cite("installer.py", "def init_singles");
/** Frappe saves every Single when its own app is installed, and runs no patch when another app is. */
const DEFAULTS: SetupModule = {
  stem: "single_defaults",
  variable: "SINGLES",
  apply: "set_single_defaults",
  hooks: ["after_sync"],
  code: `import frappe

# These are saved before this app is installed, so they do not take its fields' defaults by themselves.
SINGLES = []


def set_single_defaults():
	for doctype in SINGLES:
		stored = frappe.db.get_singles_dict(doctype)
		if not stored:
			continue
		frappe.clear_cache(doctype=doctype)
		blank = frappe.new_doc(doctype)
		for field in frappe.get_meta(doctype).get_custom_fields():
			if field.default and field.fieldname not in stored:
				frappe.db.set_single_value(doctype, field.fieldname, blank.get(field.fieldname))`,
};

/** Has another app's Single take the defaults of its Custom Fields when this app is installed. */
export function setDefaultsOnInstall(change: Change, app: App, doctype: string): void {
  addToSetup(change, app, DEFAULTS, doctype);
}
