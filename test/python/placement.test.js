import { describe, expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";
import { fired, python } from "./support/run.js";

const COURIER = "apps/courier/courier";
const DEPOT = "apps/depot/depot";
const HANDLER = { app: "courier", doctype: "Depot Item", event: "on_update", code: 'frappe.log("new")' };

/** Courier with these hooks, and a definition for each of its paths in them. */
function courierWith(hooks, more = {}) {
  const files = { [`${COURIER}/hooks.py`]: `required_apps = ["depot"]\n${hooks}\n` };
  for (const [, module, name] of hooks.matchAll(/"courier\.([\w.]+)\.(\w+)"/g)) {
    const path = `${COURIER}/${module.replaceAll(".", "/")}.py`;
    files[path] = `${files[path] ?? ""}${/^[A-Z]/.test(name) ? `class ${name}` : `def ${name}(*args)`}:\n\tpass\n`;
  }
  return served({ ...files, ...more });
}

const events = (user, role) =>
  `doc_events = {"User": {"validate": "courier.${user}"}, "Role": {"validate": "courier.${role}"}}`;

describe("new code goes beside its like", () => {
  test.each([
    [events("doc_events.user.validate", "doc_events.role.validate"), "doc_events.depot_item.on_update"],
    [
      events("custom.user.user.user_validate", "custom.role.role.role_validate"),
      "custom.depot_item.depot_item.depot_item_on_update",
    ],
    [events("utils.check_login", "utils.check_desk"), "utils.on_update_depot_item"],
  ])("a handler, in an app with %s", async (hooks, path) => {
    const bench = await courierWith(hooks);
    await bench.ok("add_controller_hook", HANDLER);
    expect(bench.read(`${COURIER}/hooks.py`)).toContain(`"courier.${path}"`);
    expect(fired(bench, "Depot Item", "on_update")).toEqual(["new"]);
    expect(await bench.ok("add_controller_hook", HANDLER)).toMatch(/^No change/);
  });

  test("a handler, beside the DocType's only other one", async () => {
    const bench = await courierWith('doc_events = {"Depot Item": {"after_insert": "courier.api.log_it"}}');
    expect(await bench.ok("add_controller_hook", HANDLER)).toContain('"on_update": "courier.api.');
  });

  test("a first override, among the app's modules of handlers", async () => {
    const entries = ["User", "Role", "Note"].map(
      (each) => `"${each}": {"validate": "courier.events.${each.toLowerCase()}.validate"}`,
    );
    const bench = await courierWith(`doc_events = {${entries.join(", ")}}`);
    expect(await bench.ok("add_controller_hook", { ...HANDLER, via: "override" })).toContain(
      "courier.events.depot_item.CustomDepotItem",
    );
  });

  test("an override, a job and a method", async () => {
    const bench = await courierWith(
      'override_doctype_class = {"User": "courier.classes.user_master.UserOverride"}\n' +
        'scheduler_events = {"daily": ["courier.jobs.daily.sweep"]}',
      { [`${COURIER}/api/vans.py`]: "import frappe\n\n\n@frappe.whitelist()\ndef count():\n\tpass\n" },
    );
    expect(await bench.ok("add_controller_hook", { ...HANDLER, via: "override" })).toContain(
      "courier.classes.depot_item_master.DepotItemOverride",
    );
    const job = { app: "courier", hook: "scheduler_events", key: "hourly", name: "poll", code: "pass" };
    expect(await bench.ok("add_app_hook", job)).toContain("courier.jobs.hourly.poll");
    const method = { app: "courier", doctype: "Depot Item", name: "weigh", code: "return 1" };
    expect(await bench.ok("add_whitelisted_method", method)).toContain("courier.api.depot_item.weigh");
  });
});

test("a new override goes in the module that is named, and an existing one is not moved", async () => {
  const bench = await served();
  const request = { ...HANDLER, via: "override", module: "custom.items" };
  expect(await bench.ok("add_controller_hook", request)).toContain("courier.custom.items.CustomDepotItem");
  expect(fired(bench, "Depot Item", "on_update")).toEqual(["new"]);
  expect(await bench.ok("add_controller_hook", request)).toMatch(/^No change/);
  expect(await bench.refused("add_controller_hook", { ...request, module: "other" })).toContain("custom/items.py");
  expect(await bench.refused("add_controller_hook", { ...request, app: "depot", via: "controller" })).toContain(
    "A controller has one place",
  );
});

test("an override derives from the one in force, whatever that is called", async () => {
  const bench = await served({
    [`${DEPOT}/hooks.py`]: 'override_doctype_class = {"Depot Item": "depot.items.CustomDepotItem"}\n',
    [`${DEPOT}/items.py`]:
      "import frappe\nfrom depot.depot.doctype.depot_item.depot_item import DepotItem\n\n\n" +
      'class CustomDepotItem(DepotItem):\n\tdef on_update(self):\n\t\tfrappe.log("in force")\n',
  });
  expect(await bench.ok("add_controller_hook", { ...HANDLER, via: "override" })).not.toContain("Warning");
  expect(fired(bench, "Depot Item", "on_update")).toEqual(["in force", "new"]);
});

test("a function that exists is registered or whitelisted, and a method says who may call it", async () => {
  const bench = await served({
    [`${COURIER}/vans.py`]:
      '# import frappe\n\n\ndef load(doc, method=None):\n\t"""Loads."""\n\treturn "loaded"\n\n\ndef park(doc):\n\tpass\n',
  });
  const hook = { ...HANDLER, code: undefined };
  expect(await bench.refused("add_controller_hook", { ...hook, handler: "vans.park" })).toContain("TypeError");
  await bench.ok("add_controller_hook", { ...hook, handler: "vans.load" });
  expect(python(bench, 'document("Depot Item").run_method("on_update")')).toBe("loaded");

  const load = { app: "courier", name: "load", roles: ["System Manager"] };
  await bench.ok("add_whitelisted_method", load);
  expect(bench.read(`${COURIER}/vans.py`)).toMatch(
    /^import frappe\n\n\n@frappe.whitelist\(\)\ndef load.*\n\t"""Loads."""\n\tfrappe.only_for\("System Manager"\)\n/,
  );
  expect(await bench.ok("add_whitelisted_method", load)).toMatch(/^No change/);
  expect(await bench.ok("add_whitelisted_method", { app: "courier", name: "courier.vans.park" })).toContain(
    "checks no permission",
  );

  const track = { app: "courier", name: "track", code: "return 1" };
  expect(await bench.refused("add_whitelisted_method", track)).toContain("Say who may call it");
  expect(await bench.ok("add_whitelisted_method", { ...track, roles: ["System Manger"], dry_run: true })).toContain(
    "No app here ships the role",
  );
  expect(await bench.ok("add_whitelisted_method", { ...track, allow_guest: true })).toContain(
    "+@frappe.whitelist(allow_guest=True)\n+def track():\n+\treturn 1",
  );
});

test("a hook is warned of where its DocType or its field is written without a save, and an index gets a patch", async () => {
  const setting = (field) => `\tfrappe.db.set_value("Depot Item", name, "${field}", 1)\n`;
  const bench = await served({
    [`${DEPOT}/stock.py`]: `import frappe\n\n\ndef move(name):\n${["a", "b", "c"].map(setting).join("")}`,
    [doctypeFile("depot", "depot_order", ".py")]:
      'from frappe.model.document import Document\n\n\nclass DepotOrder(Document):\n\tdef close(self):\n\t\tself.db_set("customer", "")\n',
  });
  const tried = (more) => bench.ok("add_controller_hook", { ...HANDLER, dry_run: true, ...more });
  expect(await tried()).not.toContain("without a save");
  const schema = doctypeFile("depot", "depot_item", ".json");
  bench.write(schema, JSON.stringify({ ...JSON.parse(bench.read(schema)), in_create: 1 }));
  expect(await tried()).toContain("mostly written without a save (apps/depot/depot/stock.py:5");
  expect(await tried({ event: "on_submit" })).toContain("only where code submits");
  expect(await tried({ event: "after_insert" })).not.toContain("without a save");
  expect(await tried({ doctype: "Depot Order", code: 'if doc.has_value_changed("customer"):\n\tpass' })).toContain(
    "customer is set with db_set",
  );

  const index = {
    app: "depot",
    doctype: "Depot Item",
    event: "on_doctype_update",
    code: 'frappe.db.add_index("Depot Item", ["item_name"])',
  };
  expect(await bench.ok("add_controller_hook", index)).toContain("resync_depot_item");
  expect(await bench.ok("add_controller_hook", index)).toMatch(/^No change/);
});
