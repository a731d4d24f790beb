/* global cur_frm, window */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { record } from "../support/form-page.js";
import { clerksDesk, journalEntry, purchaseOrder, salesOrder } from "./forms.js";
import { describeOnErpnext } from "./harness.js";

const FIRST_HELPER = readFileSync(new URL("../../forms/first-grid-helper.txt", import.meta.url), "utf8");
const only = (field, name, table) =>
  `frm.set_query("${field}", ${table ? `"${table}", ` : ""}() => ({ filters: { name: "${name}" } }));`;

await describeOnErpnext("edits of ERPNext's forms", (site) => {
  let desk;
  const event = (doctype, name, code, more) =>
    site.ok("add_form_event", { app: "courier", doctype, event: name, code, ...more });
  const button = (doctype, table, label, more) =>
    site.ok("add_grid_button", {
      app: "courier",
      doctype,
      table,
      label,
      client_code: record(`"${label} " + row.idx`),
      ...more,
    });
  const open = async (doctype, values) => desk.open(doctype, await site.insert(doctype, values));

  async function expectPress(table, index, fieldname, label) {
    await desk.page.evaluate(() => (window.records = []));
    await desk.press(desk.button(table, index, fieldname));
    await expect.poll(desk.records).toEqual([`${label} ${index + 1}`]);
  }

  /** No number is cut, every row lines up with the heading, and each button fills its cell. */
  async function expectTidy(table, numbers, buttons) {
    const [heading, ...rows] = await desk.layout(table);
    for (const row of rows) {
      expect(numbers.filter((name) => row[name].isCut)).toEqual([]);
      for (const [name, { left }] of Object.entries(row))
        expect(Math.abs(left - heading[name].left), name).toBeLessThanOrEqual(2);
    }
    for (const name of buttons) {
      const { width } = await desk.button(table, 0, name).boundingBox();
      expect(rows[0][name].isCut, name).toBe(false);
      expect(rows[0][name].width - width, name).toBeLessThan(25);
    }
  }

  /** Puts the first release's helper in place of today's, as a form that was written then has it. */
  function asFirstReleased(path, edit = (text) => text) {
    const text = site.read(path);
    const old = edit(FIRST_HELPER.replace("depot_add", "courier_add"));
    writeFileSync(join(site.root, path), text.slice(0, text.indexOf("// Shows a child")) + old);
  }

  beforeAll(async () => {
    await event("Sales Order", "setup", only("customer", "Ben Smithy"));
    await event("Sales Order", "onload", only("item_code", "Chisel", "items"));
    await event("Purchase Order", "onload", only("supplier", "Quick Carriers"));
    await event("Purchase Order", "setup", only("item_code", "Coal", "items"));
    await event("Sales Invoice", "setup", only("customer", "Ada Forge"));
    await event("Sales Invoice", "setup", only("item_code", "Fitting", "items"));
    await event("Sales Invoice", "setup", only("cost_center", "Harbour Tools - HT"));
    await event("Quotation", "setup", only("item_code", "Chisel", "items"), { force: true });
    await event("Sales Order", "refresh", 'frm.remove_custom_button("Work Order", "Create");');

    await button("Sales Order", "items", "Check Stock");
    await button("Sales Order", "items", "Track", { docstatus: [1] });
    await button("Journal Entry", "accounts", "Ledger", { docstatus: [1] });
    await button("Purchase Order", "items", "Old");
    asFirstReleased("apps/courier/courier/public/js/purchase_order.js");
    await button("Purchase Order", "items", "New");
    await button("Sales Invoice", "items", "Old");
    asFirstReleased("apps/courier/courier/public/js/sales_invoice.js", (text) => text.replace("6px", "7px"));
    await button("Sales Invoice", "items", "New");
    await site.migrate();
    desk = await clerksDesk(site);
  });
  afterEach(() => expect(desk.page.errors.splice(0)).toEqual([]));

  describe("set_query", () => {
    test.each([
      ["Sales Order", "customer", "Ben Smithy", "Chisel"],
      ["Purchase Order", "supplier", "Quick Carriers", "Coal"],
      ["Sales Invoice", "customer", "Ada Forge", "Fitting"],
    ])("holds on a new %s, and on the next", async (doctype, field, party, item) => {
      for (let count = 0; count < 2; count++) {
        await desk.open(doctype);
        expect(await desk.offered(field)).toEqual([party]);
        expect(await desk.offered("item_code", "items")).toEqual([item]);
        await desk.page.evaluate(() => window.frappe.set_route("List", "ToDo"));
        await desk.quiet();
      }
    });

    test("holds against the filters that ERPNext sets after a request", async () => {
      await desk.open("Sales Invoice");
      expect(await desk.offered("cost_center")).toEqual(["Harbour Tools - HT"]);
    });

    test("is undone where it is forced into setup", async () => {
      await desk.open("Quotation");
      expect(await desk.offered("item_code", "items")).toContain("Anvil");
    });
  });

  test("remove_custom_button takes Work Order from a Sales Order, and leaves the rest", async () => {
    await open("Sales Order", salesOrder({ docstatus: 1 }));
    for (let count = 0; count < 2; count++) {
      expect(await desk.toolbar()).toContain("Delivery Note");
      expect(await desk.toolbar()).not.toContain("Work Order");
      await desk.page.evaluate(() => cur_frm.reload_doc());
      await desk.quiet();
    }
  });

  describe("grid buttons", () => {
    const [STOCK, TRACK, LEDGER] = ["custom_check_stock", "custom_track", "custom_ledger"];
    const MONEY = ["debit_in_account_currency", "credit_in_account_currency"];

    test("a Sales Order gains the second one when it is submitted, and the next draft lacks it", async () => {
      await open("Sales Order", salesOrder());
      await desk.picture("items", "order-draft");
      expect(await desk.headings("items")).not.toContain(TRACK);
      await expectTidy("items", ["qty", "rate", "amount", "delivery_date"], [STOCK]);
      await expectPress("items", 1, STOCK, "Check Stock");
      await desk.press(desk.cell("items", 0, "qty"));
      await desk.picture("items", "order-editing");

      await desk.save("Submit");
      await expect.poll(() => desk.headings("items")).toContain(TRACK);
      await desk.quiet();
      await desk.picture("items", "order-submitted");
      await expectTidy("items", ["qty", "rate", "amount", "delivery_date"], [STOCK, TRACK]);
      await expectPress("items", 0, TRACK, "Track");

      await open("Sales Order", salesOrder());
      expect(await desk.headings("items")).not.toContain(TRACK);
      await expectTidy("items", ["rate", "amount"], [STOCK]);
    });

    test("a Journal Entry has it only once submitted, and its amounts keep their width", async () => {
      await open("Journal Entry", journalEntry());
      await desk.picture("accounts", "journal-draft");
      const [draft] = await desk.layout("accounts");
      expect(Object.keys(draft)).not.toContain(LEDGER);

      await open("Journal Entry", journalEntry({ docstatus: 1 }));
      await desk.picture("accounts", "journal-submitted");
      await expectTidy("accounts", MONEY, [LEDGER]);
      const [submitted] = await desk.layout("accounts");
      for (const name of MONEY) expect(submitted[name].width).toBe(draft[name].width);
      await expectPress("accounts", 1, LEDGER, "Ledger");
    });

    test("a form with the first release's helper gets a second button", async () => {
      await open("Purchase Order", purchaseOrder());
      await desk.picture("items", "purchase-two");
      await expectTidy("items", ["rate", "amount"], ["custom_old", "custom_new"]);
      await expectPress("items", 0, "custom_old", "Old");
      await expectPress("items", 0, "custom_new", "New");
    });

    test("so does one whose helper was edited since", async () => {
      await open("Sales Invoice", { customer: "Ada Forge", items: salesOrder().items });
      await desk.picture("items", "invoice-two");
      await expectTidy("items", ["rate", "amount"], ["custom_new"]);
      await expectPress("items", 0, "custom_old", "Old");
      await expectPress("items", 1, "custom_new", "New");
    });
  });
});
