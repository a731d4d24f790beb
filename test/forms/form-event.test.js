import { describe, expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { served, serverOn } from "../support/server.js";
import { deskWith, HOOKED_SCRIPT, ORDER_SCRIPT, TRANSFER_SCRIPT } from "./desk.js";

const LINE = "Depot Order Line";
const HOOKS = "apps/courier/courier/hooks.py";
const ORDER = { doctype: "Depot Order", code: 'log("ran");' };

describe("where an event is registered", () => {
  const FIRINGS = [
    [{ event: "validate" }, "Depot Order", "validate"],
    [{ event: "customer" }, "Depot Order", "customer"],
    [{ event: "delivery_address", app: "courier" }, "Depot Order", "delivery_address"],
    [{ event: "lines_on_form_rendered" }, "Depot Order", "lines_on_form_rendered"],
    [{ event: "rate" }, LINE, "rate"],
    [{ event: "qty", table: LINE }, LINE, "qty"],
    [{ event: "lines_add" }, LINE, "lines_add"],
    [{ event: "before_remove", table: "lines" }, LINE, "before_lines_remove"],
    [{ event: "add" }, LINE, "lines_add"],
    [{ field: "customer" }, "Depot Order", "customer"],
    [{ field: "qty", event: "change" }, LINE, "qty"],
    [{ field: "lines", event: "add" }, LINE, "lines_add"],
    [{ doctype: LINE, event: "lines_add" }, LINE, "lines_add"],
    [{ doctype: LINE, table: "lines", event: "qty" }, LINE, "qty"],
    [{ event: "form_render" }, LINE, "form_render"],
    [{ event: "recount", force: true }, "Depot Order", "recount"],
  ];

  test("each kind fires, and a repeat changes nothing", async () => {
    const bench = await served();
    for (const [request, doctype, event] of FIRINGS) {
      const answer = await bench.ok("add_form_event", { ...ORDER, ...request });
      expect(/made by code/.test(answer)).toBe(event === "lines_add");
      expect(answer).not.toMatch(/\[[a-z-]+\]$/m);
      expect(await bench.ok("add_form_event", { ...ORDER, ...request })).toMatch(/^No change/);
      const desk = deskWith(bench.read(ORDER_SCRIPT), bench.read(HOOKED_SCRIPT));
      await desk.form("Depot Order", { lines: { child: LINE } }).fire(event, doctype, "lines-1");
      expect(desk.logged, event).toEqual(["ran"]);
      await bench.ok("undo_change");
    }
  });

  test("a row event stays out of the child's other tables and parents", async () => {
    const bench = await served();
    await bench.ok("add_form_event", {
      doctype: "Depot Transfer",
      table: "incoming",
      event: "qty",
      code: "log(row.name);",
    });
    const desk = deskWith(bench.read(TRANSFER_SCRIPT));
    const transfer = desk.form("Depot Transfer", { outgoing: { child: LINE }, incoming: { child: LINE } });
    await transfer.fire("qty", LINE, "outgoing-1");
    await transfer.fire("qty", LINE, "incoming-1");
    await desk.form("Depot Order", { incoming: { child: LINE } }).fire("qty", LINE, "incoming-1");
    expect(desk.logged).toEqual(["incoming-1"]);
  });

  test("code may bring its own row, and may use the one that the handler has", async () => {
    const script = `frappe.ui.form.on("${LINE}", {\n\tqty(frm, cdt, cdn) {\n\t\tlet row = locals[cdt][cdn];\n\t},\n});\n`;
    const bench = await served({ [TRANSFER_SCRIPT]: script });
    const add = (event, code) =>
      bench.ok("add_form_event", { doctype: "Depot Transfer", table: "incoming", event, code });
    await add("qty", "log(row.name);");
    expect(bench.read(TRANSFER_SCRIPT).match(/form\.on/g)).toHaveLength(1);
    await add("qty", "var row = locals[cdt][cdn];\nlog(row.parentfield);");
    await add("remove", "frm.doc.incoming.forEach((row) => log(row.doctype));");

    const desk = deskWith(bench.read(TRANSFER_SCRIPT));
    const frm = desk.form("Depot Transfer", { incoming: { child: LINE } });
    await frm.fire("qty", LINE, "incoming-1");
    await frm.fire("incoming_remove", LINE, "gone");
    expect(desk.logged).toEqual(["incoming-1", "incoming", LINE]);
  });

  test("a child with one parent stands for that parent", async () => {
    const bench = await served();
    await bench.ok("add_form_event", { doctype: "van_route_stop", event: "delivered", code: "log(row.name);" });
    expect(bench.read(doctypeFile("courier", "van_route", ".js"))).toContain(
      'frappe.ui.form.on("Van Route Stop", {\n\tdelivered(frm, cdt, cdn) {\n\t\tconst row = locals[cdt][cdn];\n\t\tlog(row.name);\n\t},\n});\n',
    );
  });

  test("an app cloned alone takes a field on trust, and still refuses a look-alike", async () => {
    const bench = scratchBench({ "apps/depot": null, "apps/frappe": null, sites: null });
    const server = await serverOn({ ...bench, root: bench.path("apps/courier") });
    expect(await server.ok("add_form_event", { ...ORDER, event: "customer" })).toMatch(/on trust/);
    expect(await server.refused("add_form_event", { ...ORDER, event: "on_cancel" })).toMatch(/after_cancel/);
    expect(await server.refused("add_form_event", { ...ORDER, event: "lines_add" })).toMatch(/child_doctype/);
  });
});

describe("which file", () => {
  const request = { app: "courier", doctype: "Depot Item", event: "refresh", code: "log(1);" };

  test("a file that is there but not hooked is left alone", async () => {
    const bench = await served({ "apps/courier/courier/public/js/depot_item.js": "export const a = 1;\n" });
    await bench.ok("add_form_event", request);
    expect(bench.read(HOOKS)).toContain('"Depot Item": "public/js/depot_item_2.js"');
    expect(await bench.ok("add_form_event", request)).toMatch(/^No change/);
  });

  test("a file that several DocTypes load is left alone", async () => {
    const shared =
      'app_name = "courier"\ndoctype_js = {"Depot Item": "public/js/all.js", "Depot Zone": "public/js/all.js"}\n';
    const bench = await served({ [HOOKS]: shared, "apps/courier/courier/public/js/all.js": "// shared\n" });
    await bench.ok("add_form_event", request);
    expect(bench.read(HOOKS)).toMatch(/\[\s*"public\/js\/all.js",\s*"public\/js\/depot_item.js",?\s*\]/);
    expect(bench.read("apps/courier/courier/public/js/all.js")).toBe("// shared\n");
  });

  test("a DocType that is marked custom loads no file", async () => {
    const bench = await served();
    const schema = doctypeFile("depot", "depot_item", ".json");
    bench.write(schema, bench.read(schema).replace("{", '{\n "custom": 1,'));
    expect(await bench.refused("add_form_event", request)).toMatch(/Client Script/);
  });
});

test("a toolbar button shows under its condition, in its group, with its label as text", async () => {
  const bench = await served();
  const button = {
    ...ORDER,
    button: "<i>Pack</i>",
    group: "Create",
    condition: "frm.doc.docstatus === 1; // submitted",
    code: "log(await 1);",
  };
  await bench.ok("add_form_event", button);
  expect(await bench.ok("add_form_event", button)).toMatch(/^No change/);
  expect(await bench.refused("add_form_event", { ...button, code: "log(2);" })).toMatch(
    /depot_order.js:\d+ already adds/,
  );

  const desk = deskWith(bench.read(ORDER_SCRIPT));
  const [draft, submitted] = [0, 1].map((docstatus) => desk.form("Depot Order", {}, { docstatus }));
  await Promise.all([draft.fire("refresh"), submitted.fire("refresh")]);
  expect(draft.buttons).toEqual([]);
  expect(submitted.buttons).toMatchObject([{ label: "&lt;i&gt;Pack&lt;/i&gt;", group: "Create" }]);
  await submitted.buttons[0].action();
  expect(desk.logged).toEqual([1]);
});

test("warns where frm.events would no longer reach the earlier handler", async () => {
  const script =
    'frappe.ui.form.on("Depot Order", {\n\tcustomer: (frm) => frm.events.validate(frm),\n\tvalidate() {},\n});\n';
  const bench = await served({ [ORDER_SCRIPT]: script });
  expect(await bench.ok("add_form_event", { ...ORDER, app: "courier", event: "validate" })).toMatch(
    /depot_order.js:2 calls frm.events.validate/,
  );
});

test("refuses what the desk never fires, and code that is not a body", async () => {
  const bench = await served({}, { version: 15 });
  const before = bench.snapshot();
  const refusals = [
    [{ event: "on_update" }, /Use after_save/],
    [{ event: "on_trash" }, /add_controller_hook/],
    [{ event: "before_discard" }, /needs Frappe v16/],
    [{ event: "refesh" }, /Did you mean refresh/],
    [{ event: "Due Date" }, /due_date/],
    [{ event: "lines" }, /lines_add/],
    [{ event: "validate", table: "lines" }, /never on its rows/],
    [{ event: "on_submit", doctype: "Depot Item" }, /not submittable/],
    [{ event: "add", doctype: "Depot Transfer", table: LINE }, /Pass "table"/],
    [{ event: "lines_remove", code: "log(row.qty);" }, /before_remove/],
    [{ event: "refresh", code: "log(row.qty);" }, /pass "table"/],
    [{ event: "refresh", condition: "row.qty" }, /condition uses row/],
    [{ event: "validate", field: "customer" }, /Pass one of them/],
    [{ button: "Go", label: "Stop" }, /Pass one of them/],
    [{ event: "refresh", code: "[1].map(() => this.frm);" }, /Use frm/],
    [{ event: "refresh", code: 'frappe.ui.form.on("Depot Order", {});' }, /statements of its handler/],
    [{ event: "refresh", code: "(form) => log(form)" }, /nothing would call/],
    [{ event: "refresh", code: "log(1);\n<b>Hi</b>" }, /not valid JavaScript: (?!.*plugin).* line 2/],
    [{ event: "refresh", code: "<b>Hi</b>" }, /Unexpected "<" on its line 1/],
    [{ event: "refresh", code: "log(1);\n@log(2);" }, /Unexpected "@" on its line 2/],
    [{ event: "onload", button: "Go" }, /cleared/],
    [{ button: "Go", table: "lines" }, /add_grid_button/],
    [{}, /Pass "event"/],
    [{ event: "refresh", code: "}, validate(frm) {" }, /not valid JavaScript.*line 1/],
    [{ event: "refresh", code: "log(1); /*" }, /not valid JavaScript/],
    [{ event: "refresh", code: 'import a from "a";' }, /not valid JavaScript/],
    [{ event: "refresh", code: "// nothing" }, /must be JavaScript statements/],
    [{ event: "refresh", code: "const frm = cur_frm;" }, /already in scope/],
    [{ event: "refresh", code: `log("{% include 'a/b.js' %}");` }, /include/],
    [{ event: "refresh", code: `log(${"[".repeat(5000)}${"]".repeat(5000)});` }, /nested/],
    [{ event: "refresh", condition: "a; b" }, /one JavaScript expression/],
  ];
  for (const [request, message] of refusals)
    expect(await bench.refused("add_form_event", { ...ORDER, ...request })).toMatch(message);
  expect(bench.snapshot()).toEqual(before);
});
