/* global cur_frm, frappe, window */
import { afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { formPage, record } from "./support/form-page.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const OWNERS = [
  { kind: "Own", app: "depot" },
  { kind: "Foreign", app: "courier" },
];

const column = (fieldname, fieldtype = "Data") => ({ fieldname, fieldtype, label: fieldname, in_list_view: 1 });
const table = (fieldname, options) => ({ fieldname, fieldtype: "Table", label: fieldname, options });
const create = (name, fields, more) => site.ok("create_doctype", { app: "depot", name, fields, ...more });

for (const { kind, app } of OWNERS) {
  const [job, line] = [`${kind} Job`, `${kind} Line`];
  const columns = [column("item"), column("qty", "Int")];
  await create(line, columns, { kind: "child" });
  await create(`${kind} Full Line`, [...columns, column("a"), column("b"), column("c")], { kind: "child" });
  await create(`${kind} Plain Line`, columns, { kind: "child", properties: { editable_grid: 0 } });
  const tables = [
    table("lines", line),
    table("spares", line),
    table("full", `${kind} Full Line`),
    table("plain", `${kind} Plain Line`),
  ];
  await create(job, tables, { submittable: true });
  await create(`${kind} Visit`, [table("lines", line)]);

  const button = (into, label, fieldname) =>
    site.ok("add_grid_button", {
      app,
      doctype: job,
      table: into,
      label,
      fieldname,
      client_code: record(`"${fieldname} " + row.item`),
    });
  await button("lines", "Check", "go");
  await button("plain", "Check", "go");
  await button("full", "Check", "go");
  await button("full", "Print", "again");
  await site.ok("add_form_event", {
    app,
    doctype: job,
    table: "lines",
    event: "qty",
    code: 'frm.refresh_field("lines");',
  });
}
await site.migrate();

