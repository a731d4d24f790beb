import { expect, test } from "vitest";
import { CONTROLLER, courier, SCRIPT } from "./support.js";

const [HOOK, METHOD, FORM] = ["add_controller_hook", "add_whitelisted_method", "add_form_event"];
const HEAD = "from frappe.model.document import Document\n\n\nclass VanRoute(Document):\n";
const VALIDATE = { doctype: "Van Route", event: "validate" };
const form = (members) => `frappe.ui.form.on("Van Route", {\n${members}});\n`;
const BUTTON = 'frm.add_custom_button(__("Go"), () => frm.old());';
const GO = { doctype: "Van Route", button: "Go" };

test("an if that tests a helper's result is not taken for its call", async () => {
  const text = `${HEAD}\tdef validate(self):\n\t\tif self.is_late():\n\t\t\tself.van = "A"\n\n\tdef is_late(self):\n\t\treturn 1\n`;
  const server = await courier({ [CONTROLLER]: text });
  await server.ok(HOOK, { ...VALIDATE, method_name: "is_late", remove: true });
  expect(server.text(CONTROLLER)).toBe(text);
});

test.each([
  ["an if that tests super()", 'if super().validate():\n\t\t\tself.van = "A"'],
  ["a call of super() with arguments of its own", "super().validate(quickly=True)"],
])("%s stays when other code goes", async (_, code) => {
  const text = `${HEAD}\tdef validate(self):\n\t\t${code}\n`;
  const server = await courier({ [CONTROLLER]: `${text}\t\tself.distance = 1\n` });
  await server.twice(HOOK, { ...VALIDATE, code: "self.distance = 1", remove: true });
  expect(server.text(CONTROLLER)).toBe(text);
});

test("a base class, which other DocTypes may share, is edited only by force", async () => {
  const base = `import frappe\n${HEAD.replace("VanRoute", "Trip")}\tdef validate(self):\n\t\tself.van = "A"\n\n\t@frappe.whitelist()\n\tdef plan(self):\n\t\treturn 1\n`;
  const server = await courier({
    "trip.py": base,
    [CONTROLLER]: "from courier.trip import Trip\n\n\nclass VanRoute(Trip):\n\tpass\n",
  });
  const plan = { doctype: "Van Route", name: "plan" };
  for (const [tool, request] of [
    [HOOK, VALIDATE],
    [METHOD, plan],
  ])
    for (const rest of [{ remove: true }, { replace: true, code: "self.reload()" }])
      expect(await server.no(tool, { ...request, ...rest })).toMatch(/base class Trip/);
  await server.twice(HOOK, { ...VALIDATE, code: "self.distance = 1" });
  await server.ok(HOOK, { ...VALIDATE, remove: true });
  expect(server.text(CONTROLLER)).not.toContain("validate");
  expect(server.text("trip.py")).toBe(base);
  await server.twice(HOOK, { ...VALIDATE, remove: true, force: true });
  expect(server.text("trip.py")).not.toContain("validate");
});

test("a DocType's method is not a function of that name in another module", async () => {
  const server = await courier({ "api.py": "import frappe\n\n\n@frappe.whitelist()\ndef plan():\n\treturn 1\n" });
  for (const rest of [{ remove: true }, { replace: true, code: "return 2" }])
    expect(await server.no(METHOD, { doctype: "Van Route", name: "plan", ...rest })).toMatch(/courier\.api\.plan/);
});

test("a comment over several statements stays with those that are left", async () => {
  const text = `${HEAD}\tdef validate(self):\n\t\tself.van = "A"\n\n\t\t# Start afresh.\n\t\tself.distance = 0\n\t\tself.stop_count = 0\n`;
  const server = await courier({ [CONTROLLER]: text });
  await server.twice(HOOK, { ...VALIDATE, code: "self.distance = 0", remove: true });
  expect(server.text(CONTROLLER)).toBe(text.replace("\t\tself.distance = 0\n", ""));
});

test("a handler that is left without its button stays for its callers", async () => {
  const text = form(`\trefresh(frm) {\n\t\tfrm.events.buttons(frm);\n\t},\n\tbuttons(frm) {\n\t\t${BUTTON}\n\t},\n`);
  const server = await courier({ [SCRIPT]: text });
  await server.twice(FORM, { ...GO, remove: true });
  expect(server.text(SCRIPT)).toBe(text.replace(`\t\t${BUTTON}\n`, ""));
});

test.each([
  ["a registration", form(`\t// setup(frm) {},\n«\trefresh(frm) {\n\t\t${BUTTON}\n\t},\n»`)],
  ["a handler", form(`\trefresh(frm) {\n«\t\t${BUTTON}\n»\t\t// frm.later();\n\t},\n`)],
  ["the code below", `${form(`\tsetup() {},\n«\trefresh(frm) {\n\t\t${BUTTON}\n\t}»/* a */\n`)}go(1 /* b */, 2);\n`],
])("the comments of %s stay", async (_, text) => {
  const server = await courier({ [SCRIPT]: text.replace(/[«»]/g, "") });
  await server.twice(FORM, { ...GO, remove: true });
  expect(server.text(SCRIPT).replace("\t/* a", "/* a")).toBe(text.replace(/«[^»]*»/, ""));
});

test("a button is not replaced by code that needs frm where there is none", async () => {
  const server = await courier({ [SCRIPT]: `cur_frm.cscript.refresh = function () {\n\tcur_${BUTTON}\n};\n` });
  expect(await server.no(FORM, { ...GO, code: "frm.fresh();", replace: true })).toMatch(/cur_frm/);
});

test("a replaced button's chained calls are told of", async () => {
  const server = await courier({ [SCRIPT]: form(`\trefresh(frm) {\n\t\t${BUTTON.replace(";", ".hide();")}\n\t},\n`) });
  expect(await server.twice(FORM, { ...GO, code: "frm.fresh();", replace: true })).toMatch(/Warning.*\.hide\(\)/);
});

test("a module that is more than a patch stays when its line goes", async () => {
  const text = "import frappe\n\n\n@frappe.whitelist()\ndef count():\n\treturn 1\n\n\ndef execute():\n\tpass\n";
  const server = await courier({ "vans.py": text });
  await server.twice("add_patch", { name: "courier.vans" });
  expect(await server.twice("add_patch", { name: "courier.vans", remove: true })).toMatch(/vans.py stays/);
  expect(server.text("vans.py")).toBe(text);
});
