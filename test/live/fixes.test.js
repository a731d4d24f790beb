/* global cur_frm, cur_list, document, frappe */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { dedent } from "../../scripts/lib/examples.js";
import { IN_DESK, PROBES } from "./fixes/effects.js";
import { FAULTS } from "./fixes/faults.js";
import { formPage } from "./support/form-page.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const PACKAGE = "apps/courier/courier";
const SELECTION = { app: "courier", ...(site.version < 16 && { target_version: 16 }) };
const probes = PROBES.filter(({ until }) => site.version <= until).map((each, index) => ({ ...each, index }));

/** What each gives, or the name of what it raises. None leaves a trace. */
function probe() {
  const code = `
    results = []
    for probe in probes:
        try:
            results.append(eval(probe, {"frappe": frappe}))
        except Exception as error:
            results.append(f"{type(error).__name__}: {error}")
        frappe.db.rollback()
    results`;
  return site.python(code, { probes: probes.map(({ python }) => python) });
}

for (const [name, content] of Object.entries(FAULTS)) {
  const path = join(site.root, PACKAGE, name);
  mkdirSync(dirname(path), { recursive: true });
  const edited = () => JSON.stringify(content(JSON.parse(site.read(`${PACKAGE}/${name}`))), null, 1);
  writeFileSync(path, typeof content === "string" ? dedent(content) : edited());
}
// A migrate would stop at the patch, so these are its steps that the files need.
await site.reload();
await site.python(`
  frappe.reload_doc("courier", "doctype", "van_route", force=True)
  frappe.reload_doc("courier", "doctype", "van_trailer")
  frappe.reload_doc("courier", "report", "van_loads")
  frappe.reload_doc("courier", "workspace", "vans")
  frappe.db.set_single_value("Depot Settings", "allow_backorders", 1)
  frappe.get_doc(dict(doctype="Depot Item", item_code="A", item_name="A")).insert()
  frappe.get_doc(dict(doctype="Van Route", van="A", distance=120, route_date="2026-01-01")).insert().name`);
const before = await probe();
const answer = await site.ok("fix_findings", { ...SELECTION, unsafe: true });
const left = await site.ok("check_app", { ...SELECTION, level: "info" });
await site.migrate();
const after = await probe();

function expectFixed(rule) {
  expect(answer).toContain(rule);
  expect(left).not.toContain(`[${rule}]`);
}

test.for(probes)("on the server, $rule: $python", ({ rule, expected, changesFrom, index }) => {
  expectFixed(rule);
  expect(after[index]).toEqual(expected);
  if (site.version >= changesFrom) expect(before[index]).not.toEqual(expected);
  else expect(before[index]).toEqual(expected);
});

describe("in the desk", () => {
  const seen = [];

  beforeAll(async () => {
    const form = formPage(await site.page());
    const { page } = form;
    await form.load();
    await form.open("Van Route");
    await page.locator(".grid-add-row:visible").click();
    await form.rows("stops").first().waitFor();
    await page.evaluate(() => cur_frm.fields_dict.stops.grid.grid_rows[0].remove());
    seen.push(await page.evaluate(() => `day ${cur_frm.doc.route_date}`));
    await page.evaluate(() => void frappe.set_route("van-board"));
    await page.getByText("Show vans").click();

    await page.evaluate(() => void frappe.set_route("List", "Van Route"));
    await page.locator(".list-row .indicator-pill:visible").first().waitFor();
    await form.settled();
    const inList = await page.evaluate(() => {
      const pill = [...document.querySelectorAll(".list-row .indicator-pill")].at(-1);
      return [
        `pill ${pill.textContent.trim()}`,
        `pill ${pill.dataset.filter}`,
        `fetched ${typeof cur_list.data[0].stop_count}`,
        `filter ${cur_list.filter_area.get()[0]?.[1]}`,
        `formatted ${cur_list.$result.text().includes("Any day")}`,
      ];
    });
    await page.evaluate(() => void frappe.set_route("List", "Depot Order"));
    await page.locator(".custom-actions button", { hasText: "Vans" }).waitFor();
    await form.settled();
    const buttons = await page.locator(".custom-actions button:visible").allInnerTexts();
    seen.push(...inList, ...buttons.map((label) => `button ${label.trim()}`), ...(await form.records()));
  });

  test.for(Object.entries(IN_DESK))("%s", ([rule, effect]) => {
    expectFixed(rule);
    expect(seen).toContain(effect);
  });
});
