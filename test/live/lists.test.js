import { expect, onTestFinished, test } from "vitest";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const TOOL = "add_list_settings";
const AWKWARD = `It's "5\\ <b>&amp;</b>" 漢字`;

function settingsFor({ number, person, date }) {
  const action = (name) => ({ label: `${name} ${AWKWARD}`, code: `window.pressed = "${name}";` });
  return {
    filters: [[person, "=", "User"]],
    order_by: `${number} asc`,
    indicators: [{ label: AWKWARD, color: "purple", filters: { docstatus: 0, [number]: [">", 15] } }],
    row_button: { label: AWKWARD, code: `window.pressed = doc.${number};`, show: `doc.${number} < 25` },
    ...(site.version >= 16 && { dropdown_button: { label: AWKWARD, buttons: [action("Entry")] } }),
    menu_items: [action("Menu")],
    toolbar_buttons: [action("Tool")],
    bulk_actions: [
      { label: "Mark", server_code: 'doc.add_tag("marked")' },
      { label: AWKWARD, method: "tag_slowly", server_code: 'doc.add_tag("slow")', confirm: true },
    ],
    primary_action: 'window.pressed = "Add";',
    get_form_link: "`/app/user?from=${doc.name}`",
    formatters: { [date]: `\`<i class="formatted">\${doc.${number}}</i>\`` },
    hide_name_column: true,
    hide_name_filter: true,
    page_title: AWKWARD,
    onload: "window.loads = (window.loads ?? 0) + 1;",
    refresh: "window.rows = listview.data;",
  };
}

const LISTS = [
  { doctype: "Van Route", route: "van-route", number: "distance", person: "driver", date: "route_date" },
  { doctype: "Depot Order", route: "depot-order", number: "total", person: "handled_by", date: "due_date" },
];

// Each finds some of the items below, and not all.
const CONDITIONS = [
  ["text", "=", "Ann's, big"],
  ["text", "!=", "Plain"],
  ["text", "like", "LAI"],
  ["text", "not like", "p_ain%"],
  ["text", "is", "not set"],
  ["pick", "in", ["A", "B"]],
  ["pick", "not in", ["A"]],
  ["pick", "=", "Today"],
  ["kind", "=", "User"],
  ["who", "=", "User"],
  ["who", "in", ["Guest", "User"]],
  ["flag", "!=", 1],
  ["amount", "Between", [1, 5]],
  ["amount", "=", 0],
  ["day", "<", "Today"],
  ["day", ">=", "Today"],
  ["moment", "Between", ["2020-01-01", "Today"]],
  ["moment", ">", "Today"],
  ["clock", ">", "09:30:00"],
];

for (const list of LISTS) await site.ok(TOOL, { doctype: list.doctype, app: "courier", ...settingsFor(list) });
await site.ok("update_doctype", { doctype: "Van Route", properties: { title_field: "van" } });
await site.ok("create_doctype", {
  name: "Van Sample",
  app: "courier",
  fields: [
    { fieldname: "trial", fieldtype: "Int", in_list_view: 1 },
    { fieldname: "text", fieldtype: "Data" },
    { fieldname: "pick", fieldtype: "Select", options: "\nA\nB\nToday" },
    { fieldname: "kind", fieldtype: "Link", options: "DocType" },
    { fieldname: "who", fieldtype: "Link", options: "User" },
    { fieldname: "flag", fieldtype: "Check" },
    { fieldname: "amount", fieldtype: "Float" },
    { fieldname: "day", fieldtype: "Date" },
    { fieldname: "moment", fieldtype: "Datetime" },
    { fieldname: "clock", fieldtype: "Time" },
  ].map((field) => ({ ...field, label: field.fieldname })),
});
await site.ok(TOOL, {
  doctype: "Van Sample",
  indicators: CONDITIONS.map((filter, trial) => ({
    label: "Hit",
    color: "red",
    filters: [["trial", "=", trial], filter],
  })),
  refresh: "window.rows = listview.data;",
});
await site.migrate();
await site.python(
  `
  from frappe.utils import add_days, today
  for size, person in [(30, "Administrator"), (10, "Administrator"), (20, "Administrator"), (40, "Guest")]:
      route = frappe.get_doc(doctype="Van Route", van=f"Van {size}", distance=size, driver=person).insert()
      order = frappe.get_doc(doctype="Depot Order", customer=f"Shop {size}", handled_by=person).insert()
      order.db_set({"total": size, "docstatus": int(size == 30), "status": "Packed" if size == 30 else "Draft"})
  samples = [
      dict(text="Ann's, big", pick="A", kind="User", who="Administrator", flag=1, amount=5, day=today(), moment=f"{today()} 18:00:00", clock="10:00:00"),
      dict(text="Plain", pick="Today", kind="Role", who="Guest", amount=5.5, day=add_days(today(), -1), moment="2019-01-01 00:00:00", clock="09:00:00"),
      dict(clock="00:00:01"),
  ]
  for trial in range(trials):
      for values in samples:
          frappe.get_doc(doctype="Van Sample", trial=trial, **values).insert()
  `,
  { trials: CONDITIONS.length },
);

async function open(route) {
  const page = await site.page();
  onTestFinished(() => page.close());
  await page.setViewportSize({ width: 1700, height: 900 });
  await page.goto(`/app/${route}`);
  await page.waitForFunction("window.rows").catch(async (cause) => {
    const log = (await site.webLog()).slice(-3000);
    throw new Error(`The list at ${page.url()} drew no rows.\n${page.errors.join("\n")}\n${log}`, { cause });
  });
  return page;
}

