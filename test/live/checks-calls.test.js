/* global cur_frm, frappe */
import { expect, onTestFinished, test } from "vitest";
import { HOOKS } from "../doctypes/support.js";
import { doctypeFile } from "../support/bench.js";
import { adding, plant } from "./support/faults.js";
import { formPage, record } from "./support/form-page.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const SCRIPT = doctypeFile("courier", "van_route", ".js");
const CONTROLLER = doctypeFile("courier", "van_route", ".py");
const API = "apps/courier/courier/api.py";

const PYTHON = {
  [API]: `import frappe

@frappe.whitelist()
def plan(route, van, urgent=0):
	return urgent

@frappe.whitelist()
def typed(stops: list[str] | None = None):
	pass

@frappe.whitelist()
def listed(stops):
	return [stop for stop in stops]

def hidden(*args, **kwargs):
	return []
`,
  [CONTROLLER]: `import frappe
from frappe.model.document import Document

class VanRoute(Document):
	@frappe.whitelist()
	def load(self, stops, weight=0):
		return [stops]
`,
};

async function deskWith(fault) {
  await plant(site, fault);
  const form = formPage(await site.page());
  onTestFinished(() => form.page.close());
  await form.load();
  return form;
}

/** The server's answer to the request that a line of the form's script makes. */
async function answerTo(code, address, fault) {
  const script = `frappe.ui.form.on("Van Route", { send(frm) { ${code} } });`;
  const form = await deskWith({ ...fault, files: { ...PYTHON, [SCRIPT]: script } });
  await site.python(
    'frappe.db.delete("Van Route"); frappe.get_doc(dict(doctype="Van Route", van="A")).insert(set_name="R1")',
  );
  await form.open("Van Route", "R1");
  const [response] = await Promise.all([
    form.page.waitForResponse((each) => each.url().includes(address)),
    form.page.evaluate(() => void cur_frm.trigger("send")),
  ]);
  return { isOk: response.ok(), text: await response.text() };
}

const linkQuery = (path) =>
  `frm.set_query("driver", () => ({ query: "${path}" })); frm.get_field("driver").$input.trigger("input");`;
const mapped = (path) => `frappe.model.open_mapped_doc({ method: "${path}", frm, args: { van: "A" } });`;

test.for([
  ["server-argument-missing", 'frappe.call("courier.api.plan", { route: "R1" });', "api.plan", /TypeError.*'van'/],
  ["server-argument-missing", 'frm.call("load", { weight: 1 });', "run_doc_method", /TypeError.*'stops'/],
  ["server-argument-missing", mapped("courier.api.plan"), "make_mapped_doc", /TypeError.*'van'/],
  ["server-argument-unknown", 'frm.call("load", { stops: 1, size: 1 });', "run_doc_method", /TypeError.*'size'/],
  ["server-argument-is-text", 'frappe.call("courier.api.typed", { stops: ["a"] });', "api.typed", /FrappeTypeError/],
  ["server-method-missing", mapped("courier.api.absent"), "make_mapped_doc", /no attribute 'absent'/],
  ["server-method-missing", linkQuery("courier.api.absent"), "search_link", /no attribute 'absent'/],
  ["server-method-missing", 'frm.call("courier.api.plan");', "run_doc_method", /no attribute 'courier.api.plan'/],
  ["server-method-not-whitelisted", mapped("courier.api.hidden"), "make_mapped_doc", /PermissionError/],
  ["server-method-not-whitelisted", linkQuery("courier.api.hidden"), "search_link", /not whitelisted|Method not found/],
])("%s: %s fails", async ([rule, code, address, error]) => {
  const { isOk, text } = await answerTo(code, address, { rule });
  expect(text).toMatch(error);
  expect(isOk).toBe(false);
});

test.for([
  ["server-argument-unknown", 'frappe.call("courier.api.plan", { route: 1, van: 1, is_urgent: 1 });', 0],
  ["server-argument-is-text", 'frappe.call("courier.api.listed", { stops: [7] });', ["[", "7", "]"]],
])("%s: %s goes wrong without a word", async ([rule, code, result]) => {
  const { text } = await answerTo(code, "courier.api.", { rule, level: "warning" });
  expect(JSON.parse(text).message).toEqual(result);
});

const AGAIN = { [HOOKS]: adding('doctype_js["Van Route"] = "courier/doctype/van_route/van_route.js"') };

test("script-loaded-twice: a handler runs twice", async () => {
  const files = { ...AGAIN, [SCRIPT]: `frappe.ui.form.on("Van Route", { setup() { ${record('"run"')} } });` };
  const form = await deskWith({ rule: "script-loaded-twice", level: "warning", files });
  await form.open("Van Route");
  expect(await form.records()).toEqual(["run", "run"]);
});

test("top-level-name-clash: a script that is loaded twice does not parse", async () => {
  const form = await deskWith({ rule: "top-level-name-clash", files: { ...AGAIN, [SCRIPT]: "const LIMIT = 1;" } });
  await form.page.evaluate(() => void frappe.new_doc("Van Route"));
  await expect.poll(() => form.page.errors.join()).toMatch(/'LIMIT' has already been declared/);
});
