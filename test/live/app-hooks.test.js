import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const READER = "reader@example.com";

const hook = (name, more) => site.ok("add_app_hook", { app: "courier", hook: name, ...more });
const method = (name, more) => site.ok("add_whitelisted_method", { app: "courier", name, ...more });
const counting = (key) => `frappe.db.set_default("${key}", cint(frappe.db.get_default("${key}")) + 1)`;

function write(name, text) {
  const path = join(site.root, "apps/courier/courier", name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** What a call over HTTP gives, or the name of its exception. */
const called = (cmd, user, args = {}) =>
  site.python(
    `
    from frappe.handler import execute_cmd
    from frappe.utils import set_request
    set_request(method="POST", path="/api/method/" + cmd)
    frappe.local.form_dict = frappe._dict(args)
    try:
        result = execute_cmd(cmd)
    except frappe.PermissionError:
        result = "PermissionError"
    result`,
    { cmd, args },
    { user },
  );

beforeAll(async () => {
  write(
    "www/van.html",
    '{% extends "templates/web.html" %}{% block page_content %}Van {{ frappe.form_dict.plate }} of {{ fleet }}{% endblock %}',
  );
  write("public/css/vans.css", ".van { color: teal; }\n");
  write(
    "helpers.py",
    'def tally(count=0):\n\treturn int(count) + 1\n\n\ndef stamp(doc, method=None):\n\tdoc.color = "#008080"\n',
  );

  await hook("scheduler_events", { key: "daily", name: "close_routes", code: counting("daily") });
  await hook("scheduler_events", { key: "15 6 * * mon-fri", name: "plan_routes", code: counting("cron") });
  await hook("after_migrate", { code: counting("migrated") });
  await hook("after_install", { code: counting("installed") });
  await hook("jinja", { key: "methods", name: "plate_of", parameters: ["van"], code: 'return f"VAN-{van}"' });
  await hook("jinja", { key: "filters", name: "shouted", code: "return value.upper()" });
  await hook("permission_query_conditions", { key: "todo", code: "return \"`tabToDo`.description != 'secret'\"" });
  await hook("has_permission", { key: "ToDo", code: 'if doc.description == "secret":\n\treturn False' });
  await hook("override_whitelisted_methods", { key: "frappe.client.get_count", code: 'return f"counted {doctype}"' });
  await hook("override_doctype_dashboards", {
    key: "Depot Order",
    code: 'data["transactions"].append({"label": "Vans", "items": ["Van Route"]})',
  });
  await hook("standard_queries", { key: "Depot Item", code: 'return [["found " + txt]]' });
  await hook("boot_session", { code: "bootinfo.vans = 3" });
  await hook("update_website_context", { code: 'context.fleet = "Northern"' });
  await hook("naming_series_variables", { key: "VAN", name: "van_code", code: "return variable.lower()" });
  await hook("website_route_rules", { value: { from_route: "/vans/<plate>", to_route: "van" } });
  await hook("website_redirects", { value: { source: "/lorries", target: "/vans/all" } });
  await hook("web_include_css", { value: "public/css/vans.css" });
  await hook("standard_portal_menu_items", {
    value: { title: "Vans", route: "/vans/mine", reference_doctype: "van route" },
  });
  for (const name of ["Guest", "All"])
    await hook("fixtures", { value: { dt: "Role", filters: [["name", "in", [name]]] } });
  await hook("doc_events", { key: ["ToDo", "validate"], value: "courier.helpers.stamp" });

  await method("for_managers", { roles: ["System Manager"], code: 'return "managed"' });
  await method("for_guests", { allow_guest: true, code: 'return "open"' });
  await method("for_users", { permission: "none", code: 'return "known"' });
  await method("tally", { roles: ["System Manager"] });
  await site.ok("add_controller_hook", {
    app: "depot",
    doctype: "Depot Order",
    event: "on_doctype_update",
    code: 'frappe.db.add_index("Depot Order", ["customer", "docstatus"], "by_customer")',
  });

  await site.addUser(READER, []);
}, 900_000);

const reinstall = async () => {
  await site.python(`
    from frappe import installer
    frappe.db.delete("Scheduled Job Type", {"method": ["like", "courier.%"]})
    installer.remove_app("courier", yes=True, no_backup=True)`);
  await site.python(`
    from frappe import installer
    installer.parse_app_name = lambda name: name
    installer.install_app("courier")`);
  await site.reload();
};

describe.each([
  ["one migrate", () => site.migrate(), [1, 0]],
  ["a fresh install", reinstall, [1, 1]],
])("after %s", (_, deploy, counts) => {
  beforeAll(deploy, 900_000);

  test("the install and migrate hooks ran when they should, and the jobs are scheduled and run", async () => {
    const [ran, jobs] = await site.python(`
      count = lambda key: frappe.utils.cint(frappe.db.get_default(key))
      jobs = []
      for key, name in [("daily", "close_routes"), ("cron", "plan_routes")]:
          job, before = frappe.get_doc("Scheduled Job Type", {"method": "courier.tasks." + name}), count(key)
          job.execute()
          jobs.append([job.frequency, job.get_next_execution().minute, count(key) - before])
      [[count("migrated"), count("installed")], jobs]`);
    expect(ran).toEqual(counts);
    expect(jobs).toEqual([
      ["Daily", 0, 1],
      ["Cron", 15, 1],
    ]);
  });

  test("the permission hooks filter a list and close a document, and an existing handler runs", async () => {
    const seen = await site.python(
      `
      frappe.db.delete("ToDo")
      made = [frappe.get_doc(dict(doctype="ToDo", description=text, allocated_to=user)).insert() for text in ["plain", "secret"]]
      frappe.set_user(user)
      [frappe.get_list("ToDo", pluck="description"), [bool(frappe.has_permission("ToDo", doc=each)) for each in made], made[0].color]`,
      { user: READER },
    );
    expect(seen).toEqual([["plain"], [true, false], "#008080"]);
  });

  test("Jinja, the dashboard, the search, the boot, the series, the menu and the index have what was added", async () => {
    const seen = await site.python(`
      from frappe.boot import get_bootinfo
      from frappe.desk.search import search_widget
      from frappe.model.naming import parse_naming_series
      frappe.utils.set_request(method="GET", path="/app")
      dict(
          printed=frappe.render_template("{{ plate_of('a1') | shouted }}", {}),
          dashboard=frappe.get_meta("Depot Order").get_dashboard_data().transactions[-1]["label"],
          search=search_widget("Depot Item", "x") or frappe.response["values"],
          boot=get_bootinfo().vans,
          series=parse_naming_series("R-.VAN"),
          menu=[row.reference_doctype for row in frappe.get_single("Portal Settings").menu if row.route == "/vans/mine"],
          index=bool(frappe.db.has_index("tabDepot Order", "by_customer")),
      )`);
    expect(seen).toEqual({
      printed: "VAN-A1",
      dashboard: "Vans",
      search: [["found x"]],
      boot: 3,
      series: "R-van",
      menu: ["Van Route"],
      index: true,
    });
  });

  test("the route resolves to a page with the context and the style sheet, and the redirect leads there", async () => {
    const [page, location] = await site.python(`
      from frappe.website.serve import get_response
      def get(path):
          frappe.utils.set_request(method="GET", path=path)
          return get_response(path)
      [get("/vans/B7").get_data(as_text=True), get("/lorries").headers["Location"]]`);
    expect(page).toContain("Van B7 of Northern");
    expect(page).toContain("/assets/courier/css/vans.css");
    expect(location).toBe("/vans/all");
  });

  test("an overridden method answers, and each method lets in only those whom it names", async () => {
    expect(await called("frappe.client.get_count", READER, { doctype: "ToDo" })).toBe("counted ToDo");
    const outcomes = [
      ["api.for_managers", "first.manager@example.com", "managed"],
      ["api.for_managers", READER, "PermissionError"],
      ["api.for_guests", "Guest", "open"],
      ["api.for_users", READER, "known"],
      ["api.for_users", "Guest", "PermissionError"],
      ["helpers.tally", "first.manager@example.com", 1],
      ["helpers.tally", READER, "PermissionError"],
    ];
    for (const [path, user, outcome] of outcomes)
      expect(await called(`courier.${path}`, user), `${path} as ${user}`).toBe(outcome);
  });
});

test("export-fixtures writes the records of both calls", async () => {
  await site.python('from frappe.utils.fixtures import export_fixtures\nexport_fixtures("courier")');
  const roles = JSON.parse(site.read("apps/courier/courier/fixtures/role.json"));
  expect(roles.map(({ name }) => name).sort()).toEqual(["All", "Guest"]);
});

test("a replaced or removed entry stops counting, and what the answers say stays does stay", async () => {
  const [close, plan] = ["close_routes", "plan_routes"].map((name) => `courier.tasks.${name}`);
  await hook("scheduler_events", { key: "40 6 * * *", value: plan, replaces: plan });
  await hook("doc_events", { key: ["ToDo", "validate"], name: "tint", code: 'doc.color = "#800000"', replaces: true });
  await hook("website_redirects", { value: { source: "/lorries", target: "/vans/old" }, replaces: "/lorries" });
  expect(await hook("scheduler_events", { value: close, remove: true })).toContain("deletes its Scheduled Job Type");
  expect(await hook("standard_portal_menu_items", { remove: true })).toContain("keeps its row");
  expect(await hook("fixtures", { value: "Role", remove: true })).toContain("still imports");
  for (const name of ["has_permission", "override_whitelisted_methods"]) await hook(name, { remove: true });
  write("fixtures/role.json", JSON.stringify([{ doctype: "Role", name: "Van Washer", role_name: "Van Washer" }]));
  await site.migrate();

  const seen = await site.python(
    `
    from frappe.website.serve import get_response
    todo = frappe.get_doc(dict(doctype="ToDo", description="secret", allocated_to=user)).insert()
    frappe.utils.set_request(method="GET", path="/lorries")
    dict(
        jobs=frappe.get_all("Scheduled Job Type", {"method": ["like", "courier.%"]}, ["method", "cron_format"]),
        todo=[todo.color, bool(frappe.has_permission("ToDo", doc=todo, user=user))],
        redirect=get_response("/lorries").headers["Location"],
        menu=any(row.route == "/vans/mine" for row in frappe.get_single("Portal Settings").menu),
        role=frappe.db.exists("Role", "Van Washer"),
    )`,
    { user: READER },
  );
  expect(seen).toEqual({
    jobs: [{ method: plan, cron_format: "40 6 * * *" }],
    todo: ["#800000", true],
    redirect: "/vans/old",
    menu: true,
    role: "Van Washer",
  });
  expect(await called("frappe.client.get_count", "Administrator", { doctype: "ToDo" })).toBeTypeOf("number");
});
