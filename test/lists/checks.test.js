import { expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { cli, served } from "../support/server.js";
import { editSchema, EXTENSION, ORDER_LIST, ROUTE_LIST } from "./desk.js";

const SLOT = 'frappe.listview_settings["Depot Order"]';
const HOOKS = "apps/courier/courier/hooks.py";
const HOOKED = {
  [HOOKS]: 'required_apps = ["depot"]\ndoctype_list_js = {"Depot Order": "public/js/depot_order_list.js"}\n',
};

const settings = (members) => `${SLOT} = {\n${members}\n};\n`;
const pill = (body) => settings(`get_indicator(doc) {\n${body}\n},`);
const BUTTON = "show: () => 1, get_label: () => 'a', action() {}";

async function rulesOn(bench, path, script) {
  bench.write(path, script);
  const answer = await bench.ok("check_app", { paths: [path], level: "info" });
  return [...answer.matchAll(/\blist-[a-z-]+(?=\])/g)].map(([id]) => id.slice("list-".length));
}

const FAULTS = [
  ["ignored-key", settings('order_by: "due_date asc",')],
  ["ignored-key", settings("on_load() {},")],
  ["ignored-key", `${SLOT} = {};\n${SLOT}.addFields = [];`],
  ["ignored-key", settings("dropdown_button: {},")],
  ["dropped-field", settings('add_fields: ["totl"],')],
  ["dropped-field", settings('add_fields: ["`tabDepot Order`.`total`"],')],
  ["dropped-field", `${SLOT} = { add_fields: [] };\n${SLOT}.add_fields.push("totl");`],
  ["field-not-fetched", pill("if (doc.total && doc.total > 1) return;")],
  ["field-not-fetched", pill("if (doc.nothing) return;")],
  ["field-not-fetched", pill("const { total } = doc;")],
  ["field-not-fetched", pill("const row = doc; row.total;")],
  ["field-not-fetched", `${pill("helper(1, doc);")}function helper(_, { total }) {}`],
  ["field-not-fetched", settings("get_indicator(doc) { this.big(doc); },\nbig(row) { row.total; },")],
  [
    "field-not-fetched",
    `const help = { big: (row) => row.total };\n${settings("get_indicator(doc) { help.big(doc); },")}`,
  ],
  [
    "field-not-fetched",
    `depot.help = depot.help || {};\ndepot.help.big = (row) => row.total;\n${settings("get_indicator(doc) { depot.help.big(doc); },")}`,
  ],
  [
    "field-not-fetched",
    settings("get_indicator: function (doc) { this.big(doc); },\nbig: function (row) { row.total; },"),
  ],
  ["field-not-fetched", `const pills = { of: (row) => row.total };\n${settings("get_indicator: pills.of,")}`],
  ["field-not-fetched", settings("formatters: { due_date: (value, df, doc) => doc.total },")],
  ["field-not-fetched", settings(`button: { ${BUTTON}, get_description: (doc) => doc?.total },`)],
  ["bad-filters", settings('filters: { status: "Open" },')],
  ["bad-filters", settings('filters: ["status", "=", "Open"],')],
  ["bad-filters", settings('filters: [["state", "=", "Open"]],')],
  ["bad-filters", settings('filters: [["Depot Order", "status", "==", "Open"]],')],
  ["bad-filters", settings('filters: [["handled_by", "=", "User"]],')],
  ["bad-filters", settings('filters: [["modified_by", "=", "User"]],')],
  ["bad-filters", settings('filters: [["creation", ">=", "Today"]],')],
  ["bad-indicator-filter", pill('return ["A", "red", "status=,Open"];')],
  ["bad-indicator-filter", pill('return ["A", "red", ",status=,Open"];')],
  ["bad-indicator-filter", pill("return ['A', 'red', `status, =, ${doc.status}`];")],
  ["bad-indicator-filter", pill('return ["A", "red", "docstatus,=,1|state,=," + doc.status];')],
  ["bad-indicator-filter", pill(`return ["A", "red", "customer,=,O'Neil"];`)],
  ["filter-value-not-option", pill('return ["A", "red", "status,=,Canceled"];')],
  ["indicator-without-filter", pill('return doc.status ? ["A", "red"] : null;')],
  ["unknown-colour", pill('return ["A", "black", "status,=,Open"];')],
  ["unknown-colour", pill('const map = { A: "red", B: "darkish" };\nreturn ["A", map[doc.status], "status,=,Open"];')],
  ["unreachable-indicator", pill("if (doc.docstatus === 0) return;")],
  ["unreachable-indicator", pill("switch (cint(doc.docstatus)) { case 1: case 2: }")],
  ["incomplete-button", settings(`button: { ${BUTTON} },`)],
  ["incomplete-button", settings(`button: { ${BUTTON}, get_description: __("a") },`)],
  ["wrong-doctype", 'frappe.listview_settings["Depot order"] = { onload() {} };'],
];

