import { describe, expect, test } from "vitest";
import { recordsServer } from "./support.js";

const ABOUT = { ref_doctype: "Van Route" };

describe("a report", () => {
  const STEM = "courier/report/van_loads/van_loads";

  test("gets its Python and its script, and later code replaces only its namesake", async () => {
    const server = await recordsServer();
    await server.record("Report", "Van Loads", ABOUT, { server_code: 'return [_("Van")], []' });
    expect(server.json(`${STEM}.json`)).toMatchObject({
      is_standard: "Yes",
      module: "Courier",
      report_type: "Script Report",
      roles: [{ role: "System Manager" }],
    });
    expect(server.text(`${STEM}.js`)).toBe('frappe.query_reports["Van Loads"] = {};\n');
    await server.record("Report", "Van Loads", {}, { server_code: "def rows():\n    return [[1]]" });
    const execute = 'import math\n\ndef execute(filters=None):\n    return [_("Van")], rows() * math.floor(1)';
    await server.record("Report", "Van Loads", {}, { server_code: execute, client_code: "{ filters: [] }" });
    expect(server.text(`${STEM}.py`)).toMatch(
      /import math[^]*\treturn \[_\("Van"\)\], rows\(\)[^]*def rows\(\):\n\treturn/,
    );
    expect(server.text(`${STEM}.py`).match(/def execute/g)).toHaveLength(1);
    expect(await server.record("Report", "Van Loads", { filters: ["van"] })).toMatch(/shows none of the record's/);
  });

  test("takes a whole module as it is written, and a template to print", async () => {
    const server = await recordsServer();
    const code =
      "from __future__ import annotations\nfrom math import *\n\n\ndef execute(filters=None):\n  return [], []\n";
    await server.record("Report", "Van Loads", { ...ABOUT, html: "<p>{%= data.length %}</p>" }, { server_code: code });
    expect([server.text(`${STEM}.py`), server.text(`${STEM}.html`)]).toEqual([code, "<p>{%= data.length %}</p>\n"]);
  });

  test("is refused where it would not run", async () => {
    const server = await recordsServer();
    const refusal = (values, rest) => server.refusal("Report", "Van Loads", { ...ABOUT, ...values }, rest);
    expect(await refusal({ query: "delete from tabUser" })).toMatch(/begins with SELECT/);
    expect(await refusal({ query: "select 1 where 'a' like 'a%'" })).toMatch(/Write it as %%/);
    expect(await refusal({ report_type: "Query Report" })).toMatch(/needs a value for query/);
    expect(await refusal({}, { server_code: "return (" })).toMatch(/"server_code", line 1/);
    expect(await refusal({}, { server_code: "def rows():\n\treturn []" })).toMatch(/Frappe calls execute/);
    const misnamed = { server_code: "return [], []", client_code: 'frappe.query_reports["Loads"] = {};' };
    expect(await refusal({}, misnamed)).toMatch(/the desk reads frappe.query_reports\["Van Loads"\]/);
  });

  test("warns of a key that a site keeps", async () => {
    const server = await recordsServer();
    await server.record("Report", "Van Loads", { ...ABOUT, query: "select 1" });
    expect(await server.record("Report", "Van Loads", { add_total_row: 1 })).toContain(
      'frappe.db.set_value("Report", "Van Loads", "add_total_row", 1)',
    );
  });
});

describe("a workspace", () => {
  const FILE = "courier/workspace/fleet/fleet.json";
  const card = (label) => ({ type: "Card Break", label });
  const blocks = (server) => JSON.parse(server.json(FILE).content).map(({ data }) => Object.values(data)[0]);

  test("keeps its cards and its content in step", async () => {
    const server = await recordsServer();
    await server.record("Report", "Van Loads", { ...ABOUT, query: "select 1" });
    await server.record("Workspace", "Fleet", { links: [card("Work"), "Van Route", card("Figures"), "Van Loads"] });
    await server.record("Workspace", "Fleet", { shortcuts: ["Van Route"], links: [card("Work"), "Depot Order"] });
    expect(server.json(FILE).links).toMatchObject([
      { label: "Work", link_count: 2 },
      { link_to: "Van Route", link_type: "DocType" },
      { link_to: "Depot Order" },
      { label: "Figures", link_count: 1 },
      { link_to: "Van Loads", link_type: "Report", is_query_report: 1 },
    ]);
    expect(blocks(server)).toEqual(["Van Route", "Work", "Figures"]);
    expect(await server.refusal("Workspace", "Fleet", { links: ["Depot Item"] })).toMatch(/its card: Work, Figures/);
    await server.record("Workspace", "Fleet", { links: [{ ...card("Work"), _remove: true }] });
    expect([server.json(FILE).links.length, blocks(server)]).toEqual([2, ["Van Route", "Figures"]]);
  });

  test("adds to a card whose label the editor saved as HTML", async () => {
    const links = [card("Vans &amp; Routes"), { type: "Link", link_type: "DocType", link_to: "Van Route" }];
    const server = await recordsServer({ [FILE]: { doctype: "Workspace", name: "Fleet", content: "[]", links } });
    await server.record("Workspace", "Fleet", { links: [card("Vans & Routes"), "Depot Order"] });
    expect(server.json(FILE).links).toMatchObject([
      { ...links[0], link_count: 2 },
      links[1],
      { link_to: "Depot Order" },
    ]);
  });

  test("refuses markup in a label, and a DocType's address", async () => {
    const server = await recordsServer();
    const shortcuts = [{ link_to: "Van Route", label: "<img src=x>" }];
    expect(await server.refusal("Workspace", "Fleet", { shortcuts })).toMatch(/would not show as typed/);
    expect(await server.refusal("Workspace", "Van Route", {})).toMatch(/has that address/);
  });

  test("gets a sidebar and an icon on v16", async () => {
    const server = await recordsServer({}, { version: 16 });
    await server.record("Workspace", "Fleet", { shortcuts: ["Van Route"] });
    await server.record("Workspace", "Fleet", { shortcuts: ["Depot Order"] });
    const { items } = server.json("workspace_sidebar/fleet.json");
    expect(items.map(({ link_to }) => link_to)).toEqual(["Fleet", "Van Route", "Depot Order"]);
    expect(server.json("desktop_icon/fleet.json")).toMatchObject({ app: "courier", link_to: "Fleet", standard: 1 });
    expect(await server.refusal("Workspace", "Yard", {}, { fixture: true })).toMatch(/does not work as a fixture/);
  });
});

describe("a workflow", () => {
  const states = [
    { state: "Pending", allow_edit: "System Manager" },
    { state: "Released", allow_edit: "Dispatcher", doc_status: 1 },
  ];
  const step = { state: "Pending", action: "Release", next_state: "Released", allowed: "Dispatcher" };
  const values = { document_type: "Depot Order", states, transitions: [step] };

  test("ships the states, actions and roles that a site lacks", async () => {
    const server = await recordsServer();
    await server.record("Workflow", "Orders", values);
    const names = (file) => server.json(`fixtures/${file}.json`).map(({ name }) => name);
    expect(["workflow_state", "workflow_action_master", "role"].map(names)).toEqual([
      ["Released"],
      ["Release"],
      ["Dispatcher"],
    ]);
    const answer = await server.record("Workflow", "Orders", { transitions: [{ ...step, allowed: "All" }] });
    expect(answer).toMatch(/also stays as it was, for Dispatcher/);
    expect(await server.record("Workflow", "Others", values)).toMatch(/Orders is an active workflow/);
  });

  test("is refused where its import would stop the migrate", async () => {
    const server = await recordsServer();
    const refusal = (row) => server.refusal("Workflow", "Orders", { ...values, transitions: [{ ...step, ...row }] });
    expect(await refusal({ next_state: "Relased" })).toMatch(/not among the states. Did you mean Released/);
    expect(await refusal({ state: "Released", next_state: "Pending" })).toMatch(/cannot become a draft/);
  });
});

describe("a template", () => {
  const format = { doc_type: "Van Route", html: "<p>{{ doc.van }}</p>" };
  const old = { doctype: "Print Format", name: "Old", standard: "Yes", custom_format: 1, module: "Courier", ...format };

  test("of a print format goes in a file, unless the app keeps them in the record", async () => {
    const bare = await recordsServer();
    await bare.record("Print Format", "Slip", format);
    expect(bare.text("courier/print_format/slip/slip.html")).toBe(`${format.html}\n`);
    const server = await recordsServer({ "courier/print_format/old/old.json": old });
    await server.record("Print Format", "Slip", format);
    expect(server.json("courier/print_format/slip/slip.json")).toMatchObject({ ...format, custom_format: 1 });
  });

  test("is a fixture where the app's others are", async () => {
    const server = await recordsServer({ "fixtures/print_format.json": [{ ...old, standard: "No" }] });
    await server.record("Print Format", "Slip", format);
    expect(server.json("fixtures/print_format.json")[1]).toMatchObject({ ...format, standard: "No" });
  });

  test("of a notification goes in the file that its type reads", async () => {
    const server = await recordsServer();
    const alert = { document_type: "Van Route", event: "New", subject: "Booked", message: "<p>Go</p>" };
    expect(await server.refusal("Notification", "Booked", alert)).toMatch(/needs a value for recipients/);
    await server.record("Notification", "Booked", { ...alert, recipients: [{ receiver_by_document_field: "owner" }] });
    expect(server.text("courier/notification/booked/booked.html")).toBe("<p>Go</p>\n");
    expect(server.text("courier/notification/booked/booked.py")).toBe("def get_context(context):\n\tpass\n");
  });
});

test("a page's title stays text in its script, and a new script raises modified", async () => {
  const server = await recordsServer();
  const title = `Bob's "board" \\ \${x}`;
  await server.record("Page", "van-board", { title });
  const { modified } = server.json("courier/page/van_board/van_board.json");
  await server.record("Page", "van-board", {}, { client_code: "return page.title;" });
  const frappe = { pages: { "van-board": {} }, ui: { make_app_page: (options) => options } };
  new Function("frappe", "__", server.text("courier/page/van_board/van_board.js"))(frappe, String);
  expect(frappe.pages["van-board"].on_page_load()).toBe(title);
  expect(server.json("courier/page/van_board/van_board.json").modified > modified).toBe(true);
});

test("a web form's rows take their type from the DocType, whose required fields are missed", async () => {
  const server = await recordsServer();
  const answer = await server.record("Web Form", "book", { doc_type: "Van Route", web_form_fields: ["driver"] });
  expect(answer).toMatch(/Van Route requires van/);
  const { web_form_fields: rows } = server.json("courier/web_form/book/book.json");
  expect(rows).toMatchObject([{ fieldname: "driver", fieldtype: "Link", options: "User" }]);
});

test("a stored script must parse, and can import nothing", async () => {
  const server = await recordsServer();
  expect(await server.refusal("Client Script", "A", { dt: "Van Route", script: "if (" })).toMatch(/line 1/);
  const code = { server_code: "import os" };
  expect(await server.refusal("Server Script", "A", { api_method: "a" }, code)).toMatch(/can import nothing/);
});
