import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served, serverOn } from "../support/server.js";
import {
  editSchema,
  EXTENSION,
  openList,
  openOrders,
  openRoutes,
  ORDER_LIST,
  ROUTE_LIST,
  TODAY,
  USER,
} from "./desk.js";

const TOOL = "add_list_settings";
const ROUTES = { doctype: "Van Route" };
const ORDERS = { doctype: "Depot Order", app: "courier" };

function everything(text, number, person) {
  return {
    filters: [[person, "=", "User"]],
    indicators: [{ label: "Large", color: "purple", filters: [[number, ">", 100]] }],
    row_button: { label: "Ping", code: `log(doc.${person});`, show: `doc.${number} > 0` },
    menu_items: [{ label: "Reload", code: "listview.refresh();" }],
    toolbar_buttons: [{ label: "Map", group: "Go", code: 'log("map");' }],
    bulk_actions: [{ label: "Touch", server_code: "doc.save()" }],
    primary_action: 'log("add");',
    get_form_link: "`/x/${doc.name}`",
    formatters: { [text]: "return `<b>${value}</b>`;" },
    hide_name_filter: true,
    page_title: "Board",
    onload: 'log("loaded");',
    refresh: 'log("fetched");',
  };
}

test.for([
  ["an own DocType", ROUTES, openRoutes, ["route_date", "distance", "driver"]],
  ["another app's DocType", ORDERS, openOrders, ["due_date", "total", "handled_by"]],
])("every setting works on %s, raises no finding, and repeats as no change", async ([, target, open, fields]) => {
  const [text, number, person] = fields;
  const bench = await served();
  const request = { ...target, ...everything(...fields) };
  expect(await bench.ok(TOOL, request)).not.toContain("Warning");
  const desk = open(bench);
  const { settings } = desk;

  expect(settings.filters).toEqual([[person, "=", USER]]);
  expect(settings.add_fields).toEqual(expect.arrayContaining([number, person]));
  expect(desk.pill({ [number]: 101 })).toEqual(["Large", "purple", `${number},>,100`]);
  expect([0, 1].map((value) => settings.button.show({ [number]: value }))).toEqual([false, true]);
  expect([settings.button.get_label({}), settings.button.get_description({})]).toEqual(["Ping", "Ping"]);
  expect(settings.get_form_link({ name: "A" })).toBe("/x/A");
  expect(settings.formatters[text]("x")).toBe("<b>x</b>");
  expect([settings.hide_name_filter, desk.title]).toEqual([true, "Board"]);
  settings.button.action({ [person]: "Ann" });
  settings.primary_action();
  settings.refresh(desk.listview);
  desk.menu.Reload();
  desk.toolbar["Go > Map"]();
  expect(desk.log.map((entry) => entry.at(-1))).toEqual(["loaded", "Ann", "add", "fetched", "refresh", "map"]);

  expect(await bench.ok("check_app", { app: "courier", level: "info" })).not.toContain("list-");
  const written = bench.snapshot();
  expect(await bench.ok(TOOL, request)).toMatch(/^No change/);
  expect(bench.snapshot()).toEqual(written);
});

