import { readFileSync } from "node:fs";
import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { cli, served, serverOn } from "../support/server.js";
import { callPython, deskWith, HOOKED_SCRIPT, ORDER_SCRIPT, TRANSFER_SCRIPT } from "./desk.js";

const LINE = "Depot Order Line";
const LINE_SCHEMA = doctypeFile("depot", "depot_order_line", ".json");
const LINE_CUSTOM = "apps/courier/courier/courier/custom/depot_order_line.json";
const CHECK = { doctype: "Depot Order", label: "Check Stock", client_code: "log(row.name);" };

function lineFields(bench) {
  const custom = bench.snapshot()[LINE_CUSTOM] ? JSON.parse(bench.read(LINE_CUSTOM)).custom_fields : [];
  return [...JSON.parse(bench.read(LINE_SCHEMA)).fields, ...custom];
}

const buttonsOf = (bench) => lineFields(bench).filter(({ fieldtype }) => fieldtype === "Button");

async function openOrder(bench, state) {
  const desk = deskWith(bench.read(ORDER_SCRIPT), bench.read(HOOKED_SCRIPT));
  const frm = desk.form("Depot Order", { lines: { child: LINE, fields: lineFields(bench) } }, state);
  await frm.fire("setup");
  return { desk, frm, lines: frm.fields_dict.lines };
}

describe("who owns what", () => {
  test.each([
    ["depot", "check_stock"],
    ["courier", "custom_check_stock"],
  ])("from %s: a press runs once, a repeat changes nothing, and undo restores", async (app, fieldname) => {
    const bench = await served();
    const before = bench.snapshot();
    const answer = await bench.ok("add_grid_button", { ...CHECK, app });
    expect(answer).toMatch(/migrate/);
    expect(answer).not.toMatch(/Warning/);

    const { desk, frm, lines } = await openOrder(bench);
    expect(lines.columns()).toEqual({ item: 2, item_name: 2, qty: 2, rate: 2, amount: 2, [fieldname]: 0 });
    expect(desk.format(buttonsOf(bench)[0], frm.doc.lines[0])).toContain(">Check Stock</button>");
    await lines.click("qty");
    await lines.click(fieldname);
    expect(desk.logged).toEqual(["lines-1"]);

    expect(await bench.ok("add_grid_button", { ...CHECK, app })).toMatch(/^No change/);
    await bench.ok("undo_change");
    expect(bench.snapshot()).toEqual(before);
  });

  test("an own parent with another app's child gets its own script and a Custom Field", async () => {
    const bench = await served();
    const add_fields = [{ fieldname: "cargo", fieldtype: "Table", label: "Cargo", options: LINE }];
    await bench.ok("update_doctype", { doctype: "Van Route", add_fields });
    const answer = await bench.ok("add_grid_button", { ...CHECK, doctype: "Van Route", table: LINE });
    expect(answer.match(/^\+\+\+ .*/gm)).toEqual([
      `+++ b/${LINE_CUSTOM}`,
      `+++ b/${doctypeFile("courier", "van_route", ".js")}`,
    ]);
  });

  test("another app's parent with an own child gets a hooked script and a field in the schema", async () => {
    const bench = await served();
    const add_fields = [{ fieldname: "stops", fieldtype: "Table", label: "Stops", options: "Van Route Stop" }];
    await bench.ok("update_doctype", { app: "courier", doctype: "Depot Item", add_fields });
    await bench.ok("add_grid_button", { ...CHECK, app: "courier", doctype: "Depot Item" });
    expect(bench.read(doctypeFile("courier", "van_route_stop", ".json"))).toContain('"fieldname": "check_stock"');
    expect(bench.read("apps/courier/courier/hooks.py")).toContain('"Depot Item": "public/js/depot_item.js"');
    expect(bench.read("apps/courier/courier/public/js/depot_item.js")).toContain('(frm, "stops", "check_stock")');
  });

  test("an app cloned alone needs the table and its child, and says what it took on trust", async () => {
    const bench = scratchBench({ "apps/depot": null, "apps/frappe": null, sites: null });
    const server = await serverOn({ ...bench, root: bench.path("apps/courier") });
    expect(await server.refused("add_grid_button", { ...CHECK, table: "lines" })).toMatch(/"child_doctype"/);
    const request = { ...CHECK, table: "lines", child_doctype: LINE };
    expect(await server.ok("add_grid_button", request)).toMatch(/Depot Order Line cannot be seen/);
    expect(JSON.parse(bench.read(LINE_CUSTOM)).custom_fields).toMatchObject([{ dt: LINE, fieldtype: "Button" }]);
    expect(await server.ok("add_grid_button", request)).toMatch(/^No change/);
  });
});

