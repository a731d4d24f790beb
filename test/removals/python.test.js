import { expect, test } from "vitest";
import { CONTROLLER, courier, SCRIPT } from "./support.js";

const [HOOK, METHOD] = ["add_controller_hook", "add_whitelisted_method"];
const HEAD = "import frappe\nfrom frappe.model.document import Document\n\n\nclass VanRoute(Document):\n";
const API = `import frappe


# Counts the vans.
@frappe.whitelist()
def count():
\treturn 1
\t# return 2


@frappe.whitelist()
def total(kind):
\tfrappe.only_for("Driver")
\treturn 3
`;

test("a function goes with its comments, once nothing calls it", async () => {
  const server = await courier({
    "api.py": API,
    "tasks.py": "from .api import count\n\n\ndef total():\n\treturn count()  # courier.api.total\n",
    [SCRIPT]: 'frappe.call("courier.api.count");\n// frappe.call("courier.api.total");\n',
  });
  const refusal = await server.no(METHOD, { name: "count", remove: true });
  expect(refusal).toMatch(/tasks.py:1: .*import count/);
  expect(refusal).toMatch(/van_route.js:1/);
  expect(await server.no(METHOD, { name: "total", remove: true })).toMatch(/several functions/);
  const before = server.snapshot();
  expect(await server.twice(METHOD, { name: "count", remove: true, force: true })).toMatch(/These still use count/);
  expect(server.text("api.py")).toBe(`import frappe\n\n\n${API.slice(API.lastIndexOf("@frappe"))}`);
  await server.ok("undo_change", {});
  expect(server.snapshot()).toEqual(before);
  await server.twice(METHOD, { name: "courier.api.total", remove: true });
  expect(server.text("api.py")).toBe(API.slice(0, API.lastIndexOf("\n\n@frappe")));
});

test("a controller's method is held by frm.call, and leaves a class that parses", async () => {
  const server = await courier({
    [CONTROLLER]: `${HEAD}\t@frappe.whitelist()\n\tdef plan(self):\n\t\treturn 1\n`,
    [SCRIPT]: 'frappe.ui.form.on("Van Route", {\n\trefresh(frm) {\n\t\tfrm.call("plan");\n\t},\n});\n',
  });
  const request = { doctype: "Van Route", name: "plan", remove: true };
  expect(await server.no(METHOD, request)).toMatch(/van_route.js:3/);
  await server.twice("add_form_event", { doctype: "Van Route", event: "refresh", remove: true });
  await server.twice(METHOD, request);
  expect(server.text(CONTROLLER)).toBe(`${HEAD}\tpass\n`);
});

test("a hook's code, helper and method go as they came", async () => {
  const text = `${HEAD}\tdef validate(self):\n\t\tself.van = "A"\n`;
  const server = await courier({ [CONTROLLER]: text });
  const code = 'if not doc.van:\n    frappe.throw("No van")\ndoc.distance = 1';
  for (const rest of [{ event: "validate" }, { event: "on_update" }, { event: "validate", method_name: "check" }]) {
    const request = { doctype: "Van Route", ...rest };
    await server.twice(HOOK, { ...request, code });
    await server.twice(HOOK, { ...request, code, remove: true });
    expect(server.text(CONTROLLER)).toBe(text);
  }
  await server.twice(HOOK, { doctype: "Van Route", event: "validate", code: "doc.distance = 2", replace: true });
  expect(server.text(CONTROLLER)).toBe(text.replace('van = "A"', "distance = 2"));
});

test("a handler's function goes with its last entry", async () => {
  const server = await courier();
  const handler = "courier.events.depot_order.on_cancel";
  const order = { doctype: "Depot Order", event: "on_cancel" };
  await server.twice(HOOK, { ...order, event: "on_trash", handler });
  expect(await server.no(HOOK, { ...order, code: "doc.reload()", replace: true })).toMatch(/is shared/);
  expect(await server.twice(HOOK, { ...order, remove: true })).toMatch(/on_cancel stays/);
  await server.twice(HOOK, { ...order, event: "on_trash", remove: true });
  expect(server.text("hooks.py")).not.toContain(handler);
  expect(server.text("events/depot_order.py")).not.toContain("def on_cancel");
});

test("a function is replaced where it is, with a word on what it loses", async () => {
  const server = await courier({ "queries.py": API });
  const answer = await server.twice(METHOD, {
    name: "total",
    parameters: ["filters"],
    code: "return 4",
    permission: "none",
    replace: true,
  });
  expect(answer).toMatch(/lacks what the old one had: the parameter kind, only_for/);
  expect(server.text("queries.py")).toMatch(/def total\(filters: str \| list \| dict\):\n\treturn 4\n$/);
  await server.twice(METHOD, { name: "total", module: "api", imports: ["from courier.queries import total"] });
  expect(server.text("api.py")).toBe("from courier.queries import total\n");
});

test("replace without code changes who may call a function", async () => {
  const server = await courier({
    "api.py": API.replace("whitelist()", 'whitelist(allow_guest=True, methods=["GET"])'),
  });
  await server.twice(METHOD, { name: "count", allow_guest: false, replace: true });
  expect(server.text("api.py")).toBe(API.replace("whitelist()", 'whitelist(methods=["GET"])'));
});

test("another app's whitelisted method is overridden, and stays whitelisted", async () => {
  const base = `${HEAD.replace("VanRoute", "DepotOrder")}\t@frappe.whitelist()\n\tdef price(self, rate: float = 1):\n\t\treturn rate\n\n\t@frappe.whitelist()\n\tdef ship(self, van):\n\t\tpass\n`;
  const server = await courier({ "apps/depot/depot/depot/doctype/depot_order/depot_order.py": base });
  const request = { doctype: "Depot Order", via: "override" };
  expect(await server.twice(METHOD, { ...request, name: "ship", code: "return 1" })).toMatch(/may pass van/);
  expect(await server.twice(HOOK, { ...request, event: "price", code: "self.reload()" })).not.toMatch(/run_method/);
  expect(server.text("overrides/depot_order.py")).toContain(
    "\t@frappe.whitelist()\n\tdef price(self, rate=1):\n\t\tself.reload()\n\t\treturn super().price(rate)",
  );
});

test("force registers a function of the wrong signature, with a warning", async () => {
  const server = await courier({ "boot.py": "def start():\n\tpass\n" });
  const request = { hook: "boot_session", value: "courier.boot.start" };
  expect(await server.no("add_app_hook", request)).toMatch(/TypeError/);
  expect(await server.twice("add_app_hook", { ...request, force: true })).toMatch(/Warning.*TypeError/);
});

test("a patch goes with its line", async () => {
  const server = await courier();
  const listed = server.text("patches.txt");
  await server.twice("add_patch", { name: "clear", code: "frappe.clear_cache()" });
  await server.twice("add_patch", { name: "clear", remove: true });
  expect(server.text("patches.txt")).toBe(listed);
  expect(Object.keys(server.snapshot()).join()).not.toContain("clear.py");
});
