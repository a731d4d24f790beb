import { test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { expectMarked } from "./marked.js";

const FRONT = "apps/courier/frontend";
const API = "apps/courier/courier/api.py";

test("a variable that is named after the DocType is certain, unless it is in a comment", () =>
  expectMarked("Depot Order", "status", {
    [`${FRONT}/package.json`]: "{}",
    [`${FRONT}/src/order.js`]: `const kind = "Depot Order";
show(depotOrder.value?.status); // certain
show(reply.status); // possible
// depotOrder.status was here // possible
mark("depot_order.status"); // possible
`,
  }));

test("names beside it that only this DocType has make a string certain, and no property of a common name", () =>
  expectMarked("Depot Order", "status", {
    [API]: `import frappe
KIND = "Depot Order"
SHOWN = ["name", "handled_by", "due_date", "status"]  # certain
KEPT = '["handled_by", "due_date", "status"]'  # certain
MIXED = ["handled_by", "due_date", "colour", "status"]  # possible
BY_DOCTYPE = {"Depot Order": "status"}  # certain
RECORD = {"doctype": "Depot Order", "status": "Open"}  # certain
@frappe.whitelist()
def show(entry, args):
	print(entry.handled_by, entry.due_date, entry.status)  # possible
	print(args.handled_by, args.due_date, args.status)  # possible
`,
  }));

test("a distinctive name is possible as a keyword or a key", () =>
  expectMarked("Depot Order", "handled_by", {
    [API]: `def make(handled_by=None):
	make_order(handled_by=handled_by)  # possible
	handled_by = None
`,
    "apps/courier/courier/public/js/desk.js": `const { handled_by } = frm.doc.__onload; // possible
orders.insert({ handled_by: "Guest" }); // possible
show(handled_by);
`,
  }));

test("a test of the name that a document was loaded with rules the other DocTypes out", () =>
  expectMarked("Depot Order", "status", {
    [API]: `import frappe
def show(name):
	for kind in ("Depot Order", "Van Route"):
		doc = frappe.get_doc(kind, name)
		print(doc.status)  # certain
		if kind == "Van Route":
			print(doc.status, doc.get("status"))
		elif kind in ("Depot Order",):
			print(doc.status)  # certain
`,
  }));

test("a report's column is possible where the file selects the field", () =>
  expectMarked("Depot Order", "status", {
    [API]: `import frappe
def execute():
	columns = [{"label": "Status", "fieldname": "status"}]  # possible
	return columns, frappe.get_all("Depot Order", ["status"])  # certain
`,
  }));

test("a Property Setter that code makes is of its own DocType's field", () =>
  expectMarked("Depot Order", "status", {
    [API]: `SETTERS = [
	{"doc_type": "Depot Order", "field_name": "status", "property": "hidden"},  # certain
	{"doc_type": "Van Route", "field_name": "status", "property": "hidden"},
]
`,
  }));

test("a grid's columns, and the names that go with a form and its table, are the rows' fields", () =>
  expectMarked("Depot Order Line", "qty", {
    [doctypeFile("depot", "depot_order", ".js")]: `frappe.ui.form.on("Depot Order", {
	setup(frm) {
		frm.get_field("lines").grid.editable_fields = [{ fieldname: "qty", columns: 2 }]; // certain
		elsewhere.fill_down(frm.doc, "lines", "qty"); // certain
		elsewhere.fill_down(frm.doc, "qty"); // possible
	},
});
`,
  }));
