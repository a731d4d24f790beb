import { beforeAll, describe, expect, test } from "vitest";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const write = async (doctype, name, values, rest = {}) => {
  const answer = await site.ok("write_record", { doctype, name, values, app: "courier", ...rest });
  expect(answer).not.toMatch(/^Warning/m);
};
const ODD = `Bob's "vans" & é`;
const QUERY = `Routes of Bob's Vans`;
const CLERK = "clerk@example.com";

async function shipAll() {
  const about = { ref_doctype: "Van Route" };
  const filters = [{ fieldname: "van", mandatory: 1, default: "A" }];
  await write("Report", "Van Loads", { ...about, filters }, { server_code: 'return [_("Van")], [[filters.van]]' });
  await write("Report", QUERY, { ...about, filters, query: "select van from `tabVan Route` where van = %(van)s" });
  await write("Report", "Van List", { ...about, json: { fields: ["name", "van"], filters: { van: "A" } } });
  await write("Print Format", "Route Slip", { doc_type: "Van Route", html: "<p>Slip for {{ doc.van }}</p>" });
  await write("Print Format", "Route Tag", { doc_type: "Van Route", html: "Tag {{ doc.van }}" }, { fixture: true });
  const alert = {
    document_type: "Van Route",
    event: "New",
    channel: "System Notification",
    subject: "Route {{ doc.van }}",
    message: "Van **{{ doc.van }}** goes {{ where }}",
    recipients: [{ receiver_by_role: "System Manager" }],
  };
  await write("Notification", "Route Booked", alert, { server_code: 'return {"where": "north"}' });
  await write("Page", "van-board", { title: ODD }, { client_code: 'page.main.append("<p class=board>first</p>");' });
  const form = { doc_type: "Van Route", login_required: 0, web_form_fields: ["van", "route_date"] };
  await write("Web Form", "book-van", form, { client_code: 'window.booking = "loaded";' });
  await write("Number Card", "Vans Out", { document_type: "Van Route", filters_json: [["van", "=", "A"]] });
  await write("Dashboard Chart", "Routes by Van", { document_type: "Van Route", group_by_based_on: "van" });
  await write("Dashboard Chart", "Routes Made", { document_type: "Van Route" });
  await write("Dashboard", "Fleet Figures", { charts: ["Routes Made"], cards: ["Vans Out"] });
  await write("Workspace", "Fleet", {
    shortcuts: [{ link_to: "Van Route", label: ODD }],
    number_cards: ["Vans Out"],
    charts: ["Routes by Van"],
    links: [{ type: "Card Break", label: "Figures" }, "Van Loads", "Van List", "van-board"],
  });
  await write("Workflow", "Order Approval", {
    document_type: "Depot Order",
    states: [
      { state: "Drafted", allow_edit: "System Manager" },
      { state: "Released", allow_edit: "Dispatcher", doc_status: 1 },
    ],
    transitions: [{ state: "Drafted", action: "Release", next_state: "Released", allowed: "Dispatcher" }],
  });
  await write("Client Script", "Route Hint", { dt: "Van Route" }, { client_code: "window.hint = 1;" });
  await write("Server Script", "Van Ping", { api_method: "van_ping" }, { server_code: 'frappe.flags.ping = "pong"' });
  await write("Email Template", "Van Late", { subject: "Late: {{ van }}", response_html: "<p>{{ van }} is late</p>" });
  await write("Depot Zone", "North", { is_group: 1 });
  await write("Depot Zone", "Harbour", { parent_depot_zone: "North" });
}