describe.each(OWNERS)("the grid button on a DocType that is $kind", ({ kind }) => {
  const [job, line, visit] = [`${kind} Job`, `${kind} Line`, `${kind} Visit`];
  let form;

  const insert = (doctype, values) =>
    site.python("frappe.get_doc(dict(values, doctype=doctype)).insert().name", { doctype, values });
  const items = (...names) => names.map((item) => ({ item }));
  const openJob = async (values) => {
    const all = { lines: items("A", "B", "C"), spares: items("S"), full: items("F", "G"), plain: items("P", "Q") };
    const name = await insert(job, { ...all, ...values });
    await form.open(job, name);
    return name;
  };
  const openVisit = async () => form.open(visit, await insert(visit, { lines: items("V") }));
  const saveColumns = (...fieldnames) =>
    form.page.evaluate(
      ([parent, child, names]) =>
        frappe.model.with_doctype(parent).then(async () => {
          const columns = names.map((fieldname) => ({ fieldname, columns: 2 }));
          await frappe.model.user_settings.save(parent, "GridView", { [child]: columns });
        }),
      [job, line, fieldnames],
    );
  const edit = async (index, fieldname) => {
    await form.press(form.cell("lines", index, fieldname));
    await form.cell("lines", index, fieldname).locator("input:visible").focus();
  };
  const addRow = async (item) => {
    await form.page.locator('[data-fieldname="lines"]:visible .grid-add-row').click();
    await edit(-1, "item");
    await form.page.keyboard.type(item);
    await form.key("Tab");
  };
  const openRowForm = async (into, index) => {
    await form.rows(into).nth(index).locator(".btn-open-row").click();
    await form.page.locator(".grid-row-open .form-in-grid").waitFor();
    return form.page.locator('.grid-row-open .form-in-grid button[data-fieldname="go"]:visible');
  };

  /** The handler runs once, for that row. */
  async function expectRun(act, expected) {
    await form.page.evaluate(() => (window.records = []));
    await act();
    await expect.poll(form.records, { timeout: 5000 }).toEqual([expected]);
    await form.page.waitForTimeout(200);
    expect(await form.records()).toEqual([expected]);
  }

  async function expectPress(index, item, { into = "lines", fieldname = "go" } = {}) {
    await expectRun(() => form.press(form.button(into, index, fieldname)), `${fieldname} ${item}`);
    expect(await form.page.locator(".grid-row-open").count()).toBe(0);
  }

  async function expectNoButton(into) {
    expect(await form.headings(into)).toEqual(["item", "qty"]);
    expect(await (await openRowForm(into, 0)).count()).toBe(0);
  }

  beforeAll(async () => {
    form = formPage(await site.page());
    form.page.setDefaultTimeout(30_000);
    return () => form.page.close();
  });
  beforeEach(async () => {
    await site.python('frappe.db.sql("delete from __UserSettings")\nfrappe.cache().delete_key("_user_settings")');
    await form.load();
  });
  afterEach(() => expect(form.page.errors.splice(0).join("\n")).toBe(""));

  describe("rows", () => {
    test("first render", async () => {
      await openJob();
      expect(await form.button("lines", 0, "go").innerText()).toBe("Check");
      await expectPress(1, "B");
    });

    test("after save", async () => {
      await openJob();
      await edit(0, "item");
      await form.page.keyboard.type("Z");
      await form.key("Tab");
      await form.save();
      await expectPress(2, "C");
    });

    test("while the row is being edited", async () => {
      await openJob();
      await edit(1, "item");
      await expectPress(1, "B");
    });

    test("new rows", async () => {
      await openJob();
      await addRow("D");
      await addRow("E");
      await expectPress(3, "D");
      await expectPress(4, "E");
    });

    test("a new document, then saved", async () => {
      await form.open(job);
      await addRow("N");
      await expectPress(0, "N");
      await form.save();
      await form.page.waitForFunction(() => !cur_frm.is_new());
      await expectPress(0, "N");
    });

    test("after reordering", async () => {
      await openJob();
      const handle = (index) => form.rows("lines").nth(index).locator(".row-index");
      const [from, to] = [await handle(0).boundingBox(), await handle(2).boundingBox()];
      await form.page.mouse.move(from.x + from.width / 2, from.y + from.height / 2);
      await form.page.mouse.down();
      await form.page.mouse.move(to.x + to.width / 2, to.y + to.height - 4, { steps: 20 });
      await form.page.waitForTimeout(400);
      await form.page.mouse.up();
      await form.page.waitForFunction(() => cur_frm.doc.lines[0].item === "B");
      await expectPress(0, "B");
    });

    test("after deleting a row", async () => {
      await openJob();
      await form.page.evaluate(() => cur_frm.fields_dict.lines.grid.grid_rows[0].remove());
      await expect.poll(() => form.rows("lines").count()).toBe(2);
      await expectPress(0, "B");
    });

    test("page 2 of 65 rows", async () => {
      await openJob({ lines: Array.from({ length: 65 }, (_, index) => ({ item: `R${index + 1}` })) });
      await form.page.locator('[data-fieldname="lines"]:visible .next-page').click();
      await expect.poll(() => form.rows("lines").count()).toBe(15);
      await expectPress(2, "R53");
    });

    test("editable_grid off", async () => {
      await openJob();
      await expectPress(1, "Q", { into: "plain" });
    });
  });

  describe("submitted", () => {
    test("a submitted document", async () => {
      await openJob({ docstatus: 1 });
      await expectPress(1, "B");
    });

    test("submitted while a row was being edited", async () => {
      await openJob();
      await edit(1, "item");
      await form.save("Submit");
      await form.page.waitForFunction(() => cur_frm.doc.docstatus === 1);
      await expectPress(1, "B");
    });

    test("its row form", async () => {
      await openJob({ docstatus: 1 });
      const button = await openRowForm("lines", 1);
      await expectRun(() => button.click(), "go B");
    });
  });

  describe("columns", () => {
    test("all 10 units already used", async () => {
      await openJob();
      expect(await form.headings("full")).toEqual(["item", "qty", "a", "b", "c", "go", "again"]);
      await expectPress(1, "G", { into: "full" });
    });

    test("two buttons", async () => {
      await openJob();
      await expectPress(0, "F", { into: "full", fieldname: "again" });
      await expectPress(0, "F", { into: "full" });
    });

    test.each([
      ["with", ["go", "item"], ["go", "item"]],
      ["without", ["item"], ["item", "go"]],
    ])("saved columns %s the button", async (_, saved, shown) => {
      await saveColumns(...saved);
      await form.load();
      await openJob();
      expect(await form.headings("lines")).toEqual(shown);
      await expectPress(1, "B");
    });

    test("after the column dialog's Update", async () => {
      await openJob();
      await form.page
        .locator(
          '[data-fieldname="lines"]:visible .grid-heading-row use[href$="setting-gear"], [data-fieldname="lines"]:visible .grid-heading-row use[href$="settings"]',
        )
        .first()
        .locator("xpath=..")
        .click();
      await form.answerDialog();
      expect(await form.headings("lines")).toEqual(["item", "qty", "go"]);
      await expectPress(1, "B");
    });
  });

  describe("no leak", () => {
    test("a second table of the same child", async () => {
      await openJob();
      await expectNoButton("spares");
    });

    test("the same, with saved columns", async () => {
      await saveColumns("item", "qty", "go");
      await form.load();
      await openJob();
      await expectPress(0, "A");
      await expectNoButton("spares");
    });

    test("another parent, opened alone", async () => {
      await openVisit();
      await expectNoButton("lines");
    });

    test("another parent, after ours", async () => {
      await openJob();
      await openVisit();
      await expectNoButton("lines");
    });

    test("another parent, before ours and again after, with saved columns", async () => {
      await saveColumns("item", "qty", "go");
      await form.load();
      await openVisit();
      await openJob();
      await expectPress(0, "A");
      await openVisit();
      await expectNoButton("lines");
    });
  });

  describe("moving about", () => {
    test("ours, the other parent, then a new document of ours", async () => {
      await openJob();
      await openVisit();
      await form.open(job);
      await addRow("M");
      await addRow("N");
      await expectPress(0, "M");
    });

    test("between documents of one DocType", async () => {
      const first = await openJob();
      await openJob({ lines: items("X", "Y") });
      await expectPress(1, "Y");
      await form.open(job, first);
      await expectPress(1, "B");
    });

    test("the row form", async () => {
      await openJob();
      const button = await openRowForm("lines", 2);
      await expectRun(() => button.click(), "go C");
    });
  });

  describe("keyboard", () => {
    test("Tab reaches it", async () => {
      await openJob();
      await edit(0, "qty");
      await form.key("Tab");
      await expectRun(() => form.key("Enter"), "go A");
    });

    test("Tab goes on to the next row", async () => {
      await openJob();
      await edit(0, "qty");
      await form.key("Tab");
      await form.key("Tab");
      await expect.poll(() => form.rows("lines").nth(1).locator(".editable-row").count()).toBe(1);
    });

    test("on a submitted document", async () => {
      await openJob({ docstatus: 1 });
      await form.button("lines", 0, "go").focus();
      const isFocused = () => form.button("lines", 1, "go").evaluate((button) => button.matches(":focus"));
      for (let tabs = 0; tabs < 8 && !(await isFocused()); tabs++) await form.key("Tab");
      await expectRun(() => form.key("Enter"), "go B");
    });
  });

  test.each([
    ["the same row", 0, "A"],
    ["another row", 2, "C"],
  ])("typing redraws the table, then a press at once in %s", async (_, index, item) => {
    await openJob();
    await edit(0, "qty");
    await form.page.keyboard.type("7");
    await expectPress(index, item);
    expect(await form.page.evaluate(() => cur_frm.doc.lines[0].qty)).toBe(7);
  });
});
