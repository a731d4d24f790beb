import { expect, test } from "vitest";
import { served } from "../support/server.js";
import { expectMarked, placesUnder } from "./marked.js";

const APP = "apps/courier";
const API = `${APP}/courier/api.py`;
const HANDLER = { doctype: "Depot Order", field: "handled_by" };

const record = (doctype, values) => JSON.stringify({ doctype, name: "Late", module: "Courier", ...values });
const standard = (doctype, values) => [
  `courier/courier/${doctype.toLowerCase().replaceAll(" ", "_")}/late/late.json`,
  record(doctype, values),
];
const fixture = (doctype, values) => [
  `courier/fixtures/${doctype.toLowerCase().replaceAll(" ", "_")}.json`,
  `[${record(doctype, values)}]`,
];

const NAMING_THE_DOCTYPE = [
  standard("Notification", { document_type: "Depot Order", event: "Value Change", value_changed: "handled_by" }),
  ["courier/courier/notification/late/late.md", "Ask {{ doc.handled_by }}"],
  standard("Report", { report_type: "Query Report", query: "select handled_by from `tabDepot Order`" }),
  standard("Number Card", { document_type: "Depot Order", filters_json: '[["Depot Order","handled_by","is","set"]]' }),
  standard("Dashboard Chart", { document_type: "Depot Order", group_by_based_on: "handled_by" }),
  standard("Web Form", { doc_type: "Depot Order", web_form_fields: [{ fieldname: "handled_by" }] }),
  standard("Print Format", { doc_type: "Depot Order", html: "{{ doc.handled_by }}" }),
  fixture("Depot Order", { handled_by: "Guest" }),
  fixture("Workflow", { document_type: "Depot Order", transitions: [{ condition: "doc.handled_by" }] }),
  fixture("Server Script", { reference_doctype: "Depot Order", script: "doc.handled_by = None" }),
  fixture("Client Script", { dt: "Depot Order", script: 'cur_frm.set_value("handled_by", "");' }),
  ["courier/queries/late.sql", "select handled_by from `tabDepot Order`;"],
  ["tools/reset.py", 'import frappe; frappe.db.set_value("Depot Order", "x", "handled_by", None)'],
  ["frontend/src/orders.js", 'export const late = () => list("Depot Order", ["handled_by"]);'],
  ["frontend/src/Order.vue", '<template><b title="Depot Order">{{ shown.handled_by }}</b></template>'],
];
const NOT_NAMING_IT = [
  ["courier/data/orders.csv", "name,handled_by"],
  ["courier/templates/label.html", "{{ doc.handled_by }}"],
  ["courier/templates/letter.jinja", "{{ doc.handled_by }}"],
];

test("each kind of file is listed, and is certain where it names the DocType", async () => {
  const files = [...NAMING_THE_DOCTYPE, ...NOT_NAMING_IT, ["frontend/package.json", "{}"]];
  const bench = await served(Object.fromEntries(files.map(([path, text]) => [`${APP}/${path}`, text])));
  const answer = await bench.ok("find_field_usages", { ...HANDLER, app: "courier" });
  const places = (some) => some.map(([path]) => `${APP}/${path}:1`).sort();
  expect(placesUnder(answer, "Certain")).toEqual(expect.arrayContaining(places(NAMING_THE_DOCTYPE)));
  expect(placesUnder(answer, "Possible").sort()).toEqual(places(NOT_NAMING_IT));
});

test("a query's fields are found where its filters come first, and other ways of naming a field in Python", () =>
  expectMarked("Depot Order", "status", {
    [API]: `import frappe
def late(name):
	frappe.get_all("Depot Order", {"customer": name}, ["status"])  # certain
	frappe.get_all("Van Route", {"name": name}, ["status"])
	order = frappe.new_doc("Depot Order")
	order.update(frappe._dict(status="Open"))  # certain
	frappe.render_template("{{ it.status }}", {"it": order})  # certain
	return {"Depot Order": {"doctype": "Van Route", "field_map": {"status": "title"}}}  # certain
`,
  }));

test("all lists every mention, uncut, with those that are passed over in groups of their own", async () => {
  const others = Array.from({ length: 45 }, (_, n) => [`${APP}/courier/m${n}.py`, "def f(x):\n\tx.status\n"]);
  const read = (doctype) => `frappe.db.get_value("${doctype}", "x", "status")\n`;
  const bench = await served({
    ...Object.fromEntries(others),
    [API]: `${read("Van Route")}status = 1\n${read("Depot Order").repeat(120)}`,
  });
  const question = { doctype: "Depot Order", field: "status", app: "courier" };
  expect(await bench.ok("find_field_usages", question)).toMatch(/… and \d+ more[^]*Passed over/);
  const answer = await bench.ok("find_field_usages", { ...question, all: true });
  const inApi = (heading) => placesUnder(answer, heading).filter((place) => place.startsWith(API));
  expect(answer).not.toMatch(/… and|Passed over/);
  expect(inApi("Certain")).toHaveLength(120);
  expect(inApi("Fields of other DocTypes")).toEqual([`${API}:1`]);
  expect(inApi("Other mentions")).toEqual([`${API}:2`]);
  expect(placesUnder(answer, "In files with no tie")).toEqual(
    expect.arrayContaining(others.map(([path]) => `${path}:2`)),
  );
});

test("a line is listed once, with the column of each reference on it", async () => {
  const line = '\tfrappe.get_all("Depot Order", ["handled_by"], {"name": handled_by}, order_by="handled_by desc")';
  const bench = await served({ [API]: `def f(handled_by):\n${line}\n` });
  const answer = await bench.ok("find_field_usages", { ...HANDLER, path: "courier/api.py" });
  expect(placesUnder(answer, "Certain")).toEqual([`${API}:2`]);
  expect(answer).toContain(`[col ${line.indexOf("handled_by") + 1}, ${line.lastIndexOf("handled_by") + 1}]`);
});