describe("several buttons", () => {
  test("one label on three tables gives three fields, each for its table alone", async () => {
    const bench = await served();
    await bench.ok("add_grid_button", CHECK);
    for (const table of ["outgoing", "incoming"])
      await bench.ok("add_grid_button", { ...CHECK, doctype: "Depot Transfer", table, server_code: "return 1" });
    const buttons = buttonsOf(bench);
    expect(buttons.map(({ fieldname }) => fieldname)).toEqual([
      "check_stock",
      "check_stock_outgoing",
      "check_stock_incoming",
    ]);

    const desk = deskWith(bench.read(TRANSFER_SCRIPT));
    const table = { child: LINE, fields: lineFields(bench) };
    const frm = desk.form("Depot Transfer", { outgoing: table, incoming: table });
    await frm.fire("setup");
    const [row] = frm.doc.incoming;
    expect(Object.keys(frm.fields_dict.incoming.columns()).filter((name) => /check/.test(name))).toEqual([
      "check_stock_incoming",
    ]);
    expect(buttons.map((df) => Boolean(desk.format(df, row)))).toEqual([false, false, true]);
    expect(buttons.map(({ depends_on }) => new Function("doc", `return ${depends_on.slice(5)}`)(row))).toEqual([
      false,
      false,
      true,
    ]);
    expect(bench.read(TRANSFER_SCRIPT).match(/^function /gm)).toHaveLength(1);
  });

  test("two apps' helpers and a user's function of the same name all keep working, and raise no finding", async () => {
    const bench = await served({
      [ORDER_SCRIPT]: "const depot_add_grid_button = 1;\nfunction courier_add_grid_button() {}\n",
    });
    await bench.ok("add_grid_button", { ...CHECK, server_code: "return 1" });
    await bench.ok("add_grid_button", { ...CHECK, app: "courier", label: "Load", client_code: 'log("load");' });
    const { desk, lines } = await openOrder(bench);
    await lines.click("custom_load");
    expect(desk.logged).toEqual(["load"]);
    for (const app of ["depot", "courier"]) {
      const findings = JSON.parse(cli(bench, ["check", "--app", app, "--format", "json"]).stdout);
      expect(findings.filter(({ path }) => !path.endsWith("_list.js"))).toEqual([]);
    }
  });

  test("a repeat after a formatter changes nothing", async () => {
    const bench = await served();
    const request = { ...CHECK, server_code: "return 1", confirm: "Sure?", docstatus: [0, 1] };
    await bench.ok("add_grid_button", request);
    const options = { parser: "babel", singleQuote: true, semi: false, printWidth: 50, arrowParens: "avoid" };
    bench.write(ORDER_SCRIPT, await format(bench.read(ORDER_SCRIPT), options));
    expect(await bench.ok("add_grid_button", request)).toMatch(/^No change/);
  });
});

describe("the action", () => {
  const BOTH = {
    ...CHECK,
    app: "courier",
    server_code: "return self.doctype, flt(row.qty)",
    client_code: "log(row.name, result);",
  };
  const METHOD = "courier.events.depot_order.check_stock_in_lines";

  test("asks, calls the server, reloads, then runs the browser's code", async () => {
    const bench = await served();
    await bench.ok("add_grid_button", { ...BOTH, confirm: "Use <b>all</b>?" });
    const { desk, lines } = await openOrder(bench);
    await lines.click("custom_check_stock");
    expect(desk.logged).toEqual([["confirm", "Use &lt;b&gt;all&lt;/b&gt;?"]]);
    await desk.answerYes();
    expect(desk.logged.slice(1)).toEqual([
      ["call", METHOD, { docname: "DOC-1", row_name: "lines-1" }],
      "reload",
      ["lines-1", "from the server"],
    ]);
  });

  test.each([
    [{ dirty: true }, "Save the document first."],
    [{ docstatus: 1 }, "This works only on a draft document."],
  ])("stops on a form that is %o", async (state, message) => {
    const bench = await served();
    await bench.ok("add_grid_button", { ...BOTH, docstatus: 0 });
    const { desk, lines } = await openOrder(bench, state);
    await lines.click("custom_check_stock");
    expect(desk.logged).toEqual([["message", message]]);
  });

  test("the server checks the permission, the state and the row", async () => {
    const bench = await served();
    await bench.ok("add_grid_button", { ...BOTH, docstatus: [0] });
    const call = (row_name, options) =>
      callPython(
        bench.read("apps/courier/courier/events/depot_order.py"),
        "check_stock_in_lines",
        { docname: "D", row_name },
        options,
      );
    expect(call("mine")).toEqual(["Depot Order", 3]);
    expect(call("mine", { rights: ["read"] })).toBe("no write");
    expect(call("mine", { docstatus: 1 })).toMatch(/only on a draft/);
    expect(call("another's")).toMatch(/not in the document/);
  });

  test("warns of a change that is never saved", async () => {
    const bench = await served();
    expect(await bench.ok("add_grid_button", { ...CHECK, server_code: "row.qty = 1" })).toMatch(/does not save/);
  });

  test.each([
    ["an early return", 'setup(frm) {\n\t\tif (frm.doc) return;\n\t\tlog("never");\n\t}'],
    ["another name for frm", "setup(form) {\n\t\tform.set_query();\n\t}"],
    ["no parameter", "setup: function () {}"],
    ["an arrow with no block", "setup: (frm) => frm.set_query()"],
  ])("works beside a setup with %s", async (_, setup) => {
    const bench = await served({ [ORDER_SCRIPT]: `frappe.ui.form.on("Depot Order", {\n\t${setup},\n});\n` });
    await bench.ok("add_grid_button", CHECK);
    const { desk, lines } = await openOrder(bench);
    await lines.click("check_stock");
    expect(desk.logged).toEqual(["lines-1"]);
  });
});

