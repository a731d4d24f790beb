import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FIXTURE } from "../support/bench.js";
import { HOOKS } from "./support.js";

export const APP = "apps/courier/courier";
export const SETUP = `${APP}/install.py`;

const hooksWith = (text) => `${readFileSync(join(FIXTURE, HOOKS), "utf8")}\n${text}\n`;

export const TABLE = `import frappe
from frappe.custom.doctype.custom_field.custom_field import create_custom_fields

FIELDS = {
	"Depot Item": [
		dict(
			fieldname="shelf",
			label=frappe._("Shelf"),
			fieldtype="Data",
			insert_after="rate",
		),
		dict(fieldname="aisle", label="Aisle", insert_after="shelf"),
	],
	("Depot Item", "Depot Transfer"): [
		{"fieldname": "checked_by", "label": "Checked By"},
	],
}

SETTERS = [
	{"doctype": "Depot Item", "fieldname": "rate", "property": "bold", "value": "1"},
]


def after_install():
	create_custom_fields(FIELDS)
	for setter in SETTERS:
		frappe.make_property_setter(setter)
`;

/** An app that makes its customisations in code, which these hooks run. */
export function inCode(code = TABLE, hooks = ["after_install"]) {
  const lines = hooks.map((hook) => `${hook} = "courier.install.after_install"`);
  return { [SETUP]: code, [HOOKS]: hooksWith(lines.join("\n")) };
}

const LOADER = `import json
import os

from frappe.custom.doctype.custom_field.custom_field import create_custom_fields


def after_install():
	folder = os.path.join(os.path.dirname(__file__), "field_lists")
	for name in os.listdir(folder):
		with open(os.path.join(folder, name)) as file:
			create_custom_fields(json.load(file), update=False)
`;

/** An app with a JSON file for each DocType, which its own code loads. */
export function inData(hooks) {
  const rows = { "Depot Item": [{ fieldname: "shelf", fieldtype: "Data", label: "Shelf", module: "Courier" }] };
  return { ...inCode(LOADER, hooks), [`${APP}/field_lists/depot_item.json`]: JSON.stringify(rows, null, 1) };
}

/** An app that exports its Custom Fields by name. */
export function inFixtures() {
  const row = { doctype: "Custom Field", dt: "Depot Item", fieldname: "shelf", name: "Depot Item-shelf" };
  return {
    [HOOKS]: hooksWith(`fixtures = [{"dt": "Custom Field", "filters": [["name", "in", ["Depot Item-shelf"]]]}]`),
    [`${APP}/fixtures/custom_field.json`]: JSON.stringify([{ ...row, fieldtype: "Data", label: "Shelf" }], null, 1),
  };
}
