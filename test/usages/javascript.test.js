import { test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { expectMarked } from "./marked.js";

const FORM = doctypeFile("depot", "depot_order", ".js");
const HOOKED = "apps/courier/courier/public/js/depot_order.js";
const ROUTE = doctypeFile("courier", "van_route", ".js");

test("a form's scripts, their helpers and their controller's base class", () =>
  expectMarked("Depot Order", "status", {
    [FORM]: `frappe.ui.form.on("Depot Order", {
	status(form) { // certain
		const { status } = form.doc; // certain
		form.set_value("status", status); // certain
		form.set_value({ status: "Open" }); // certain
		form.set_value("customer", "status");
		form.toggle_display(["total", "status"], true); // certain
		form.set_df_property("status", "hidden", 1); // certain
		form.fields_dict["status"].refresh(); // certain
		["status"].forEach((name) => form.toggle_reqd(name)); // certain
		form.set_query("handled_by", () => ({ filters: { status: "Active" } }));
		frappe.msgprint(__("status")); // frm.doc.status
		frappe.call({ method: "depot.api.go", args: { status } });
		frappe.prompt({ fieldname: "status", fieldtype: "Data" }, (values) => values.status);
		show(form.doc);
		depot.tools.paint(form);
		fetch("/x").then((reply) => reply.status); // possible
	},
});

function show(order) {
	return \`\${order?.status}\`; // certain
}

depot.OrderController = class extends depot.BaseController {};
`,
    [HOOKED]: `frappe.ui.form.on("Depot Order", "status", refresh); // certain
function refresh(f) {
	f.doc.status; // certain
}
cur_frm.cscript.onload = (doc) => doc.status; // certain
`,
    "apps/depot/depot/public/js/base.js": `depot.BaseController = class {
	status() {} // certain
	refresh() {
		if (this.frm.doc.doctype === "Van Route") return this.frm.doc.status;
		return this.frm.doc.status; // certain
	}
};
`,
    "apps/depot/depot/public/js/tools.js": `depot.tools = {
	paint(form) {
		return form.doc.status; // certain
	},
};
`,
    [ROUTE]: `frappe.ui.form.on("Van Route", {
	status(frm) {
		frm.set_value("status", frm.doc.status);
		frm.set_query("depot_order", "stops", () => ({ filters: { status: "Open" } })); // certain
		frappe.db.get_value("Depot Order", "x", "status").then(({ message }) => // certain
			message.status); // certain
		frappe.db.get_value("Van Route", "x", "status", (route) => route.status);
		frappe.db.get_list("Depot Order", { filters: [["status", "=", "Open"]] }); // certain
		frappe.db.set_value("Depot Order", "x", "status", "Open"); // certain
		frappe.call({
			method: "frappe.client.get_list",
			args: { doctype: "Depot Order", fields: ["status"] }, // certain
			callback: (reply) => reply.message[0].status, // certain
		});
	},
});
`,
  }));

test("rows of a table", () =>
  expectMarked("Depot Order Line", "qty", {
    [FORM]: `frappe.ui.form.on("Depot Order", {
	refresh(frm) {
		for (const line of frm.doc.lines) line.qty; // certain
		(frm.doc.lines || []).forEach((line) => line.qty); // certain
		$.each(frm.doc.lines, (i, line) => line.qty); // certain
		frm.doc.lines.reduce((sum, { qty }) => sum + qty, 0); // certain
		frm.add_child("lines", { qty: 1 }); // certain
		frm.fields_dict.lines.grid.toggle_reqd("qty", true); // certain
		frm.set_query("qty", "lines", () => ({})); // certain
		frm.set_query("item", "lines", (doc, cdt, cdn) => locals[cdt][cdn].qty); // certain
		frm.set_value("qty", frm.doc.qty);
	},
	qty() {},
});

frappe.ui.form.on("Depot Order Line", {
	qty(frm, cdt, cdn) { // certain
		const row = locals[cdt][cdn];
		row.qty; // certain
		frappe.get_doc(cdt, cdn).qty; // certain
		frappe.model.set_value(cdt, cdn, "qty", 1); // certain
		frappe.model.set_value(row.doctype, row.name, { qty: 1 }); // certain
		frm.doc.qty;
	},
});
`,
    [ROUTE]: `frappe.ui.form.on("Van Route Stop", {
	qty(frm, cdt, cdn) {
		frm.doc.stops.map((stop) => stop.qty + locals[cdt][cdn].qty);
	},
});
`,
  }));

test("a table's own events, and the form that a row's handler is given", () =>
  expectMarked("Depot Order", "lines", {
    [FORM]: `frappe.ui.form.on("Depot Order Line", {
	lines_add(frm) { // certain
		frm.refresh_field("lines"); // certain
		frm.set_query("item", "lines", () => ({})); // certain
	},
	form_render() {},
});
`,
    [HOOKED]: `frappe.ui.form.on("Depot Order Line", {
	before_lines_remove() {}, // certain
});
`,
  }));

test("a field called length is not the length of a table", () =>
  expectMarked("Depot Order Line", "length", {
    "apps/courier/courier/courier/custom/depot_order_line.json": JSON.stringify({
      custom_fields: [{ dt: "Depot Order Line", fieldname: "length", fieldtype: "Float" }],
    }),
    [FORM]: `frappe.ui.form.on("Depot Order", "refresh", (frm) => {
	const rows = frm.doc.lines;
	if (frm.doc.lines.length && rows.length) return;
	rows[0].length; // certain
	rows.map((row) => row.length); // certain
	frm.set_indicator_formatter("item", (doc) => doc.length); // certain
});
`,
  }));

test("list settings", () =>
  expectMarked("Depot Order", "status", {
    [doctypeFile("depot", "depot_order", "_list.js")]: `const isOpen = (row) => row.status === "Open"; // certain
frappe.listview_settings["Depot Order"] = {
	add_fields: ["status"], // certain
	filters: [["status", "!=", "Cancelled"]], // certain
	get_indicator(doc) {
		if (isOpen(doc)) return ["Open", "blue", "docstatus,=,1|status,=,Open"]; // certain
	},
	formatters: {
		status: (value) => value, // certain
	},
};
`,
    [doctypeFile("courier", "van_route", "_list.js")]: `frappe.listview_settings["Van Route"] = {
	add_fields: ["status"],
	get_indicator: (doc) => [doc.status, "blue", "status,=," + doc.status],
};
`,
  }));
