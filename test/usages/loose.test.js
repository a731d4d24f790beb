import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";
import { expectMarked, placesUnder } from "./marked.js";

const FRONT = "apps/courier/frontend";
const SCRIPT = "apps/courier/courier/public/js/desk.js";
const OWN_PAGE = "apps/depot/depot/depot/doctype/depot_order/templates/depot_order.html";
const OTHER_PAGE = "apps/courier/courier/www/track.html";

test("a template or a front end is matched as text where it is tied to the DocType, or the name is distinctive", async () => {
  const bench = await served({
    [OWN_PAGE]: "{{ status }}\n{{ handled_by }}\n",
    [OTHER_PAGE]: "{{ row.status }}\n{{ line.handled_by }}\n",
    [`${FRONT}/package.json`]: "{}",
    [`${FRONT}/src/Order.vue`]: '<p>The status</p>\n<b>{{ order.status }}</b>\nuseList("Depot Order", ["status"])\n',
    [`${FRONT}/src/store.js`]: "reply.status;\nentry.handled_by;\n",
    [`${FRONT}/node_modules/orders/index.js`]: "order.handled_by;\n",
    "apps/courier/courier/public/lib/orders.ts": "order.handled_by;\n",
  });
  const possible = async (field) =>
    placesUnder(await bench.ok("find_field_usages", { doctype: "Depot Order", field }), "Possible").sort();
  expect(await possible("status")).toEqual([`${FRONT}/src/Order.vue:2`, `${FRONT}/src/Order.vue:3`, `${OWN_PAGE}:1`]);
  expect(await possible("handled_by")).toEqual([`${OTHER_PAGE}:2`, `${FRONT}/src/store.js:2`, `${OWN_PAGE}:2`]);
});

test("a distinctive name is possible as a property of anything, and as a column that is kept for a query", () =>
  expectMarked("Depot Order", "handled_by", {
    [SCRIPT]: `frappe.boot.orders.forEach((each) => each.handled_by); // possible
columns.add("count(handled_by)"); // possible
this.handled_by();
frappe.msgprint("handled_by is empty");
`,
    "apps/courier/courier/api.py": `def columns(fields):
	fields.append("handled_by as user")  # possible
	fields.append("owner as handled_by")
`,
  }));

test("a common name is not", () =>
  expectMarked("Depot Order", "status", {
    [SCRIPT]: `frappe.boot.orders.forEach((order) => order.status);
`,
    "apps/courier/courier/public/js/other.js": `frappe.db.get_value("Depot Order", "x", "status"); // certain
`,
  }));

test("an event that is triggered for a row is of the row's field", () =>
  expectMarked("Depot Order Line", "qty", {
    [doctypeFile("depot", "depot_order", ".js")]: `frappe.ui.form.on("Depot Order Line", {
	item(frm, cdt, cdn) {
		frm.trigger("qty", cdt, cdn); // certain
		frm.script_manager.trigger("qty", "Depot Order Line", cdn); // certain
		frm.trigger("qty");
	},
});
`,
  }));

test("a row's parentfield may be the table", () =>
  expectMarked("Depot Order", "lines", {
    [doctypeFile("courier", "poem", ".json")]: '{"name": "Poem", "fields": [{"fieldname": "lines"}]}',
    [SCRIPT]: `if (row.parentfield === "lines") show("lines are due"); // possible
if (row.parenttype === "lines") return;
`,
    "apps/courier/courier/api.py": `def rows():
	frappe.get_all("Depot Order Line", {"parentfield": "lines"})  # certain
	frappe.get_all("Depot Order Line", {"item": "lines"})
	frappe.db.sql("select 1 from tabRow where parentfield = 'lines'")  # possible
`,
  }));

test("a script or a template that is not in an encoding that can be read is named, with the cause", async () => {
  const inUtf16 = Buffer.from("\uFEFFdoc.status", "utf16le");
  const bench = await served({ [SCRIPT]: inUtf16, [OWN_PAGE]: inUtf16 });
  const answer = await bench.ok("find_field_usages", { doctype: "Depot Order", field: "status" });
  const [, notSearched] = answer.split("Not searched:");
  for (const path of [SCRIPT, OWN_PAGE]) expect(notSearched).toMatch(new RegExp(`${path}.*UTF-16`));
});

test("code in a long Python string, and a template that is named after the DocType, are possible", async () => {
  const template = "apps/courier/courier/templates/generators/depot_order.html";
  const setup = "apps/courier/courier/setup.py";
  const bench = await served({
    [template]: "<h1>{{ status }}</h1>\n",
    [setup]: `DOCTYPE = "Depot Order"
SCRIPT = """
  row.trigger("status")
  status() {
  // the status of it
"""
`,
  });
  const answer = await bench.ok("find_field_usages", { doctype: "Depot Order", field: "status" });
  expect(placesUnder(answer, "Possible").sort()).toEqual([`${setup}:3`, `${setup}:4`, `${template}:1`]);
});
