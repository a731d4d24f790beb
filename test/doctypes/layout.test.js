import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";
import { APP } from "./stores.js";
import { CUSTOM, HOOKS, jsonOf, ROUTE } from "./support.js";

const ITEM = `${CUSTOM}/depot_item.json`;
const updater = (bench, doctype) => (request) => bench.ok("update_doctype", { app: "courier", doctype, ...request });
const orderIn = (bench) => JSON.parse(jsonOf(bench, ITEM).property_setters[0].value);

describe("first", () => {
  test("new fields go first in the order given, and a field moves there", async () => {
    const bench = await served();
    const update = updater(bench, "Van Route");
    await update({ add_fields: ["One", "Two"].map((label) => ({ label, insert_after: "" })) });
    expect(jsonOf(bench, ROUTE).field_order.slice(0, 2)).toEqual(["one", "two"]);
    await update({ change_fields: [{ fieldname: "status", insert_after: "" }] });
    expect(jsonOf(bench, ROUTE).field_order.slice(0, 3)).toEqual(["status", "one", "two"]);
  });

  test("a Custom Field goes first by following none, and before a first tab that is said", async () => {
    const bench = await served();
    const update = updater(bench, "Depot Item");
    await update({ add_fields: { fieldname: "top", fieldtype: "Tab Break", label: "Top", insert_after: "" } });
    expect(jsonOf(bench, ITEM).custom_fields[0]).not.toHaveProperty("insert_after");
    expect(await update({ change_fields: { fieldname: "rate", insert_after: "" } })).toContain("a tab of its own");
  });

  test("in a new DocType", async () => {
    const bench = await served();
    const fields = [{ label: "B" }, { label: "A", insert_after: "" }];
    await bench.ok("create_doctype", { app: "courier", name: "Crate", fields });
    expect(jsonOf(bench, doctypeFile("courier", "crate", ".json")).field_order).toEqual(["a", "b"]);
  });
});

test("another app's fields move by one field_order, which keeps names that only a site has", async () => {
  const bench = await served();
  const update = updater(bench, "Depot Item");
  const moves = [
    { fieldname: "zone", insert_after: "item_code" },
    { fieldname: "disabled", insert_after: "zone" },
  ];
  expect(await update({ change_fields: moves })).toContain("Customize Form");
  expect(orderIn(bench)).toEqual(["item_code", "zone", "disabled", "item_name", "rate", "stock_qty"]);
  expect(await update({ change_fields: moves })).toMatch(/^No change/);

  bench.write(ITEM, bench.read(ITEM).replace('\\"rate\\"', '\\"rate\\", \\"on_site\\"'));
  await update({ add_fields: { fieldname: "bin", insert_after: "zone" } });
  await update({ change_fields: { fieldname: "item_code", insert_after: "stock_qty" } });
  expect(orderIn(bench)).toEqual("zone bin disabled item_name rate on_site stock_qty item_code".split(" "));
  await update({ change_fields: { fieldname: "bin", insert_after: "" } });
  expect(orderIn(bench)[0]).toBe("bin");
});

describe("connections", () => {
  const link = { fieldname: "item", fieldtype: "Link", options: "Depot Item" };

  test("another app's DocType gets them by a hook, from a Link of the DocType or of its rows", async () => {
    const bench = await served();
    await updater(bench, "Van Route Stop")({ add_fields: link });
    const update = updater(bench, "Depot Item");
    const add_links = [{ link_doctype: "van route", group: 'Van "A"' }];
    await update({ add_links });
    expect(await update({ add_links })).toMatch(/^No change/);
    await update({ add_links: { link_doctype: "Depot Order" } });
    const code = bench.read(`${APP}/overrides/depot_item_dashboard.py`);
    expect(code).toMatch(
      /"Van Route", "item", _\('Van "A"'\)\)\n\tadd_connection\(data, "Depot Order", "\w+"\)\n\treturn/,
    );
    expect(bench.read(HOOKS).match(/depot_item_dashboard\.get_data/g)).toHaveLength(1);
  });

  test("the app's own gets a row, and a DocType that does not link to it is refused", async () => {
    const bench = await served();
    const request = { app: "courier", doctype: "Van Route", add_links: { link_doctype: "Depot Item" } };
    expect(await bench.refused("update_doctype", request)).toContain("has no Link to Van Route");
    await updater(bench, "Depot Item")({ add_fields: { ...link, fieldname: "route", options: "Van Route" } });
    await bench.ok("update_doctype", request);
    expect(jsonOf(bench, ROUTE).links.at(-1)).toEqual({ link_doctype: "Depot Item", link_fieldname: "route" });
  });
});