test("an extension keeps the owner's settings and file, and a second call merges into it", async () => {
  const bench = await served();
  const owner = bench.read(ORDER_LIST);
  const call = (label, total) => ({
    ...ORDERS,
    add_fields: ["priority"],
    indicators: [{ label, color: "blue", filters: { total } }],
    menu_items: [{ label, code: "const a = 1;\nlog(a);" }],
  });
  await bench.ok(TOOL, call("One", 1));
  await bench.ok(TOOL, { ...call("Two", 2), filters: { status: "Open" } });
  expect(await bench.ok(TOOL, call("One", 1))).toMatch(/^No change/);

  const desk = openOrders(bench);
  expect([{ total: 1 }, { total: 2 }, { status: "Packed" }].map((doc) => desk.pill(doc)[0])).toEqual([
    "One",
    "Two",
    "Packed",
  ]);
  expect([Object.keys(desk.menu), Object.keys(desk.toolbar)]).toEqual([["One", "Two"], ["Items"]]);
  expect(desk.settings.add_fields).toEqual(["priority", "total"]);
  expect(bench.read(EXTENSION).match(/listview_settings|settings.onload = /g)).toHaveLength(2);
  expect(bench.read("apps/courier/courier/hooks.py")).toMatch(
    /^doctype_list_js = \{\s*"Depot Order": "public\/js\/depot_order_list.js"/m,
  );
  expect(bench.read(ORDER_LIST)).toBe(owner);
});

test("nothing is made where the owner's script already does what is asked", async () => {
  const bench = await served();
  expect(await bench.ok(TOOL, { ...ORDERS, add_fields: ["priority"] })).toMatch(/^No change/);
});

test("what a list can have only once is replaced only when asked", async () => {
  const bench = await served();
  const version = (word) => [
    { row_button: { label: "Go", code: `log("${word}");` } },
    { primary_action: `log("${word}");` },
    { formatters: { van: `"${word}" + value` } },
    { menu_items: [{ label: "Go", code: `log("${word}");` }] },
  ];
  for (const setting of version("old")) await bench.ok(TOOL, { ...ROUTES, ...setting });
  for (const setting of version("new")) {
    expect(await bench.refused(TOOL, { ...ROUTES, ...setting })).toMatch(/van_route_list.js:\d+: .*replace: true/);
    await bench.ok(TOOL, { ...ROUTES, ...setting, replace: true });
  }
  expect(bench.read(ROUTE_LIST)).not.toContain("old");
  expect(openRoutes(bench).settings.formatters.van("!")).toBe("new!");
  const taken = { ...ORDERS, toolbar_buttons: [{ label: "Items", code: "log(1);" }] };
  expect(await bench.refused(TOOL, taken)).toMatch(/depot_order_list.js:12: .*Choose another label/);
});

test("default filters are written as rows, whatever shape they come in", async () => {
  const bench = await served();
  const cases = [
    [
      { status: "done", distance: [">", "5"] },
      [
        ["status", "=", "Done"],
        ["distance", ">", 5],
      ],
    ],
    [["status", "in", "Planned, Done"], [["status", "in", ["Planned", "Done"]]]],
    [{ status: ["in", ["Done"]] }, [["status", "in", ["Done"]]]],
    [[["van route", "driver", "==", "frappe.session.user"]], [["driver", "=", USER]]],
    [[["Van Route Stop", "idx", "=", 1]], [["Van Route Stop", "idx", "=", 1]]],
    [[["_assign", "like", "User"]], [["_assign", "like", `%${USER}%`]]],
    [[["route_date", "between", ["2026-01-01", "Today"]]], [["route_date", "Between", ["2026-01-01", TODAY]]]],
    [
      "route_date,Timespan,This Week|van,is,Set",
      [
        ["route_date", "Timespan", "this week"],
        ["van", "is", "set"],
      ],
    ],
  ];
  for (const [filters, rows] of cases) {
    expect(await bench.ok(TOOL, { ...ROUTES, filters })).toContain("never opened");
    expect(openRoutes(bench).settings.filters).toEqual(rows);
    await bench.ok("undo_change");
  }
  await bench.ok(TOOL, { ...ROUTES, filters: { status: "Done" } });
  await bench.ok(TOOL, { ...ROUTES, filters: { status: "Planned" } });
  expect(openRoutes(bench).settings.filters).toEqual([["status", "=", "Planned"]]);
});

test("order_by sets the DocType's sort, by a Property Setter on another app's", async () => {
  const bench = await served();
  expect(await bench.ok(TOOL, { ...ROUTES, order_by: "route_date asc" })).toContain("migrate");
  await bench.ok(TOOL, { ...ORDERS, order_by: "`tabDepot Order`.`due_date` ASC" });
  expect(JSON.parse(bench.read(doctypeFile("courier", "van_route", ".json")))).toMatchObject({
    sort_field: "route_date",
    sort_order: "ASC",
  });
  const { property_setters } = JSON.parse(bench.read("apps/courier/courier/courier/custom/depot_order.json"));
  expect(property_setters.slice(1).map(({ value }) => value)).toEqual(["due_date", "ASC"]);
  expect(Object.keys(bench.snapshot())).not.toContain(ROUTE_LIST);
});

test("a bulk action guards an empty selection; with confirm it asks, then shows progress", async () => {
  const bench = await served();
  await bench.ok(TOOL, { ...ROUTES, bulk_actions: [{ label: "Plain", server_code: "doc.save()" }] });
  const method = "courier.courier.doctype.van_route.van_route.bulk_plain";
  await bench.ok(TOOL, { ...ROUTES, bulk_actions: [{ label: "Careful", method, confirm: "Sure?" }] });
  const desk = openRoutes(bench);
  desk.actions.Plain();
  desk.actions.Careful();
  expect(desk.log.splice(0).map(([name]) => name)).toEqual(["msgprint", "msgprint"]);

  desk.checked = ["A", "B"];
  desk.actions.Plain();
  desk.actions.Careful();
  expect(desk.log.splice(0)).toEqual([
    ["call_for_selected_items", method],
    ["confirm", "Sure?"],
  ]);
  await desk.confirm();
  expect(desk.log).toEqual([
    ["show_progress", "Careful", 0, 2, "A"],
    ["call", { method, args: { names: ["A"] } }],
    ["show_progress", "Careful", 1, 2, "B"],
    ["call", { method, args: { names: ["B"] } }],
    ["hide_progress"],
    ["refresh"],
  ]);
});

const RUN_METHOD = `
import json, sys, types
class Doc(types.SimpleNamespace):
    def check_permission(self, right):
        if self.name == "locked": raise PermissionError(right)
sys.modules["frappe"] = types.SimpleNamespace(
    whitelist=lambda methods: lambda function: function,
    parse_json=json.loads,
    get_doc=lambda doctype, name: Doc(name=name),
)
exec("from __future__ import annotations\\n" + sys.stdin.read())
bulk_show('["A", "B", "locked"]' if sys.argv[1] == "locked" else '["A", "B"]')`;

test.for([
  ["for each document", "print(self.name)", "A\nB\n", "A\nB\n"],
  ["once, if it reads names", "print(names)", "['A', 'B']\n", ""],
])("a bulk action's server code runs %s, after the permission check", async ([, server_code, allowed, denied]) => {
  const bench = await served();
  await bench.ok(TOOL, { ...ORDERS, bulk_actions: [{ label: "Show", server_code }] });
  const input = bench.read("apps/courier/courier/events/depot_order.py");
  const run = (mode) => spawnSync("python3", ["-c", RUN_METHOD, mode], { input, encoding: "utf8" });
  expect(run("open")).toMatchObject({ stdout: allowed, status: 0 });
  expect(run("locked")).toMatchObject({ stdout: denied, stderr: expect.stringContaining("PermissionError: write") });
});

test("dropdown_button is for v16, where an extension's entries join the owner's", async () => {
  const dropdown = (label) => ({
    label: "More",
    buttons: [{ label, code: "log(doc.total);", show: "doc.handled_by" }],
  });
  expect(await (await served()).refused(TOOL, { ...ORDERS, dropdown_button: dropdown("A") })).toContain("v16");
  const bench = await served({}, { version: 16 });
  for (const [app, label] of [
    ["depot", "A"],
    ["courier", "B"],
    ["courier", "C"],
    ["courier", "B"],
  ])
    expect(await bench.ok(TOOL, { ...ORDERS, app, dropdown_button: dropdown(label) })).not.toContain("Warning");
  const { dropdown_button, add_fields } = openOrders(bench).settings;
  expect([dropdown_button, ...dropdown_button.buttons].map(({ get_label }) => get_label)).toEqual([
    "More",
    "A",
    "B",
    "C",
  ]);
  expect(add_fields).toEqual(["priority", "handled_by", "total"]);
});

test("an app cloned alone extends a DocType on trust", async () => {
  const bench = await served({ "apps/depot": null, "apps/frappe": null, sites: null });
  const server = await serverOn({ ...bench, root: bench.path("apps/courier") });
  const indicators = [{ label: "New", color: "cyan", filters: { docstatus: 0, per_billed: ["<", 100] } }];
  expect(await server.ok(TOOL, { doctype: "Sales Order", indicators })).toContain("taken on trust");
  const desk = openList(bench, "Sales Order", ["apps/courier/courier/public/js/sales_order_list.js"]);
  expect(desk.settings).toMatchObject({ add_fields: ["per_billed"], has_indicator_for_draft: true });
  expect(desk.pill({ docstatus: 0, per_billed: 5 })[0]).toBe("New");
});

test("it warns of what would not show, and of a later script that discards the settings", async () => {
  const bench = await served({
    "apps/courier/courier/hooks.py": 'doctype_list_js = {"Depot Order": "public/js/depot_order_list.js"}\n',
    [EXTENSION]: 'frappe.listview_settings["Depot Order"] = {};\n',
  });
  const warnings = (request) => bench.ok(TOOL, { ...ROUTES, ...request, dry_run: true });
  expect(await warnings({ formatters: { distance: "value" } })).toContain("not a column");
  expect(await warnings({ hide_name_column: true })).toContain("title_field");
  expect(await warnings({ filters: { status: "Dome" } })).toContain("Did you mean Done?");
  expect(await warnings({ row_button: { label: "A", code: "log(doc.distnce);" } })).toContain("list-field-not-fetched");
  expect(await warnings({ ...ORDERS, app: "depot", page_title: "A" })).toMatch(/depot_order_list.js:1 loads later/);
});

test("bad requests are refused with the way out, and nothing is written", async () => {
  const bench = await served();
  editSchema(bench, "depot", "depot_item", (schema) => (schema.custom = 1));
  const before = bench.snapshot();
  const pill = (filters, color = "red") => ({ indicators: [{ label: "A", color, filters }] });
  const cases = [
    [{}, "at least one setting"],
    [{ doctype: "Van Route Stop", page_title: "A" }, "Name Van Route"],
    [{ doctype: "Depot Settings", page_title: "A" }, "Single"],
    [{ doctype: "Depot Item", page_title: "A" }, "Client Script"],
    [{ doctype: "*", app: "courier", page_title: "A" }, "exact name"],
    [{ add_fields: ["distanse"] }, "Did you mean distance"],
    [{ add_fields: ["stops"] }, "a Table field"],
    [{ filters: { assigned_to: "User" } }, "_assign"],
    [{ filters: [["status", "equals", "Done"]] }, "not a filter operator"],
    [{ filters: [["status"]] }, "is not [field, operator, value]"],
    [{ filters: [["User", "name", "=", "A"]] }, "child tables"],
    [{ filters: { distance: "far" } }, "a number"],
    [{ filters: { route_date: "10/03/2026" } }, "YYYY-MM-DD"],
    [{ order_by: "van asc, driver desc" }, "one field"],
    [pill({ status: "Done" }, "black"), "light-blue"],
    [pill([]), "needs filters"],
    [pill([["route_date", "timespan", "last week"]]), "only the server"],
    [{ onload: "if (" }, "not valid JavaScript"],
    [{ get_form_link: "log(1); log(2);" }, "must return"],
    [{ formatters: { van: "return await value;" } }, "cannot await"],
    [{ bulk_actions: [{ label: "A" }] }, "needs one of server_code"],
    [{ bulk_actions: [{ label: "A", server_code: "if x" }] }, "server_code"],
    [{ bulk_actions: [{ label: "A", method: "courier.events.depot_order.on_cancel" }] }, "not whitelisted"],
    [{ bulk_actions: [{ label: "A", method: "courier.events.depot_order.gone" }] }, "there is no"],
  ];
  for (const [request, words] of cases) expect(await bench.refused(TOOL, { ...ROUTES, ...request })).toContain(words);
  expect(bench.snapshot()).toEqual(before);
});

test("the tool's entry fits its share of the tool list", async () => {
  const { tools } = await (await served()).client.listTools();
  expect(JSON.stringify(tools.find(({ name }) => name === TOOL)).length).toBeLessThanOrEqual(5000);
});
