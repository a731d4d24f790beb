/* global cur_frm, cur_list, frappe, window */
import { afterEach, beforeAll, expect, test } from "vitest";
import { record } from "../support/form-page.js";
import { clerksDesk, purchaseOrder, salesOrder } from "./forms.js";
import { describeOnErpnext } from "./harness.js";

const only = (field, name, table) =>
  `frm.set_query("${field}", ${table ? `"${table}", ` : ""}() => ({ filters: { name: "${name}" } }));`;
const form = (doctype, event, code, more) => ["add_form_event", { doctype, event, code, ...more }];
const grid = (doctype, table, label, more) => ["add_grid_button", { doctype, table, label, ...more }];
const list = (doctype, settings) => ["add_list_settings", { doctype, ...settings }];

// Edits as a client would ask for them. Each must take effect, unless it has `warning`, which the answer must match.
await describeOnErpnext("a client's tickets", (site) => {
  let desk;
  const answers = new Map();
  const run = (script, argument) => desk.page.evaluate(script, argument);
  const open = async (doctype, values) => desk.open(doctype, values && (await site.insert(doctype, values)));
  const property = (field, key) => run(([name, each]) => cur_frm.fields_dict[name].df[each], [field, key]);
  const rowProperty = (field, key) =>
    run(
      ([name, each]) => cur_frm.fields_dict.items.grid.grid_rows[0].docfields.find((df) => df.fieldname === name)[each],
      [field, key],
    );
  const invoice = (values) => ({ customer: "Ada Forge", items: salesOrder().items, ...values });
  const quotation = () => ({ party_name: "Ada Forge", items: salesOrder().items });
  const receipt = () => ({
    stock_entry_type: "Material Receipt",
    items: [{ item_code: "Anvil", qty: 3, basic_rate: 10, t_warehouse: "Stores - HT" }],
  });

  async function change(field, value) {
    await run(([name, given]) => void cur_frm.set_value(name, given), [field, value]);
    await desk.quiet();
  }

  async function openList(doctype) {
    await run((name) => void frappe.set_route("List", name), doctype);
    await desk.page.waitForFunction((name) => window.cur_list?.doctype === name && cur_list.data?.length, doctype);
    await desk.quiet();
  }

  async function expectRecord(act, expected) {
    await run(() => (window.records = []));
    await act();
    await expect.poll(desk.records, { timeout: 10_000 }).toEqual([expected]);
  }

  const TICKETS = {
    "an order for Ada needs the customer's PO number": {
      edit: form("Sales Order", "refresh", 'frm.toggle_reqd("po_no", frm.doc.customer === "Ada Forge");'),
      async check() {
        await open("Sales Order", salesOrder());
        expect(await property("po_no", "reqd")).toBeTruthy();
      },
    },
    "no items from a quotation": {
      edit: form("Sales Order", "refresh", 'frm.remove_custom_button(__("Quotation"), __("Get Items From"));'),
      async check() {
        await open("Sales Order", salesOrder());
        expect(await desk.toolbar()).not.toContain("Quotation");
      },
    },
    "no Update Items on a submitted order": {
      edit: form("Sales Order", "refresh", 'frm.remove_custom_button("Update Items");'),
      async check() {
        await open("Sales Order", salesOrder({ docstatus: 1 }));
        expect(await desk.toolbar()).toContain("Hold");
        expect(await desk.toolbar()).not.toContain("Update Items");
      },
    },
    "call an order's total Order Value": {
      edit: form("Sales Order", "refresh", 'frm.set_df_property("total", "label", "Order Value");'),
      async check() {
        await open("Sales Order", salesOrder());
        expect(await property("total", "label")).toBe("Order Value");
      },
    },
    "a new line is for a dozen, at 7": {
      edit: form("Sales Order", "item_code", "frappe.model.set_value(cdt, cdn, { qty: 12, rate: 7 });", {
        table: "items",
      }),
      warning: /item_code/,
    },
    "an invoice is for abroad once it has a customer": {
      edit: form("Sales Invoice", "customer", 'frm.set_value("territory", "Rest Of The World");'),
      warning: /customer/,
    },
    "no payment from an invoice": {
      edit: form("Sales Invoice", "refresh", 'frm.page.remove_inner_button("Payment", "Create");'),
      async check() {
        await open("Sales Invoice", invoice({ docstatus: 1 }));
        expect(await desk.toolbar()).toContain("Return / Credit Note");
        expect(await desk.toolbar()).not.toContain("Payment");
      },
    },
    "an invoice's descriptions are read-only": {
      edit: form(
        "Sales Invoice",
        "onload",
        'frm.fields_dict.items.grid.update_docfield_property("description", "read_only", 1);',
      ),
      async check() {
        await desk.load();
        await open("Sales Invoice", invoice());
        expect(await rowProperty("description", "read_only")).toBeTruthy();
      },
    },
    "a submitted purchase order has no buttons": {
      edit: form("Purchase Order", "refresh", "frm.clear_custom_buttons();", { condition: "doc.docstatus === 1" }),
      async check() {
        await open("Purchase Order", purchaseOrder({ docstatus: 1 }));
        expect(await desk.toolbar()).toEqual([]);
      },
    },
    "a purchase order over a million is not saved": {
      edit: form("Purchase Order", "validate", 'if (doc.total > 1e6) frappe.throw(__("Too large"));'),
      async check() {
        await open("Purchase Order", purchaseOrder());
        await change("order_confirmation_no", "1");
        await run(() => void cur_frm.save());
        await expect.poll(() => desk.dialog().innerText()).toContain("Too large");
        desk.page.errors.length = 0;
      },
    },
    "a quotation's order type is fixed": {
      edit: form("Quotation", "setup", 'frm.set_df_property("order_type", "read_only", 1);'),
      async check() {
        for (let count = 0; count < 2; count++) {
          await open("Quotation", quotation());
          expect(await property("order_type", "read_only")).toBeTruthy();
        }
      },
    },
    "quote only to Ben": {
      edit: form("Quotation", "setup", only("party_name", "Ben Smithy")),
      async check() {
        await open("Quotation");
        expect(await desk.offered("party_name")).toEqual(["Ben Smithy"]);
      },
    },
    "pay only Iron Works": {
      edit: form("Payment Entry", "setup", only("party", "Iron Works")),
      warning: /party_type/,
    },
    "receive only into Stores": {
      edit: form("Stock Entry", "setup", only("t_warehouse", "Stores - HT", "items")),
      async check() {
        await open("Stock Entry", receipt());
        expect(await desk.offered("t_warehouse", "items")).toEqual(["Stores - HT"]);
      },
    },
    "customers are in one territory": {
      edit: form("Customer", "setup", only("territory", "United States")),
      async check() {
        await desk.open("Customer", "Ada Forge");
        expect(await desk.offered("territory")).toEqual(["United States"]);
      },
    },
    "a lead does not become a customer directly": {
      edit: form("Lead", "refresh", 'frm.remove_custom_button("Customer", "Create");'),
      async check() {
        await open("Lead", { first_name: "Cleo" });
        expect(await desk.toolbar()).toContain("Quotation");
        expect(await desk.toolbar()).not.toContain("Customer");
      },
    },
    "print a label from an item": {
      edit: form("Item", undefined, record("frm.doc.name"), { button: "Print Label", group: "Actions" }),
      async check() {
        await desk.open("Item", "Anvil");
        await desk.page.locator('.inner-group-button[data-label="Actions"]:visible > button').click();
        await expectRecord(() => desk.page.locator('a[data-label="Print%20Label"]:visible').click(), "Anvil");
      },
    },
    "double a stock entry's line on the server": {
      edit: grid("Stock Entry", "items", "Double", { server_code: "row.qty *= 2\ndoc.save()", docstatus: [0] }),
      async check() {
        await open("Stock Entry", receipt());
        await desk.picture("items", "stock-entry");
        await desk.press(desk.button("items", 0, "custom_double"));
        await expect.poll(() => run(() => cur_frm.doc.items[0].qty)).toBe(6);
      },
    },
    "show ERPNext's own serial number button in each line of a receipt": {
      edit: grid("Purchase Receipt", "items", "Add Serial / Batch No", { fieldname: "add_serial_batch_bundle" }),
      async check() {
        const [line] = purchaseOrder().items;
        await open("Purchase Receipt", { supplier: "Iron Works", items: [line, line] });
        await run(() => {
          cur_frm.doc.items.forEach((row, index) => (row.use_serial_batch_fields = index));
          cur_frm.refresh_field("items");
          cur_frm.cscript.add_serial_batch_bundle = (doc, cdt, cdn) =>
            void (window.records = [frappe.get_doc(cdt, cdn).idx]);
        });
        await desk.picture("items", "receipt");
        expect(await desk.button("items", 1, "add_serial_batch_bundle").count()).toBe(0);
        await expectRecord(() => desk.press(desk.button("items", 0, "add_serial_batch_bundle")), 1);
      },
    },
    "a button in a table of a tab that is shut at first": {
      edit: grid("Item", "uoms", "Convert", { client_code: record("row.uom") }),
      async check() {
        await desk.open("Item", "Bellows");
        await run(() => cur_frm.scroll_to_field("uoms", false));
        await expectRecord(() => desk.press(desk.button("uoms", 0, "custom_convert")), "Nos");
        await desk.picture("uoms", "item-units");
      },
    },
    "a button in each of sixty lines, under the search row": {
      edit: grid("Material Request", "items", "Find", { client_code: record("row.idx") }),
      async check() {
        const items = Array.from({ length: 60 }, () => purchaseOrder().items[0]);
        await open("Material Request", { material_request_type: "Purchase", schedule_date: "2099-01-01", items });
        await desk.picture("items", "sixty-lines");
        await desk.page.locator('[data-fieldname="items"]:visible .next-page').click();
        await expectRecord(() => desk.press(desk.button("items", 2, "custom_find")), 53);
      },
    },
    "a print button with an icon in the list of orders": {
      edit: list("Sales Order", { row_button: { label: "Print", icon: "printer", code: record("doc.customer") } }),
      async check() {
        await site.insert("Sales Order", salesOrder());
        await openList("Sales Order");
        const button = desk.page.locator(".btn-action:visible").first();
        expect((await button.locator("use").boundingBox()).width).toBeGreaterThan(0);
        await expectRecord(() => button.click(), "Ada Forge");
      },
    },
    "an import button with an icon above the items": {
      edit: list("Item", { toolbar_buttons: [{ label: "Fetch", icon: "es-line-download", code: record('"fetch"') }] }),
      async check() {
        await openList("Item");
        const button = desk.page.locator('button[data-label="Fetch"]:visible');
        expect((await button.locator("use").boundingBox()).width).toBeGreaterThan(0);
        await expectRecord(() => button.click(), "fetch");
      },
    },
    "large invoices stand out": {
      edit: list("Sales Invoice", {
        indicators: [{ label: "Large", color: "purple", filters: [["grand_total", ">", 1e6]] }],
      }),
      async check() {
        await site.insert("Sales Invoice", invoice({ docstatus: 1 }));
        await openList("Sales Invoice");
        await desk.page.locator(".list-row .indicator-pill.purple:visible", { hasText: "Large" }).first().waitFor();
      },
    },
    "put the ticked suppliers on hold": {
      edit: list("Supplier", { bulk_actions: [{ label: "Hold", server_code: "doc.on_hold = 1\ndoc.save()" }] }),
      async check() {
        await openList("Supplier");
        await desk.page.locator('.list-row-checkbox[data-name="Quick Carriers"]:visible').first().check();
        await desk.page.locator(".actions-btn-group:visible > button").click();
        await desk.page.locator(".actions-btn-group:visible .dropdown-item", { hasText: "Hold" }).click();
        await expect.poll(() => site.python('frappe.db.get_value("Supplier", "Quick Carriers", "on_hold")')).toBe(1);
      },
    },
  };

  beforeAll(async () => {
    for (const [title, { edit }] of Object.entries(TICKETS))
      answers.set(title, await site.ok(edit[0], { app: "courier", ...edit[1] }));
    await site.migrate();
    desk = await clerksDesk(site);
  });
  afterEach(() => expect(desk.page.errors.splice(0)).toEqual([]));

  test.each(Object.entries(TICKETS))("%s", async (title, { check, warning }) => {
    const warnings = answers.get(title).match(/^Warning: .*/gm) ?? [];
    if (warning) expect(warnings.join("\n")).toMatch(warning);
    await check?.();
  });
});
