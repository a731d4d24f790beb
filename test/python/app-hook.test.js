import { describe, expect, test } from "vitest";
import { served } from "../support/server.js";
import { python } from "./support/run.js";

const COURIER = "apps/courier/courier";
const DEPOT = "apps/depot/depot";

async function courier(files, options) {
  const bench = await served(files, options);
  const input = (hook, more) => ({ app: "courier", hook, ...more });
  return {
    ...bench,
    add: (hook, more) => bench.ok("add_app_hook", input(hook, more)),
    refuse: (hook, more) => bench.refused("add_app_hook", input(hook, more)),
    hooks: () => python(bench, 'hooks_of("courier")'),
  };
}

describe("add_app_hook", () => {
  test("merges each kind of entry in its shape, and a second time changes nothing", async () => {
    const bench = await courier({
      [`${COURIER}/public/js/vans.bundle.ts`]: "export {};\n",
      [`${COURIER}/public/css/vans.css`]: "a {}\n",
      [`${COURIER}/www/van.html`]: "Van\n",
    });
    const calls = [
      ["scheduler_events", { key: "Daily Long", name: "close", code: 'frappe.log("closed")' }, "migrate"],
      ["scheduler_events", { key: "0  6 * * mon", name: "plan", code: "pass" }, "courier/tasks.py"],
      ["after_migrate", { code: "pass" }, "A fresh install does not run it"],
      ["after_sync", { value: "install.after_migrate" }, '"courier.install.after_migrate"'],
      ["app_include_js", { value: "public/js/vans.bundle.ts" }, "bench build --app courier"],
      ["app_include_css", { value: "courier/public/css/vans.css" }, "clear-cache"],
      ["jinja", { key: "filters", name: "shouted", code: "return value.upper()" }, "{{ value | shouted }}"],
      ["website_route_rules", { value: { from_route: "/vans/<name>", to_route: "van" } }, "from_route"],
      ["ignore_links_on_delete", { value: ["van_route", "depot order"] }, '"Van Route"'],
      ["default_log_clearing_doctypes", { value: { "van route": 30 } }, "clear_old_logs"],
      ["fixtures", { value: { dt: "role", filters: [["name", "in", ["Driver"]]] } }, "export-fixtures"],
      ["fixtures", { value: { dt: "Role", filters: { name: "Loader" } } }, '"Driver", "Loader"'],
    ];
    for (const [hook, more, word] of calls) expect(await bench.add(hook, more), hook).toContain(word);
    expect(bench.hooks()).toMatchObject({
      scheduler_events: { daily_long: ["courier.tasks.close"], cron: { "0 6 * * mon": ["courier.tasks.plan"] } },
      after_migrate: "courier.install.after_migrate",
      app_include_js: "vans.bundle.js",
      app_include_css: "/assets/courier/css/vans.css",
      jinja: { filters: ["courier.jinja_methods.shouted"] },
      website_route_rules: [{ from_route: "/vans/<name>", to_route: "van" }],
      ignore_links_on_delete: ["Van Route", "Depot Order"],
      default_log_clearing_doctypes: { "Van Route": 30 },
      fixtures: [{ dt: "Role", filters: [["name", "in", ["Driver", "Loader"]]] }],
    });
    expect(python(bench, '[job() for job in hooked("scheduler_events", "daily_long")]\nfrappe.logged')).toEqual([
      "closed",
    ]);
    for (const [hook, more] of calls) expect(await bench.add(hook, more), hook).toMatch(/^No change/);
    expect(await bench.add("required_apps", { value: "acme/depot" })).toMatch(/^No change/);
  });

  test("refuses what Frappe would not read, would fail on, or would drop", async () => {
    const bench = await courier({
      [`${COURIER}/tasks.py`]: "def sweep():\n\tpass\n\n\ndef tidy():\n\tpass\n\n\ndef weigh(parcel):\n\tpass\n",
      [`${DEPOT}/tasks.py`]: "def tidy():\n\tpass\n",
      [`${DEPOT}/hooks.py`]: 'scheduler_events = {"daily": ["depot.tasks.tidy"]}\n',
      [`${COURIER}/hooks.py`]:
        'required_apps = ["depot"]\nhome_page = "vans"\nscheduler_events = {"daily": ["courier.tasks.sweep"]}\n' +
        'fixtures = [{"dt": "Role", "filters": [["name", "like", "Van%"]]}]\n',
    });
    const before = bench.snapshot();
    const job = { value: "courier.tasks.sweep" };
    const refusals = [
      ["scheduled_events", job, "Use scheduler_events"],
      ["after_migrat", job, "after_migrate"],
      ["extend_doctype_class", { key: "User", ...job }, "came with v16"],
      ["validate", job, "add_controller_hook"],
      ["after_migrate", {}, 'either "value", or "code"'],
      ["after_migrate", { key: "daily", ...job }, "takes no such key"],
      ["after_migrate", { value: "courier.tasks.swep" }, "sweep"],
      ["after_migrate", { value: "courier.tasks" }, "is a module"],
      ["after_migrate", { value: "courier.tasks.weigh" }, "nothing is passed for parcel"],
      ["boot_session", { parameters: [], code: "pass" }, "def boot_session(bootinfo)"],
      ["scheduler_events", { key: "nightly", ...job }, "not a frequency"],
      ["scheduler_events", { key: "0 24 * * *", ...job }, "is no hour"],
      ["scheduler_events", { key: "0 6 * *", ...job }, "five fields"],
      ["scheduler_events", { key: "hourly", ...job }, "one job for a function"],
      ["scheduler_events", { key: "hourly", value: "courier.tasks.tidy" }, "would replace each other"],
      ["home_page", { value: "lorries" }, "uses only one value"],
      ["website_route_rules", { value: { from_route: "vans", to_route: "van" } }, "every web page would fail"],
      ["website_redirects", { value: { from: "/a", to: "/b" } }, "source, target"],
      ["fixtures", { value: { dt: "Role", filter: [] } }, "filters"],
      ["fixtures", { value: { dt: "Role", filters: { name: "Driver" } } }, "only the later one's records"],
      ["doctype_js", { key: "Depot Order Line", value: "public/js/line.js" }, "child table"],
      ["standard_queries", { key: "*", ...job }, "exact name"],
      ["standard_queries", { key: "User", ...job }, "only if it is whitelisted"],
      ["jinja", { key: "method", ...job }, "methods"],
      ["jinja", { key: "methods", name: "f", parameters: ["a): pass\ndef g(b"], code: "return 1" }, "parameters:"],
      ["app_include_css", { value: "public/css/vans.scss" }, "only a bundle is compiled"],
      ["required_apps", { value: "courier" }, "cannot require itself"],
    ];
    for (const [hook, more, word] of refusals) expect(await bench.refuse(hook, more), hook).toContain(word);
    expect(bench.snapshot()).toEqual(before);
  });

  test("takes the shape and signature of another app's hook from that app, and tells of a rival", async () => {
    const bench = await courier({
      [`${DEPOT}/hooks.py`]: 'home_page = "depot"\npacking_rules = {"Box": ["depot.rules.by_weight"]}\n',
      [`${DEPOT}/rules.py`]:
        'import frappe\n\n\ndef by_weight(order, limit=20):\n\treturn frappe.get_hooks("packing_rules")\n\n\n' +
        '@frappe.whitelist(methods=["POST"])\ndef pack(order: "Order", qty: int = 1):\n\tpass\n',
    });
    expect(await bench.add("packing_rules", { key: "Crate", name: "by_size", code: "return limit" })).toContain(
      "+def by_size(order, limit=20):",
    );
    expect(bench.hooks().packing_rules).toEqual({ Crate: ["courier.utils.by_size"] });
    expect(await bench.add("override_whitelisted_methods", { key: "depot.rules.pack", code: "return qty" })).toContain(
      '+@frappe.whitelist(methods=["POST"])\n+def pack(order, qty: int = 1):',
    );
    expect(await bench.add("home_page", { value: "vans" })).toContain("so depot's no longer counts");
    expect(await bench.add("van_rules", { value: "Fast", force: true })).toContain(
      "Warning: Neither Frappe nor any app",
    );
  });

  test("a permission hook that only denies lets the rest through on v16", async () => {
    const bench = await courier({}, { version: 16 });
    for (const key of ["Van Route", "Depot Order"])
      await bench.add("has_permission", { key, code: 'if user == "a":\n\treturn False' });
    const ask = '[check(user=user) for check in hooked("has_permission", "Depot Order") for user in "ab"]';
    expect(python(bench, ask)).toEqual([false, true]);
  });
});