describe("the column", () => {
  test("warns only when numbers must give way too", async () => {
    const bench = await served();
    expect(await bench.ok("add_grid_button", { ...CHECK, columns: 2 })).not.toMatch(/Warning/);
    expect(await bench.ok("add_grid_button", { ...CHECK, label: "Reserve" })).toMatch(
      /qty, rate, amount must narrow too, and a long value there ends in an ellipsis/,
    );
  });

  test("is there only in the states that the button works in, which a later call can give", async () => {
    const bench = await served();
    await bench.ok("add_grid_button", { ...CHECK, client_code: undefined });
    await bench.ok("add_grid_button", { ...CHECK, docstatus: [1] });
    expect(bench.read(ORDER_SCRIPT).match(/_add_grid_button\(frm, "lines".*/g)).toEqual([
      '_add_grid_button(frm, "lines", "check_stock", [1]);',
    ]);
    const { frm, lines } = await openOrder(bench);
    for (const docstatus of [0, 1, 2, 1]) {
      frm.doc.docstatus = docstatus;
      frm.render();
      expect("check_stock" in lines.columns()).toBe(docstatus === 1);
    }
  });
});

describe("a Button that is there", () => {
  const REQUEST = { doctype: "Depot Order", label: "Order Now" };
  const HANDLER = `frappe.ui.form.on("${LINE}", { order_now: () => log("handler") });\n`;
  const METHOD = `class Order extends frappe.ui.form.Controller { order_now() { log("class"); } }
extend_cscript(cur_frm.cscript, new Order());\n`;

  async function withButton(script, properties) {
    const bench = await served({ [ORDER_SCRIPT]: script });
    const schema = JSON.parse(bench.read(LINE_SCHEMA));
    schema.fields.push({ fieldname: "order_now", fieldtype: "Button", label: "Order Now", ...properties });
    schema.field_order.push("order_now");
    bench.write(LINE_SCHEMA, JSON.stringify(schema, null, 1));
    return bench;
  }

  test.each([
    ["its handler", HANDLER, {}, {}, "handler"],
    ["its handler, from another app", HANDLER, {}, { app: "courier" }, "handler"],
    ["the method of the form's class", METHOD, {}, {}, "class"],
    ["the server method in its options", "", { options: "reorder" }, {}, ["method", "reorder"]],
    ["new code, where it had none", "", { in_list_view: 1 }, { client_code: 'log("new");' }, "new"],
  ])("is drawn, and runs %s", async (_, script, properties, request, logged) => {
    const bench = await withButton(script, properties);
    const answer = await bench.ok("add_grid_button", { ...REQUEST, ...request });
    expect(answer).toMatch(/has the Button order_now already/);
    expect(answer).not.toMatch(/no action yet|migrate/);
    expect(buttonsOf(bench)).toHaveLength(1);
    const { desk, lines } = await openOrder(bench);
    await lines.click("order_now");
    expect(desk.logged).toEqual([logged]);
    expect(await bench.ok("add_grid_button", { ...REQUEST, ...request })).toMatch(/^No change/);
  });

  test("takes no press in a row that its depends_on leaves out", async () => {
    const bench = await withButton(HANDLER, { depends_on: "eval:doc.qty > 0" });
    await bench.ok("add_grid_button", REQUEST);
    const { desk, frm, lines } = await openOrder(bench);
    await lines.click("order_now");
    frm.doc.lines[0].qty = 1;
    await lines.click("order_now");
    expect(desk.logged).toEqual(["handler"]);
  });

  test.each([HANDLER, METHOD])("gets no second action", async (script) => {
    const bench = await withButton(script);
    const refusal = await bench.refused("add_grid_button", { ...REQUEST, client_code: "log(1);" });
    expect(refusal).toMatch(/depot_order\.js:1.*pass no code/);
    expect(await bench.refused("add_grid_button", { ...REQUEST, confirm: "Sure?" })).toMatch(/Ask in that handler/);
  });
});

describe("a form with the first release's helper", () => {
  const FIRST_HELPER = readFileSync(new URL("first-grid-helper.txt", import.meta.url), "utf8");
  const restyled = (text) => format(text, { parser: "babel", singleQuote: true, semi: false });

  test.each([
    ["as it was written", (text) => text, 1],
    ["after a formatter", restyled, 1],
    ["with a changed line", (text) => text.replace("6px", "7px"), 2],
    ["with a comment of the user's", (text) => text.replace("draw_button();", "draw_button(); // keep"), 2],
  ])("%s keeps its button, and gets a second", async (_, edit, helpers) => {
    const bench = await served();
    await bench.ok("add_grid_button", CHECK);
    const text = bench.read(ORDER_SCRIPT);
    bench.write(ORDER_SCRIPT, text.slice(0, text.indexOf("// Shows a child")) + (await edit(FIRST_HELPER)));
    expect(await bench.ok("add_grid_button", CHECK)).toMatch(/^No change/);

    await bench.ok("add_grid_button", { ...CHECK, label: "Go", client_code: 'log("go");', docstatus: [0] });
    expect(bench.read(ORDER_SCRIPT).match(/^\/\/ Shows a child/gm)).toHaveLength(helpers);
    expect(bench.read(ORDER_SCRIPT).match(/^function depot_add_grid_button/gm)).toHaveLength(helpers);
    const { desk, lines } = await openOrder(bench);
    await lines.click("check_stock");
    await lines.click("go");
    expect(desk.logged).toEqual(["lines-1", "go"]);
  });
});

test("any label gives a valid field that hides nothing", async () => {
  const bench = await served();
  const labels = [
    "检查库存",
    "Проверить",
    "3D view",
    "Qty",
    "Save",
    "Refresh",
    "Name",
    'Größe\'s "x" \\',
    "Long ".repeat(25).trim(),
    "Return",
    "Pass",
    "Switch",
  ];
  for (const label of labels)
    await bench.ok("add_grid_button", { ...CHECK, label, server_code: `return ${label.length}` });
  const names = buttonsOf(bench).map(({ fieldname }) => fieldname);
  expect(names.slice(0, 7)).toEqual([
    "row_button",
    "row_button_lines",
    "button_3d_view",
    "qty_lines",
    "save_lines",
    "refresh_lines",
    "name_lines",
  ]);
  expect(names.slice(-3)).toEqual(["return_lines", "pass_lines", "switch_lines"]);
  for (const name of names) expect(name).toMatch(/^[a-z][a-z0-9_]{0,62}$/);
  expect(buttonsOf(bench).map(({ label }) => label)).toEqual(labels);
});

test("refuses with the way out, and writes nothing", async () => {
  const bench = await served();
  await bench.ok("add_grid_button", CHECK);
  const before = bench.snapshot();
  const refusals = [
    [{ doctype: "Depot Transfer" }, /Pass "table".*outgoing \(Depot Order Line\), incoming/],
    [{ table: "line" }, /no table "line". Choose from: lines/],
    [{ doctype: "Depot Item" }, /no child table/],
    [{ doctype: LINE }, /Its parents: Depot Order, Depot Transfer/],
    [{ client_code: undefined }, /another action/],
    [{ label: "New", client_code: "log(result);" }, /Pass server_code too/],
    [{ client_code: "log(2);" }, /depot_order\.js:\d+.*another action/],
    [{ app: "courier" }, /depot_order\.js:\d+.*already there/],
    [{ label: "<b>Go</b>" }, /markup/],
    [{ fieldname: "qty" }, /already a field/],
    [{ fieldname: "Bad Name" }, /small letters/],
    [{ doctype: "Depot Transfer", table: "incoming", fieldname: "check_stock" }, /one Button serves one table/],
    [{ doctype: "Van Route", docstatus: [1] }, /not submittable/],
    [{ label: "New", server_code: "if x" }, /server_code/],
    [{ lable: "x" }, /Unknown argument lable/],
  ];
  for (const [request, message] of refusals)
    expect(await bench.refused("add_grid_button", { ...CHECK, ...request })).toMatch(message);
  expect(bench.snapshot()).toEqual(before);
});
