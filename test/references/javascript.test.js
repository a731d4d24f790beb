import { test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { expectReferences } from "./marked.js";

const FORM = doctypeFile("depot", "depot_order", ".js");
const HOOKED = "apps/courier/courier/public/js/depot_order.js";
const ROUTE = doctypeFile("courier", "van_route", ".js");
const SHARED = "apps/depot/depot/public/js/shared.js";

/** `«name»` stands for a field of one DocType, and `‹name›` for one of another. */
const of = (text, first, second) =>
  text.replace(/«([^|»]*)»/g, `«$1|${first}»`).replace(/‹([^›]*)›/g, `«$1|${second}»`);
const order = (text) => of(text, "Depot Order", "Depot Order Line");
const route = (text) => of(text, "Van Route", "Depot Order");

test("a form's document, controls and methods", () =>
  expectReferences({
    [FORM]: order(`frappe.ui.form.on("Depot Order", {
	«status»(form) {
		const { «status», «total»: sum } = form.doc;
		form.set_value("«statos»", status);
		form.set_value({ «priority»: "Urgent", «lines»: [{ ‹qty›: 1 }] });
		form.toggle_display(["«total»", "«customer»"], true);
		["«due_date»"].forEach((name) => form.toggle_reqd(name));
		form.fields_dict["«lines»"].grid.update_docfield_property("‹rate›", "hidden", 1);
		form.set_df_property("«lines»", "hidden", 1, form.docname, "‹amount›");
		form.get_field("«lines»").grid.grid_rows[0].doc.‹qty›;
		form.add_fetch("‹item›", "«item_name|Depot Item»", "‹item_name›");
		form.doc.doctype + form.doc.__islocal + form.doc._own + form.doc.«lines».length;
	},
	helper() {},
});
`),
    [HOOKED]: order(`frappe.ui.form.on("Depot Order", "«status»", refresh);
function refresh(f) {
	f.doc.«status»;
	refresh_field("«total»");
}
cur_frm.cscript.‹qty› = (doc, cdt, cdn) => doc.«total» + locals[cdt][cdn].‹rate›;
`),
  }));

test("rows, through loops, callbacks and the model", () =>
  expectReferences({
    [FORM]: order(`frappe.ui.form.on("Depot Order Line", {
	‹qty›(frm, cdt, cdn) {
		const row = locals[cdt][cdn];
		frappe.model.set_value(cdt, cdn, "‹amount›", row.‹qty› * frappe.get_doc(cdt, cdn).‹rate›);
		frappe.model.set_value(row.doctype, row.name_of_it(), { ‹qty›: 1 });
		refresh_field("‹amount›", cdn, row.‹parentfield›);
		for (const line of frm.doc.«lines» || []) line.‹qty›;
		$.each(frm.doc.«lines», (i, line) => line.‹qty›);
		frm.doc.«lines».filter(Boolean).reduce((sum, { ‹qty› }) => sum + qty, 0);
		Object.assign(frm.add_child("«lines»", { ‹qty›: 1 }), { ‹rate›: 2 });
		frm.trigger("‹rate›", cdt, cdn);
		frm.events.total_up(frm, cdt, cdn);
	},
	before_«lines»_remove() {},
});
frappe.ui.form.on("Depot Order", {
	total_up(frm, cdt, cdn) {
		locals[cdt][cdn].‹amount›;
	},
});
`),
  }));

test("a variable has the type of the writes that reach it", () =>
  expectReferences({
    [FORM]: order(`frappe.ui.form.on("Depot Order", "refresh", (frm) => {
	var each = frm.doc;
	each.«total»;
	var each = frm.doc.«lines»[0];
	each.‹qty›;
	if (late) each = frappe.get_doc("Depot Item", "x");
	each.«rate|Depot Item,Depot Order Line»;
	if (later) each = lookUp();
	each.«rate|Depot Item,Depot Order Line+»;
	const kept = [];
	kept.push(frm.doc);
	kept[0].«total»;
});
`),
  }));

test("queries and their results", () =>
  expectReferences({
    [ROUTE]:
      route(`frappe.db.get_value("Depot Order", { ‹customer›: "x" }, "‹status›").then(({ message }) => message.‹status›);
frappe.db.get_value("Van Route", "x", ["«van»", "«driver» as who"], (found) => found.«van» + found.who);
frappe.db.get_list("Depot Order", {
	fields: ["sum(‹total›) as sum", "‹handled_by›.«email|User»"],
	filters: [["‹status›", "=", "Open"], ["Depot Order Line", "«qty|Depot Order Line»", ">", 1]],
	or_filters: { «rate|Depot Order Line»: 1 },
	order_by: "‹due_date› desc, ‹total›",
});
frappe.call({
	method: "frappe.client.get_list",
	args: { doctype: "Depot Order", fields: chosen },
	callback: (reply) => reply.message[0].«anything|Depot Order+»,
});
frappe.call({ method: "courier.api.go", args: { status: 1 }, callback: (reply) => reply.message.status });
async function load() {
	return (await frappe.db.get_doc("Depot Order", "x")).‹lines›[0].«qty|Depot Order Line»;
}
`),
  }));

test("a Link's filters are on its target, unless the app's own query reads them", () =>
  expectReferences({
    [ROUTE]: route(`frappe.ui.form.on("Van Route", "setup", (frm) => {
	frm.set_query("«depot_order|Van Route Stop»", "«stops»", (doc, cdt, cdn) => {
		const filters = { ‹status›: doc.«status» };
		filters.‹customer› = locals[cdt][cdn].«address|Van Route Stop»;
		return { filters };
	});
	frm.set_query("«driver»", () => ({ query: "courier.api.drivers", filters: { «shift|User?»: 1 } }));
	frm.fields_dict.«driver».get_query = () => ({ filters: { «enabled|User»: 1 } });
	frappe.prompt(
		{ fieldname: "status", fieldtype: "Link", options: "Depot Order", get_query: () => ({ filters: { ‹total›: 0 } }) },
		(values) => values.status,
	);
	frappe.route_options = { ‹priority›: "Urgent" };
	frappe.set_route("List", "Depot Order");
	frappe.new_doc("Depot Order", { ‹customer›: "x" });
});
`),
  }));

test("shared helpers and base classes serve the forms that use them", () =>
  expectReferences({
    [FORM]: `depot.OrderController = class extends depot.BaseController {
	onload() {
		const me = this;
		depot.tools.paint(me.frm);
		return me.frm.doc.«total|Depot Order»;
	}
};
extend_cscript(cur_frm.cscript, new depot.OrderController({ frm: cur_frm }));
`,
    [ROUTE]: "cur_frm.script_manager.make(depot.BaseController);\n",
    [SHARED]: `depot.BaseController = class extends frappe.ui.form.Controller {
	«status|Depot Order,Van Route+»(doc) {
		doc.«status|Depot Order,Van Route+»;
		if (this.frm.doc.doctype === "Van Route") return this.frm.doc.«van|Van Route»;
		return this.frm.doc.«total|Depot Order+»;
	}
};
depot.tools = { paint: (form) => form.doc.«status|Depot Order+» };
`,
  }));

test("an included script runs in the form that includes it", () =>
  expectReferences({
    [FORM]: '{% include "depot/public/js/shared.js" %}\n',
    [SHARED]: order("cur_frm.cscript.refresh = (doc) => doc.«total»;\n"),
  }));

test("one registration for several DocTypes is narrowed by tests of doctype", () =>
  expectReferences({
    [SHARED]: route(`for (const name of ["Depot Order", "Van Route"])
	frappe.ui.form.on(name, "refresh", (frm) => {
		frm.doc.«status|Depot Order,Van Route»;
		switch (frm.doctype) {
			case "Van Route":
				frm.doc.«van»;
		}
		if (!["Depot Order"].includes(frm.doc.doctype)) return;
		frm.doc.‹total›;
	});
`),
  }));

test("list, calendar and web form scripts", () =>
  expectReferences({
    [doctypeFile("depot", "depot_order", "_list.js")]: order(`const isOpen = (row) => row.«status» === "Open";
frappe.listview_settings["Depot Order"] = {
	add_fields: ["«status»"],
	filters: [["«status»", "!=", "Cancelled"]],
	get_indicator(doc) {
		if (isOpen(doc)) return ["Open, late", "blue", "«docstatus»,=,1|«status»,=," + doc.«status»];
	},
	formatters: { «total»: (value, df, doc) => value.total + doc.«total» },
	onload: (view) => view.get_checked_items().map((row) => row.«customer»),
};
frappe.views.calendar["Depot Order"] = { field_map: { start: "«due_date»", allDay: "allDay" } };
`),
    "apps/depot/depot/depot/web_form/order/order.json": '{"doc_type": "Depot Order"}',
    "apps/depot/depot/depot/web_form/order/order.js": 'frappe.web_form.get_value("«customer|Depot Order+»");\n',
  }));

test("DocTypes and options", () =>
  expectReferences(
    {
      [FORM]: `frappe.ui.form.on("«Depot Order|DocType»", "refresh", (frm) => {
	const { status } = frm.doc;
	if (status === "«Opne|Depot Order.status»" || in_list(["«Urgent|Depot Order.priority»"], frm.doc.priority))
		frm.set_value("status", late ? "«Packed|Depot Order.status»" : "");
	frm.doc.status.includes("Op");
	frappe.db.count("«Van Route|DocType»", { filters: { status: late ? ["!=", "«Done|Van Route.status»"] : "planned" } });
	frappe.prompt({ fieldtype: "Link", options: "«Custmer|DocType»" });
	frappe.prompt({ fieldtype: "Select", options: "User" });
	frappe.set_route("Form", "«Van Route|DocType»", "x");
	frappe.set_route("query-report", "Late Orders");
});
`,
    },
    ["doctype", "option"],
  ));

test("Vue components and typed modules", () =>
  expectReferences({
    "apps/courier/frontend/src/Orders.vue": order(`<template>
  <p v-for="(each, at) in orders.data" :key="each.«name»" @click="open(each.«status»); close()">
    {{ each.«total» }} {{ broken( }}
    <Row v-slot="{ each }">{{ each.status }}</Row>
  </p>
  <b v-if="current.«priority»">status</b>
</template>
<script setup lang="ts">
const orders = createListResource({ doctype: "Depot Order", fields: ["«status»"], orderBy: "«total» asc" });
const one = createDocumentResource({ doctype: "Depot Order", name: "x" });
const current = computed(() => one.doc as Order);
one.setValue.submit({ «status»: current.value.«lines»[0].‹qty› });
</script>
`),
    "apps/courier/frontend/src/Orders.tsx": order(`export function Orders() {
  const { data } = useFrappeGetDocList<Order>("Depot Order", { fields: ["«total»"], orderBy: { field: "«status»" } });
  call("frappe.client.set_value", { doctype: "Depot Order", name: "x", fieldname: "«customer»", value: "y" });
  return data?.map((each: Order) => <p>{each.«total»}</p>);
}
`),
  }));

test("cur_frm is another form once the script has left for one", () =>
  expectReferences({
    [FORM]: order(`frappe.ui.form.on("Depot Order", "refresh", (frm) => {
	frappe.new_doc("Van Route").then(() => cur_frm.set_value("van", frm.doc.«customer»));
	cur_frm.doc.«total»;
});
`),
  }));
