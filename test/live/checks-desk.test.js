/* global cur_frm, frappe */
import { expect, onTestFinished, test } from "vitest";
import { HOOKS } from "../doctypes/support.js";
import { doctypeFile } from "../support/bench.js";
import { adding, plant } from "./support/faults.js";
import { formPage, record } from "./support/form-page.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const OWNERS_SCRIPT = doctypeFile("depot", "depot_order", ".js");
const LATER_SCRIPT = "apps/courier/courier/public/js/depot_order.js";

const on = (doctype, handlers) => `frappe.ui.form.on("${doctype}", { ${handlers} });`;
const marking = (event, mark) => `${event}() { ${record(`"${mark}"`)} }`;
const onLoad = (code) => ({ [LATER_SCRIPT]: on("Depot Order", `onload_post_render(frm) { ${code} }`) });

async function deskWith(fault) {
  await plant(site, fault);
  const form = formPage(await site.page());
  onTestFinished(() => form.page.close());
  await form.load();
  return form;
}

test.for([
  [
    "duplicate-form-handler",
    { [LATER_SCRIPT]: on("Depot Order", `${marking("setup", "dead")}, ${marking("setup", "alive")}`) },
  ],
  [
    "row-event-on-parent",
    {
      [LATER_SCRIPT]:
        on("Depot Order", marking("lines_add", "dead")) + on("Depot Order Line", marking("lines_add", "alive")),
    },
  ],
  [
    "hooked-script-not-loaded",
    {
      [HOOKS]: adding('doctype_js["Depot Order Line"] = "public/js/line.js"'),
      "apps/courier/courier/public/js/line.js": on("Depot Order Line", marking("lines_add", "dead")),
      [LATER_SCRIPT]: on("Depot Order Line", marking("lines_add", "alive")),
    },
  ],
])("%s: that handler never runs, and its twin does", async ([rule, files]) => {
  const form = await deskWith({ rule, files });
  await form.open("Depot Order");
  await form.page.locator(".grid-add-row:visible").click();
  await expect.poll(form.records).toContain("alive");
  await form.settled();
  expect(await form.records()).toEqual(["alive"]);
});

test.for([
  [
    "top-level-name-clash",
    { [OWNERS_SCRIPT]: adding("const LIMIT = 1;"), [LATER_SCRIPT]: adding("const LIMIT = 2;") },
    /'LIMIT' has already been declared/,
  ],
  ["module-syntax-in-script", { [LATER_SCRIPT]: adding("export const LIMIT = 2;") }, /Unexpected token 'export'/],
])("%s: no script of the form runs", async ([rule, files, error]) => {
  const form = await deskWith({ rule, files });
  await form.page.evaluate(() => void frappe.new_doc("Depot Order"));
  await expect.poll(() => form.page.errors.join()).toMatch(error);
  expect(await form.page.evaluate(() => frappe.ui.form.handlers["Depot Order"]?.setup)).toBeUndefined();
});

test.for([
  ["server-method-not-whitelisted", "on_cancel", /is not whitelisted/],
  ["server-method-missing", "absent", /has no attribute 'absent'/],
])("%s: the request is refused", async ([rule, name, message]) => {
  const form = await deskWith({ rule, files: onLoad(`frappe.call("courier.events.depot_order.${name}");`) });
  await form.open("Depot Order");
  await expect.poll(() => form.dialog().textContent()).toMatch(message);
});

test("model-set-value-arguments: the fieldname is stored as the value", async () => {
  const files = onLoad('const row = frm.add_child("lines"); frappe.model.set_value(row, "item_name", "Box");');
  const form = await deskWith({ rule: "model-set-value-arguments", files });
  await form.open("Depot Order");
  await expect.poll(() => form.page.evaluate(() => cur_frm.doc.lines.at(-1)?.item_name)).toBe("item_name");
});

test("list-settings-overwritten: the owner's button is lost", async () => {
  const files = {
    [HOOKS]: adding('doctype_list_js = {"Depot Order": "public/js/list.js"}'),
    "apps/courier/courier/public/js/list.js":
      'frappe.listview_settings["Depot Order"] = { onload: (list) => list.page.add_inner_button("Vans", () => {}) };',
  };
  const { page } = await deskWith({ rule: "list-settings-overwritten", level: "warning", files });
  await page.goto("/app/depot-order");
  await page.locator(".custom-actions button", { hasText: "Vans" }).waitFor();
  expect(await page.locator(".custom-actions button", { hasText: "Items" }).count()).toBe(0);
});

test("list-incomplete-button: the list draws no rows", async () => {
  const files = {
    [doctypeFile("courier", "van_route", "_list.js")]:
      'frappe.listview_settings["Van Route"] = { button: { show: () => true, get_label: () => "Go", action() {} } };',
  };
  const { page } = await deskWith({ rule: "list-incomplete-button", files });
  await site.python('frappe.get_doc(dict(doctype="Van Route", van="A")).insert()');
  // The desk draws inside a jQuery promise, which logs what is thrown.
  const logged = page.waitForEvent("console", (line) => line.text().includes("get_description is not a function"));
  await Promise.all([logged, page.goto("/app/van-route")]);
  expect(await page.locator(".list-row-checkbox").count()).toBe(0);
});
