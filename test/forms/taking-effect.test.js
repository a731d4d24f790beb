import { describe, expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";
import { deskWith, HOOKED_SCRIPT, ORDER_SCRIPT } from "./desk.js";

const REFRESH = { doctype: "Depot Order", event: "refresh", code: 'log("ran");' };
const BUTTON = { doctype: "Depot Order", label: "Go" };
const OFF = 'frappe.ui.form.off("Depot Order", "refresh");\n';

function orderForm(bench) {
  const desk = deskWith(bench.read(ORDER_SCRIPT));
  const { fields } = JSON.parse(bench.read(doctypeFile("depot", "depot_order_line", ".json")));
  return { desk, frm: desk.form("Depot Order", { lines: { child: "Depot Order Line", fields } }) };
}

async function pressGo(bench) {
  const { desk, frm } = orderForm(bench);
  await frm.fire("setup");
  await frm.fields_dict.lines.click("go");
  return desk.logged;
}

test("a whole function stands for its body, and doc is the form's document", async () => {
  const bench = await served();
  const requests = [
    { code: "() => { log(1) }" },
    { code: "async (frm) => log(await frm.doc.docstatus + 2)" },
    { code: "function refresh(frm) {\n  log(3);\n}" },
    { code: "log(doc.name);", condition: "doc.docstatus === 0" },
    { code: "log(4);", condition: "() => false" },
  ];
  for (const request of requests) {
    await bench.ok("add_form_event", { ...REFRESH, ...request });
    expect(await bench.ok("add_form_event", { ...REFRESH, ...request })).toMatch(/^No change/);
  }
  await bench.ok("add_form_event", { ...REFRESH, event: "button", label: "Pack" });
  const { desk, frm } = orderForm(bench);
  await frm.fire("refresh");
  expect(desk.logged).toEqual([1, 2, 3, "DOC-1"]);
  expect(frm.buttons).toMatchObject([{ label: "Pack" }]);
});

test("code that is there but switched off is added again", async () => {
  const script = `frappe.ui.form.on("Depot Order", { refresh() { log("ran"); } });\n${OFF}`;
  const bench = await served({ [ORDER_SCRIPT]: script });
  await bench.ok("add_form_event", REFRESH);
  const { desk, frm } = orderForm(bench);
  await frm.fire("refresh");
  expect(desk.logged).toEqual(["ran"]);
});

test("says what in the form's scripts would keep the new handler from running", async () => {
  const bench = await served();
  const answerWith = (own, hooked) => {
    bench.write(ORDER_SCRIPT, own);
    bench.write(HOOKED_SCRIPT, hooked);
    return bench.ok("add_form_event", { ...REFRESH, app: "depot", dry_run: true });
  };
  expect(await answerWith("", "log(")).toMatch(/js\/depot_order.js:1 does not parse/);
  expect(await answerWith('import a from "a";\n', "")).toMatch(/depot_order.js:1 has an import/);
  expect(await answerWith("\nif (window.a) return;\n", "")).toMatch(/depot_order.js:2 returns/);
  expect(await answerWith("", OFF)).toMatch(/js\/depot_order.js:1 loads later and switches/);
  expect(await answerWith(OFF, "if (window.a) return;\n")).not.toMatch(/Warning/);
});

test("a grid button is set up before anything that setup awaits", async () => {
  const script = 'frappe.ui.form.on("Depot Order", {\n\tasync setup() {\n\t\tawait new Promise(() => {});\n\t},\n});\n';
  const bench = await served({ [ORDER_SCRIPT]: script });
  await bench.ok("add_grid_button", { ...BUTTON, client_code: "log(doc.name, row.name);" });
  const { desk, frm } = orderForm(bench);
  frm.fire("setup");
  await frm.fields_dict.lines.click("go");
  expect(desk.logged).toEqual([["DOC-1", "lines-1"]]);
});

test("a child whose schema cannot be read is refused, where the edit needs it", async () => {
  const bench = await served({ [doctypeFile("depot", "depot_order_line", ".json")]: '{"name": }' });
  const requests = [
    ["add_grid_button", BUTTON],
    ["add_form_event", { ...REFRESH, event: "qty" }],
    ["add_form_event", { ...REFRESH, event: "qty", table: "lines" }],
    ["add_form_event", { ...REFRESH, event: "lines_add" }],
  ];
  for (const [tool, request] of requests) expect(await bench.refused(tool, request)).toMatch(/depot_order_line.json:1/);
  expect(await bench.ok("add_form_event", REFRESH)).toMatch(/^Wrote/);
});

describe("a grid button with no code", () => {
  test("says so when pressed, until a later call gives it an action", async () => {
    const bench = await served();
    expect(await bench.ok("add_grid_button", BUTTON)).toMatch(/Call again with client_code/);
    expect(await bench.ok("add_grid_button", BUTTON)).toMatch(/^No change/);
    expect(await pressGo(bench)).toEqual([["message", expect.stringMatching(/no action yet/)]]);

    const acting = { ...BUTTON, server_code: "return 1", client_code: "log(result);" };
    expect(await bench.ok("add_grid_button", acting)).not.toMatch(/Warning/);
    expect(await bench.ok("add_grid_button", acting)).toMatch(/^No change/);
    expect((await pressGo(bench)).slice(1)).toEqual(["reload", "from the server"]);
  });

  test.each(["// mine", "log(1);"])("keeps the handler once the user has written %s in it", async (line) => {
    const bench = await served();
    await bench.ok("add_grid_button", BUTTON);
    bench.write(ORDER_SCRIPT, bench.read(ORDER_SCRIPT).replace("[row.idx]));", `[row.idx]));\n${line}`));
    expect(await bench.refused("add_grid_button", { ...BUTTON, client_code: "log(2);" })).toMatch(/another action/);
  });
});

test("other server_code for the same button is refused, with a way out that the tool has", async () => {
  const bench = await served();
  await bench.ok("add_grid_button", { ...BUTTON, server_code: "return 1" });
  const before = bench.snapshot();
  const answer = await bench.refused("add_grid_button", { ...BUTTON, server_code: "return 2" });
  expect(answer).toMatch(/depot_order\.py:\d+.*undo_change, or pass another label/);
  expect(bench.snapshot()).toEqual(before);
});