async function changeAll() {
  await write("Report", "Van Loads", {}, { server_code: 'return [_("Van")], [[filters.van], ["spare"]]' });
  await write("Report", QUERY, { query: "select lower(van) as van from `tabVan Route` where van = %(van)s" });
  await write("Print Format", "Route Slip", { html: "<p>New slip for {{ doc.van }}</p>" });
  await write("Notification", "Route Booked", { subject: "Booked {{ doc.van }}", message: "Now {{ where }}" });
  await write("Page", "van-board", {}, { client_code: 'page.main.append("<p class=board>second</p>");' });
  await write("Web Form", "book-van", { web_form_fields: ["distance"] });
  await write("Number Card", "Vans Out", { filters_json: { van: "Z" } });
  await write("Workspace", "Fleet", { shortcuts: ["Depot Order"], links: [{ link_to: "Van List", _remove: true }] });
  await write("Workflow", "Order Approval", {
    states: [{ state: "Held", allow_edit: "Dispatcher" }],
    transitions: [{ state: "Drafted", action: "Hold", next_state: "Held", allowed: "Dispatcher" }],
  });
  await write("Email Template", "Van Late", { subject: "Very late: {{ van }}" });
}

const INSTALL = `
  import actions, snapshots
  from frappe import installer
  snapshots.restore(actions.as_found())
  frappe.cache().delete_keys("")
  frappe.local.app_modules = None
  frappe.setup_module_map()
  installer.parse_app_name = lambda name: name
  installer.install_app("courier")
  actions.skip_setup_wizard()`;

const USE = `
  from frappe.desk.doctype.dashboard_chart.dashboard_chart import get as chart
  from frappe.desk.doctype.number_card.number_card import get_result
  from frappe.desk.form.meta import get_meta
  from frappe.desk.query_report import run
  from frappe.model.workflow import apply_workflow
  from frappe.www.printview import get_html_and_style
  route = frappe.get_doc(dict(doctype="Van Route", van="A")).insert()
  item = frappe.get_doc(dict(doctype="Depot Item", item_code=route.name, item_name="Bolt", stock_qty=9)).insert()
  order = frappe.get_doc(dict(doctype="Depot Order", customer="Ann", lines=[dict(item=item.name, qty=1, rate=1)])).insert()
  rows = lambda name: [list(row.values()) if isinstance(row, dict) else row for row in run(name, {"van": "A"})["result"]]
  card = frappe.get_doc("Number Card", "Vans Out")
  frappe.flags.in_test = frappe.in_test = True
  frappe.get_doc("Notification", "Route Booked").send(route)
  {
    "script": rows("Van Loads"),
    "query": rows(query),
    "builder": [row[1] for row in frappe.get_doc("Report", "Van List").get_data()[1]],
    "prints": [get_html_and_style("Van Route", route.name, each)["html"].strip() for each in ("Route Slip", "Route Tag")],
    "alert": frappe.db.get_value("Notification Log", {"document_name": route.name}, ["subject", "email_content"]),
    "form": [row.fieldname for row in frappe.get_doc("Web Form", "book-van").web_form_fields],
    "card": get_result(card.as_json(), card.filters_json),
    "groups": chart(chart_name="Routes by Van", refresh=1)["labels"],
    "series": sum(chart(chart_name="Routes Made", refresh=1)["datasets"][0]["values"]),
    "moved": apply_workflow(order.as_json(), action).workflow_state,
    "hint": "window.hint" in get_meta("Van Route", False).get("__custom_js"),
    "api": frappe.db.get_value("Server Script", "Van Ping", "script_type"),
    "mail": frappe.get_doc("Email Template", "Van Late").get_formatted_email({"van": "A"})["subject"],
    "zones": frappe.get_doc("Depot Zone", "Harbour").get_ancestors(),
  }`;

async function use(action) {
  await site.python('frappe.db.delete("Van Route")\nfrappe.db.delete("Notification Log")');
  if (!(await site.python('frappe.db.exists("User", user)', { user: CLERK })))
    await site.addUser(CLERK, ["System Manager", "Dispatcher"]);
  return site.python(USE, { query: QUERY, action }, { user: CLERK });
}

async function workspaceText(page) {
  await page.goto("/app/fleet");
  await page.locator(".codex-editor .links-widget-box").waitFor();
  await page.locator(".codex-editor .number-widget-box .number").waitFor();
  return page.locator(".codex-editor").innerText();
}