const FINE = [
  settings("make_invoice() {},\nlimit: 5,"),
  pill('return ["A", "dark grey", "status,=,Open"];'),
  settings("order_by: 'a',\nonload() { sort(this.order_by); },"),
  settings('add_fields: ["delivery_address", "_assign", "workflow_state"],'),
  pill("doc.status; doc.docstatus === 1; doc.customer; doc.due_date; doc.owner; doc.__islocal; doc.doctype;"),
  pill("rows.map((doc) => doc.total);\n{ const doc = other(); doc.total; }"),
  pill("doc.mine = 1; doc.mine; doc.hasOwnProperty('a');"),
  `const other = { big: (row) => row.total };\n${settings("get_indicator(doc) { this.big(doc); },\nbig(row) {},")}`,
  settings("add_fields: FIELDS,\nget_indicator: (doc) => doc.total,"),
  settings("...shared,\nget_indicator: (doc) => doc.total,"),
  settings("has_indicator_for_draft: 1,\nget_indicator: (doc) => doc.docstatus == 0,"),
  pill('return ["A", colour(doc), `status,in,Open,Packed|${more}|due_date,between,${a}`];'),
  pill('return ["A", "light-blue", doc.status ? "handled_by,=,User" : "status,=," + doc.status];'),
  settings('filters: [["due_date", "Timespan", "today"], ["customer", "=", "User"], mine(), ...more],'),
  settings("filters: defaults(),"),
  settings(`button: { ...base, ${BUTTON} },`),
  `${settings(`button: { ${BUTTON} },`)}${SLOT}.button.get_description = () => "";`,
  `${settings("")}frappe.listview_settings.Role.onload();`,
];

test("each fault raises its rule alone", async () => {
  const bench = await served();
  for (const [rule, script] of FAULTS) expect(await rulesOn(bench, ORDER_LIST, script), script).toEqual([rule]);
});

test("a space before an operator is only info where Frappe falls back on the one that was meant", async () => {
  const bench = await served();
  const levels = {
    "status, =, Open": "info",
    "status,==,Open": "info",
    "status, !=, Open": "warning",
    "due_date, =, Today": "warning",
    "status, =, Open|state,=,a": "warning",
  };
  for (const [filter, level] of Object.entries(levels)) {
    bench.write(ORDER_LIST, pill(`return ["A", "red", "${filter}"];`));
    expect(await bench.ok("check_app", { paths: [ORDER_LIST] }), filter).toContain(
      `${level} [list-bad-indicator-filter]`,
    );
  }
});

test("what only looks wrong raises nothing", async () => {
  const bench = await served();
  for (const script of FINE) expect(await rulesOn(bench, ORDER_LIST, script), script).toEqual([]);
});

test("an extension is judged together with the owner's script", async () => {
  const bench = await served(HOOKED);
  expect(await rulesOn(bench, EXTENSION, settings("onload() {},"))).toEqual(["settings-overwritten"]);
  for (const script of [
    `const earlier = ${SLOT}.onload;\n${settings("onload(list) { earlier(list); },")}`,
    `const { onload } = ${SLOT} || {};\n${settings("onload,")}`,
    settings(`...${SLOT},\nrefresh() {},`),
    `${SLOT} = ${SLOT} || {};\n${SLOT}.get_form_link = (doc) => doc.priority;`,
    `${SLOT} = $.extend(true, {}, ${SLOT}, { refresh() {} });`,
  ])
    expect(await rulesOn(bench, EXTENSION, script), script).toEqual([]);
  bench.write(ORDER_LIST, null);
  expect(await rulesOn(bench, EXTENSION, settings("onload() {},"))).toEqual([]);
});

test("settings in a file that the list does not load", async () => {
  const bench = await served();
  const script = (doctype) => `frappe.listview_settings["${doctype}"] = { onload() {} };\n`;
  for (const [path, doctype] of [
    [doctypeFile("courier", "van_route", "_listview.js"), "Van Route"],
    [doctypeFile("courier", "van_route", ".js"), "Van Route"],
    [doctypeFile("courier", "van_route_stop", "_list.js"), "Van Route Stop"],
    [EXTENSION, "Depot Order"],
  ])
    expect(await rulesOn(bench, path, script(doctype)), path).toEqual(["script-not-loaded"]);

  bench.write("apps/courier/courier/public/js/courier.bundle.js", 'import "./roles";\n');
  expect(await rulesOn(bench, "apps/courier/courier/public/js/roles.js", script("Role"))).toEqual([]);
  expect(
    await rulesOn(bench, ROUTE_LIST.replace("van_route_list", "regional/india_list"), script("Van Route")),
  ).toEqual([]);
});

test("a DocType that two apps define is judged by its own schema", async () => {
  const bench = await served();
  bench.write(
    doctypeFile("courier", "depot_order", ".json"),
    '{"name": "Depot Order", "module": "Courier", "fields": []}',
  );
  expect(await rulesOn(bench, ORDER_LIST, bench.read(ORDER_LIST))).toEqual([]);
});

test("states hide a branch, a virtual field is dropped, and v16 wants strings in a dropdown", async () => {
  const bench = await served({}, { version: 16 });
  editSchema(bench, "depot", "depot_order", (schema) => {
    schema.states = [{ title: "Open", color: "Red" }];
    schema.fields.push({ fieldname: "age", fieldtype: "Int", is_virtual: 1 });
  });
  expect(await rulesOn(bench, ORDER_LIST, pill('doc.status == "Open"; doc.status == "Packed";'))).toEqual([
    "unreachable-indicator",
  ]);
  expect(await rulesOn(bench, ORDER_LIST, settings('add_fields: ["age"],'))).toEqual(["dropped-field"]);
  const dropdown = settings('dropdown_button: { get_label: "A", buttons: [{ get_label() {}, action() {} }] },');
  expect(await rulesOn(bench, ORDER_LIST, dropdown)).toEqual(["incomplete-button"]);
});

test("a finding has the line to change, and only a broken shape is an error", () => {
  const bench = scratchBench({ [ORDER_LIST]: settings('order_by: "a",\nfilters: { a: 1 },') });
  const { status, stdout } = cli(bench, ["check", ORDER_LIST, "--format", "json"]);
  expect(
    JSON.parse(stdout)
      .map(({ line, level }) => [line, level])
      .sort(),
  ).toEqual([
    [2, "warning"],
    [3, "error"],
  ]);
  expect(status).toBe(1);
});
