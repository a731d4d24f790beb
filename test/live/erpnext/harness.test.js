/* global cur_frm, frappe */
import { expect, test } from "vitest";
import { formPage } from "../support/form-page.js";
import { describeOnErpnext } from "./harness.js";

await describeOnErpnext("ERPNext's own forms", (site) => {
  test("a clerk gets a new toolbar button on a Sales Order", async () => {
    await site.ok("add_form_event", {
      app: "courier",
      doctype: "Sales Order",
      button: "Book Van",
      code: "frm.dirty();",
    });
    await site.reload();
    const name = await site.insert("Sales Order", {
      customer: "Ada Forge",
      delivery_date: "2099-01-01",
      items: [{ item_code: "Anvil", qty: 2, rate: 50, warehouse: "Stores - HT" }],
    });

    const form = formPage(await site.page(site.clerk));
    await form.load();
    await form.open("Sales Order", name);
    expect(await form.page.evaluate(() => frappe.user.has_role("System Manager"))).toBeFalsy();
    await form.page.getByRole("button", { name: "Book Van" }).click();
    expect(await form.page.evaluate(() => cur_frm.is_dirty())).toBe(true);
    expect(form.page.errors).toEqual([]);
  });
});
