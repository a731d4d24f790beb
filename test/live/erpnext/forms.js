/* global cur_frm, frappe, window, document */
import { formPage } from "../support/form-page.js";

/** A clerk's desk, with what the tests ask of ERPNext's forms. */
export async function clerksDesk(site) {
  const form = formPage(await site.page(site.clerk));
  const { page } = form;
  page.setDefaultTimeout(60_000);
  await form.load();

  /** ERPNext's forms make one request after another while they load. */
  async function quiet() {
    for (let calm = 0; calm < 4;) {
      await page.waitForTimeout(150);
      calm = (await page.evaluate(() => frappe.request.ajax_count)) ? 0 : calm + 1;
    }
  }

  return {
    ...form,
    quiet,
    async open(doctype, name) {
      await page.evaluate(() => window.cur_dialog?.hide());
      await form.open(doctype, name);
      await quiet();
    },

    /** The names that a Link field's picker lists, in the form or in a table's first row. */
    async offered(fieldname, table) {
      if (table) await form.press(form.cell(table, 0, fieldname));
      else await page.evaluate((name) => cur_frm.scroll_to_field(name, false), fieldname);
      const holder = table ? form.cell(table, 0, fieldname) : page.locator(`.form-page:visible`);
      const input = holder.locator(`input[data-fieldname="${fieldname}"]:visible`).first();
      await quiet();
      const search = page.waitForResponse((response) => {
        const request = response.request();
        const sent = new URLSearchParams(request.postData() ?? new URL(request.url()).search);
        return response.url().includes("search_link") && !sent.get("txt");
      });
      await input.focus();
      await input.evaluate((element) => {
        element.value = "";
        element.dispatchEvent(new Event("input", { bubbles: true }));
      });
      const { message } = await (await search).json();
      await page.evaluate(() => document.activeElement.blur());
      await quiet();
      return message.map(({ value }) => value).sort();
    },

    /** The labels of the toolbar's buttons, those in its dropdowns too. */
    toolbar: () =>
      page.evaluate(() =>
        [...cur_frm.page.inner_toolbar[0].querySelectorAll("button[data-label], a[data-label]")].map(({ dataset }) =>
          decodeURIComponent(dataset.label),
        ),
      ),

    /** For each row of a grid, its heading first: each cell's place, and whether its text is cut short. */
    layout: (table) =>
      page.evaluate((name) => {
        const rows = cur_frm.fields_dict[name].wrapper.querySelectorAll(".grid-row > .data-row:not(.filter-row)");
        const describe = (cell) => {
          const { left, width } = cell.getBoundingClientRect();
          const parts = [...cell.querySelectorAll(".static-area, .static-area > div")];
          const isCut = parts.some((part) => part.scrollWidth > part.clientWidth);
          return [cell.dataset.fieldname, { left: Math.round(left), width: Math.round(width), isCut }];
        };
        return [...rows]
          .filter((row) => row.offsetHeight > 0)
          .map((row) => Object.fromEntries([...row.querySelectorAll(":scope > [data-fieldname]")].map(describe)));
      }, table),

    /** Keeps a picture of a grid, where FRAPPEWRIGHT_LIVE_PICTURES names a folder. */
    async picture(table, name) {
      const folder = process.env.FRAPPEWRIGHT_LIVE_PICTURES;
      const grid = page.locator(`.frappe-control[data-fieldname="${table}"]:visible`);
      if (folder) await grid.screenshot({ path: `${folder}/${name}.png` });
    },
  };
}

export function salesOrder(values) {
  const item = (item_code, qty, rate) => ({ item_code, qty, rate, warehouse: "Stores - HT" });
  const items = [item("Anvil", 1, 1_500_000), item("Bellows", 12, 40)];
  return { customer: "Ada Forge", delivery_date: "2099-01-01", items, ...values };
}

export function purchaseOrder(values) {
  const items = [{ item_code: "Coal", qty: 100, rate: 15_000, warehouse: "Stores - HT" }];
  return { supplier: "Iron Works", schedule_date: "2099-01-01", items, ...values };
}

export function journalEntry(values) {
  const accounts = [
    { account: "Cash - HT", debit_in_account_currency: 1_500_000 },
    { account: "Capital Stock - HT", credit_in_account_currency: 1_500_000 },
  ];
  return { company: "Harbour Tools", posting_date: new Date().toISOString().slice(0, 10), accounts, ...values };
}