const texts = async (locator) => (await locator.allTextContents()).map((text) => text.trim());
const pressed = (page) => expect.poll(() => page.evaluate("window.pressed"));
const item = (page, label) => page.locator(".dropdown-menu.show .dropdown-item:visible", { hasText: label });

test.for(LISTS)("the rows of $doctype follow the settings", async ({ route, number, doctype }) => {
  const page = await open(route);
  expect(await page.evaluate(`window.rows.map((row) => row.${number})`)).toEqual([10, 20, 30]);
  expect(await texts(page.locator(".list-row .formatted"))).toEqual(["10", "20", "30"]);
  expect(await texts(page.locator(".list-row .indicator-pill.filterable:visible"))).toEqual(
    doctype === "Van Route" ? ["Planned", AWKWARD, AWKWARD] : ["Draft", AWKWARD, "Packed"],
  );
  const headers = await texts(page.locator(".list-row-head .list-row-col"));
  expect(headers).toContain("Status");
  expect(headers).not.toContain("ID");
  expect(await page.locator(".page-form [data-fieldname=name]").count()).toBe(0);
  expect(await page.locator(".list-subject a[data-name]").first().getAttribute("href")).toContain("/user?from=");

  const buttons = page.locator(".list-row .btn-action");
  expect(await texts(buttons)).toEqual([AWKWARD, AWKWARD]);
  expect(await buttons.last().getAttribute("title")).toBe(AWKWARD);
  await buttons.last().click();
  await pressed(page).toBe(20);
  if (site.version >= 16) {
    await page.locator(".list-row .inner-group-button button", { hasText: AWKWARD }).first().click();
    await item(page, `Entry ${AWKWARD}`).click();
    await pressed(page).toBe("Entry");
  }
  expect(page.errors).toEqual([]);
});

test.for(LISTS)("the page of $doctype has its title and buttons", async ({ route, doctype }) => {
  const page = await open(route);
  expect(await texts(page.locator(".page-head .title-text:visible"))).toEqual([AWKWARD]);
  await page.locator(".custom-actions button", { hasText: `Tool ${AWKWARD}` }).click();
  await pressed(page).toBe("Tool");
  await page.click(".menu-btn-group > button:visible");
  await item(page, `Menu ${AWKWARD}`).click();
  await pressed(page).toBe("Menu");
  await page.click(".page-actions .primary-action:visible");
  await pressed(page).toBe("Add");
  expect(await page.evaluate("window.loads")).toBe(1);
  expect(await page.locator(".custom-actions button", { hasText: "Items" }).count()).toBe(
    Number(doctype === "Depot Order"),
  );
  expect(page.errors).toEqual([]);
});

test.for(LISTS)("the bulk actions of $doctype reach the ticked rows", async ({ route, doctype, number }) => {
  const page = await open(route);
  const tagged = (tag) =>
    expect.poll(() =>
      site.python(`sorted(frappe.get_all(doctype, {"_user_tags": ["like", f"%{tag}%"]}, pluck=number))`, {
        doctype,
        tag,
        number,
      }),
    );
  const choose = async (label) => {
    for (const row of [0, 1]) await page.locator(".list-row-checkbox").nth(row).check();
    await page.click(".actions-btn-group > button:visible");
    await item(page, label).click();
  };
  await choose(AWKWARD);
  expect(await page.innerText(".frappe-confirm-message")).toBe(`${AWKWARD}: apply to 2 selected?`);
  // The work must end while the progress dialog is still fading in, as it does on a quick server.
  await page.waitForFunction("window.cur_dialog?.display");
  await page.addStyleTag({ content: ".modal.fade .modal-dialog { transition-duration: 4s !important }" });
  await page.click(".modal.show .btn-modal-primary");
  await page.waitForSelector(".modal .progress-bar", { state: "attached" });
  await tagged("slow").toEqual([10, 20]);
  await expect.poll(() => page.locator(".modal:visible, .modal-backdrop:visible").count()).toBe(0);
  await choose("Mark");
  await tagged("marked").toEqual([10, 20]);
  expect(page.errors).toEqual([]);
});

test("a user who may not write is refused by the bulk method", async () => {
  // Frappe makes a site's first user a System Manager.
  await site.addUser("manager@example.com", ["System Manager"]);
  const page = await site.page(await site.addUser("reader@example.com", ["Translator"]));
  onTestFinished(() => page.close());
  await page.goto("/app");
  await page.waitForFunction("window.frappe?.csrf_token");
  const response = await page.request.post("/api/method/courier.events.depot_order.bulk_mark", {
    headers: { "X-Frappe-CSRF-Token": await page.evaluate("frappe.csrf_token") },
    form: { names: JSON.stringify(await site.python('frappe.get_all("Depot Order", pluck="name")')) },
  });
  expect(response.status()).toBe(403);
});

test("a click on an indicator lists just the rows that have it", { timeout: 300_000 }, async () => {
  const page = await open("van-sample");
  const names = () => page.evaluate("window.rows.map(({ name }) => name).sort()");
  for (const [trial, filter] of CONDITIONS.entries()) {
    await page.evaluate("cur_list.filter_area.clear(false)");
    await page.evaluate(`cur_list.filter_area.add([["Van Sample", "trial", "=", ${trial}]])`);
    await expect.poll(() => page.evaluate("window.rows.map(({ trial }) => trial)")).toEqual([trial, trial, trial]);
    const hits = await page.evaluate(
      'window.rows.filter((row) => frappe.get_indicator(row, "Van Sample")).map(({ name }) => name).sort()',
    );
    expect([1, 2], filter.join()).toContain(hits.length);
    await page.locator(".list-row .indicator-pill.red:visible").first().click();
    await expect.poll(names, { message: filter.join(), timeout: 8000 }).toEqual(hits);
  }
  expect(page.errors).toEqual([]);
});
