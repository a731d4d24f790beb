/* global cur_frm */
import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { formPage, record } from "./support/form-page.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const AWKWARD = `It's "a" \\ & 库存 < 5`;
const MARKUP = `<b>Bold</b> ${AWKWARD}`;
const OWNERS = [
  { app: "depot", doctype: "Own Task" },
  { app: "courier", doctype: "Foreign Task" },
];

for (const { app, doctype } of OWNERS) {
  const child = `${doctype} Step`;
  const qty = { fieldname: "qty", fieldtype: "Int", label: "Qty", in_list_view: 1 };
  await site.ok("create_doctype", { app: "depot", name: child, kind: "child", fields: [qty] });
  await site.ok("create_doctype", {
    app: "depot",
    name: doctype,
    submittable: true,
    fields: [
      { fieldname: "note", fieldtype: "Data", label: "Note" },
      { fieldname: "steps", fieldtype: "Table", label: "Steps", options: child },
    ],
    permissions: [
      { role: "System Manager", read: 1, write: 1, create: 1, submit: 1 },
      { role: "Inbox User", read: 1 },
    ],
  });

  const button = (fieldname, label, action) =>
    site.ok("add_grid_button", { app, doctype, fieldname, label, ...action });
  await button("bump", "Bump", { server_code: "row.qty += 1\ndoc.save()", docstatus: [0] });
  await button("both", "Both", {
    server_code: "row.qty *= 10\nself.save()\nreturn 'done'",
    client_code: record("[row.qty, result]"),
    confirm: MARKUP,
  });
  await button("odd", AWKWARD, { client_code: record("row.qty") });
  await button("idle", "Idle");

  const event = (request) => site.ok("add_form_event", { app, doctype, ...request });
  await event({ event: "note", code: record('"note " + frm.doc.note') });
  await event({ event: "validate", code: 'if ((await frm.doc.note) === "bad") frappe.throw("Not that note");' });
  await event({ table: "steps", event: "qty", code: record('"qty " + row.qty') });
  await event({ table: "steps", event: "add", code: record('"add " + row.idx') });
  await event({ table: "steps", event: "before_remove", code: record('"remove " + row.idx') });
  await event({ button: MARKUP, condition: "!frm.is_new()", code: record('"toolbar"') });
}
await site.migrate();
// Frappe makes a site's first user a System Manager.
await site.addUser("manager@example.com", ["System Manager"]);
const reader = await site.addUser("reader@example.com", ["Inbox User"]);

describe.each(OWNERS)("on $doctype, written in $app", ({ app, doctype }) => {
  let form;

  const insert = (docstatus = 0) =>
    site.python(
      'frappe.get_doc(doctype=doctype, docstatus=docstatus).update({"steps": [{"qty": 1}, {"qty": 2}]}).insert().name',
      { doctype, docstatus },
    );
  const stored = (name, key) =>
    site.python("[row.get(key) for row in frappe.get_doc(doctype, name).steps]", { doctype, name, key });
  async function openTask(docstatus) {
    const name = await insert(docstatus);
    await form.load();
    await form.open(doctype, name);
    return name;
  }

  beforeAll(async () => {
    form = formPage(await site.page());
    form.page.setDefaultTimeout(30_000);
    return () => form.page.close();
  });
  afterEach(() => expect(form.page.errors.splice(0).join("\n")).toBe(""));

  test("a server action changes that row, and the form shows it", async () => {
    const name = await openTask();
    await form.press(form.button("steps", 1, "bump"));
    await expect.poll(() => form.cell("steps", 1, "qty").innerText()).toBe("3");
    expect(await stored(name, "qty")).toEqual([1, 3]);
  });

  test("a combined action asks, runs on the server, then in the browser", async () => {
    await openTask();
    await form.press(form.button("steps", 1, "both"));
    await expect.poll(() => form.dialog().innerText()).toBe(MARKUP);
    await form.answerDialog();
    await expect.poll(form.records).toEqual([[20, "done"]]);
  });

  test("a button without code says so, and names the row", async () => {
    await openTask();
    await form.press(form.button("steps", 1, "idle"));
    await expect.poll(() => form.dialog().innerText()).toMatch("This button has no action yet. You pressed row 2.");
  });

  test("an unsaved form is told so, and a submitted one has no column for a draft's button", async () => {
    const name = await openTask();
    await form.page.evaluate(() => cur_frm.set_value("note", "edited"));
    await form.press(form.button("steps", 0, "bump"));
    await expect.poll(() => form.dialog().innerText()).toMatch(/Save the document first/);
    expect(await stored(name, "qty")).toEqual([1, 2]);

    await openTask(1);
    await expect.poll(() => form.headings("steps")).toEqual(["qty", "both", "odd", "idle"]);
  });

  test("a user who may only read, a row of another document, and a GET are refused", async () => {
    const slug = doctype.toLowerCase().replace(" ", "_");
    const module = app === "depot" ? `depot.depot.doctype.${slug}.${slug}` : `courier.events.${slug}`;
    const url = `/api/method/${module}.bump_in_steps`;
    const [name, other] = [await insert(), await insert()];
    const [[row], [foreignRow]] = [await stored(name, "name"), await stored(other, "name")];
    const [admin, limited] = [await site.page(), await site.page(reader)];
    const post = (page, row_name) => page.request.post(url, { form: { docname: name, row_name } });

    expect((await post(limited, row)).status()).toBe(403);
    expect(await (await post(admin, foreignRow)).text()).toMatch(/not in the document/);
    expect((await admin.request.get(url, { params: { docname: name, row_name: row } })).status()).toBe(403);
    expect([await stored(name, "qty"), await stored(other, "qty")]).toEqual([
      [1, 2],
      [1, 2],
    ]);
    expect((await post(admin, row)).status()).toBe(200);
    await Promise.all([admin.close(), limited.close()]);
  });

  test("awkward labels show as typed, at rest, in an edited row and on the toolbar", async () => {
    await openTask();
    expect(await form.button("steps", 0, "odd").textContent()).toBe(AWKWARD);
    await form.press(form.cell("steps", 0, "qty"));
    await expect.poll(() => form.cell("steps", 0, "odd").locator(".field-area button").textContent()).toBe(AWKWARD);
    await form.press(form.button("steps", 1, "odd"));
    await form.page.getByRole("button", { name: MARKUP, exact: true }).click();
    await expect.poll(form.records).toEqual([2, "toolbar"]);
  });

  test("field, row and form events run", async () => {
    const name = await openTask();
    await form.page.locator('input[data-fieldname="note"]').fill("bad");
    await form.page.locator('input[data-fieldname="note"]').blur();
    await expect.poll(form.records).toContain("note bad");
    await form.press(form.cell("steps", 0, "qty"));
    await form.cell("steps", 0, "qty").locator("input:visible").fill("5");
    await form.key("Tab");
    await expect.poll(form.records).toContain("qty 5");
    await form.page.locator(".grid-add-row:visible").click();
    // The grid focuses the new row on a timer, and throws if the rows have shifted by then.
    await form.page.waitForTimeout(500);
    await form.page.evaluate(() => cur_frm.fields_dict.steps.grid.grid_rows[1].remove());
    await expect.poll(form.records).toEqual(["note bad", "qty 5", "add 3", "remove 2"]);

    await form.page.evaluate(() => void cur_frm.save());
    await expect.poll(() => form.dialog().innerText()).toMatch(/Not that note/);
    expect(await stored(name, "qty")).toEqual([1, 2]);
  });
});