test("a role for another app's DocType is given on install and by a patch, and can be changed and removed", async () => {
  const bench = await served();
  const update = updater(bench, "Depot Item");
  const permissions = [{ role: "Porter", read: 1 }];
  expect(await update({ permissions })).not.toContain("replace all permissions");
  expect(await update({ permissions })).toMatch(/^No change/);
  await update({ permissions: { role: "Porter", write: 1 } });
  expect(bench.read(`${APP}/role_permissions.py`)).toContain('[\n\t\t{"role": "Porter", "read": 1, "write": 1},\n\t],');
  expect(bench.read(`${APP}/patches/permit_porter_in_depot_item_2.py`)).toContain('{"role": "Porter", "write": 1}');
  const faulty = { app: "courier", doctype: "Depot Item", permissions: { role: "Porter", cancel: 1 } };
  expect(await bench.refused("update_doctype", faulty)).toContain("cancel without submit");
  expect(await update({ remove_permissions: "Porter" })).toContain("frappe.db.delete(");
  expect(bench.read(`${APP}/role_permissions.py`)).not.toContain("Porter");
});

test.for([
  ['frm.set_query("zone", () => ({}));', true],
  ['frm.fields_dict["zone"].get_query = () => ({});', true],
  ['frm.set_query("item_name", () => ({ filters: { zone: 1 } }));', false],
])("link_filters beside %s", async ([statement, isReplaced]) => {
  const script = `frappe.ui.form.on("Depot Item", { setup(frm) { ${statement} } });\n`;
  const bench = await served({ [doctypeFile("depot", "depot_item", ".js")]: script });
  const answer = await updater(
    bench,
    "Depot Item",
  )({ change_fields: { fieldname: "zone", link_filters: { name: "A" } } });
  expect(/replace the query .*depot_item\.js:1/.test(answer)).toBe(isReplaced);
});

describe("a name whose column may still hold data", () => {
  test("after a rename", async () => {
    const bench = await served();
    const update = updater(bench, "Van Route");
    expect(await update({ add_fields: { fieldname: "gate" } })).not.toContain("Warning");
    await bench.ok("rename_field", { app: "courier", doctype: "Van Route", field: "gate", to: "door" });
    expect(await update({ add_fields: { fieldname: "gate", fieldtype: "Int" } })).toContain("renames an earlier gate");
  });

  test("after a removal that is committed", async () => {
    const bench = await served();
    const update = updater(bench, "Van Route");
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=A", "-c", "user.email=a@example.com", ...args], { cwd: bench.root });
    git("init", "-q");
    for (const request of [{ add_fields: { fieldname: "gate" } }, { remove_fields: "gate" }]) {
      await update(request);
      git("add", ".");
      git("commit", "-qm", "Change");
    }
    expect(await update({ add_fields: { fieldname: "gate" } })).toContain("had a field gate before");
  });
});

test("a role joins the permissions that the app ships as fixtures", async () => {
  const path = `${APP}/fixtures/custom_docperm.json`;
  const row = { doctype: "Custom DocPerm", name: "a1", parent: "Depot Item", role: "Driver", read: 1 };
  const bench = await served({ [path]: JSON.stringify([row], null, 1) });
  const request = { permissions: ["Driver", "Porter"].map((role) => ({ role, write: 1 })) };
  await updater(bench, "Depot Item")(request);
  expect(jsonOf(bench, path)).toMatchObject([
    { ...row, write: 1 },
    { parent: "Depot Item", role: "Porter", write: 1, read: 0, export: 0 },
  ]);
  expect(await updater(bench, "Depot Item")(request)).toMatch(/^No change/);
});