const CHANGED = {
  script: [["A"], ["spare"]],
  query: [["a"]],
  prints: ["<p>New slip for A</p>", "Tag A"],
  alert: ["Booked A", expect.stringContaining("Now north")],
  form: ["van", "route_date", "distance"],
  card: 0,
  moved: "Held",
  mail: "Very late: A",
};

describe("after one migrate", () => {
  beforeAll(async () => {
    await shipAll();
    await site.migrate();
  });

  test("each kind of record works, for a user who is not Administrator", async () => {
    expect(await use("Release")).toEqual({
      script: [["A"]],
      query: [["A"]],
      builder: ["A"],
      prints: ["<p>Slip for A</p>", "Tag A"],
      alert: ["Route A", expect.stringContaining("<strong>A</strong> goes north")],
      form: ["van", "route_date"],
      card: 1,
      groups: ["A"],
      series: 1,
      moved: "Released",
      hint: true,
      api: "API",
      mail: "Late: A",
      zones: ["North"],
    });
  });

  test("the desk draws the workspace, the reports and the page, and the site the web form", async () => {
    const page = await site.page(CLERK);
    const text = await workspaceText(page);
    for (const label of [ODD, "Vans Out", "Routes by Van", "Figures", "Van List"])
      expect(text.toLowerCase()).toContain(label.toLowerCase());
    if (site.version >= 16)
      expect(await page.evaluate("frappe.boot.desktop_icons.map((icon) => icon.label)")).toContain("Fleet");

    await page.locator(".codex-editor .links-widget-box").getByText("Van Loads").click();
    await expect.poll(() => page.evaluate("frappe.query_report?.data?.length")).toBe(1);
    await page.evaluate((name) => globalThis.frappe.set_route("query-report", name), QUERY);
    const shown = "[frappe.query_report.report_doc?.name, frappe.query_report.data?.[0]?.van]";
    await expect.poll(() => page.evaluate(shown)).toEqual([QUERY, "A"]);
    await page.evaluate('frappe.set_route("List", "Van Route", "Report", "Van List")');
    await expect.poll(() => page.evaluate("window.cur_list?.data?.[0]?.van")).toBe("A");
    await page.evaluate('frappe.set_route("van-board")');
    expect(await page.locator(".board").innerText()).toBe("first");
    expect(await page.title()).toContain(ODD);
    await page.goto("/book-van/new");
    await page.locator('input[data-fieldname="van"]').waitFor();
    expect(await page.evaluate("window.booking")).toBe("loaded");
    expect(page.errors).toEqual([]);
  });

  test("a change to each applies", async () => {
    await changeAll();
    await site.migrate();
    expect(await use("Hold")).toMatchObject(CHANGED);
    const page = await site.page(CLERK);
    const text = await workspaceText(page);
    expect(text).toContain("Depot Order");
    expect(text).not.toContain("Van List");
    await page.evaluate('frappe.set_route("van-board")');
    expect(await page.locator(".board").innerText()).toBe("second");
  });

  test("an export keeps every fixture, and the strict check finds nothing", async () => {
    const files = ["workflow", "workflow_state", "workflow_action_master", "role", "depot_zone", "email_template"];
    const shapes = () =>
      files.map((file) =>
        JSON.parse(site.read(`apps/courier/courier/fixtures/${file}.json`))
          .map((record) => [record.name, ...Object.keys(record)].join())
          .sort(),
      );
    expect(await site.ok("check_app", { app: "courier", strict: true })).not.toMatch(/\[[a-z-]+\]/);
    const written = shapes();
    await site.python('from frappe.utils.fixtures import export_fixtures\nexport_fixtures("courier")');
    expect(shapes()).toEqual(written);
  });
});

test("a fresh install has them all", async () => {
  await site.reload();
  await site.python(INSTALL);
  await site.reload();
  expect(await use("Hold")).toMatchObject({ ...CHANGED, groups: ["A"], zones: ["North"] });
  expect(await site.python('frappe.db.exists("Workspace", "Fleet")')).toBe("Fleet");
});
