import { expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { served, serverOn } from "../support/server.js";
import { CUSTOM, findingsIn, jsonOf } from "./support.js";

const ITEM = `${CUSTOM}/depot_item.json`;
const FIXTURES = "apps/courier/courier/fixtures/custom_field.json";
const item = (request) => ({ app: "courier", doctype: "Depot Item", ...request });
const WEIGHT = { fieldname: "weight", fieldtype: "Float", label: "Weight" };

test("fields and properties go into a custom/ file that migrate applies", async () => {
  const bench = await served();
  const before = bench.snapshot();
  const request = item({
    add_fields: [{ ...WEIGHT, insert_after: "rate" }, { label: "Fragile", fieldtype: "Check" }, { label: "Note" }],
    change_fields: [{ fieldname: "rate", in_list_view: 0, label: "Rate" }],
    properties: { sort_field: "weight" },
  });
  await bench.ok("update_doctype", request);
  expect(jsonOf(bench, ITEM)).toMatchObject({
    doctype: "Depot Item",
    sync_on_migrate: 1,
    custom_fields: [
      { ...WEIGHT, dt: "Depot Item", name: "Depot Item-weight", insert_after: "rate" },
      { fieldname: "custom_fragile", insert_after: "disabled" },
      { fieldname: "custom_note", insert_after: "custom_fragile" },
    ],
    property_setters: [
      {
        doctype_or_field: "DocField",
        field_name: "rate",
        property: "in_list_view",
        property_type: "Check",
        value: "0",
      },
      { doctype_or_field: "DocType", name: "Depot Item-main-sort_field", value: "weight" },
    ],
  });
  expect(await bench.ok("update_doctype", request)).toMatch(/^No change/);
  expect(findingsIn(bench)).toEqual([]);
  await bench.ok("undo_change");
  expect(bench.snapshot()).toEqual(before);
});

test("the app's own Custom Field and Property Setter are edited in place", async () => {
  const bench = await served();
  const change = (change_fields) => bench.ok("update_doctype", item({ doctype: "Depot Order", change_fields }));
  await change([
    { fieldname: "delivery_address", bold: 1 },
    { fieldname: "due_date", label: "Due" },
  ]);
  await change([{ fieldname: "delivery_address", bold: 0 }]);
  expect(jsonOf(bench, `${CUSTOM}/depot_order.json`)).toMatchObject({
    custom_fields: [{ bold: 0 }],
    property_setters: [{ value: "Due" }],
  });
});

test("a file that migrate would skip or fail on is completed, whatever its name", async () => {
  const path = `${CUSTOM}/items.json`;
  const bench = await served({ [path]: '{"doctype": "Depot Item", "custom_fields": [], "sync_on_migrate": 0}' });
  expect(await bench.ok("update_doctype", item({ add_fields: [WEIGHT] }))).toContain("had no sync_on_migrate");
  expect(jsonOf(bench, path)).toMatchObject({ sync_on_migrate: 1, property_setters: [], custom_fields: [WEIGHT] });
});

test("a child's new file does not hide its rows in the parent's file", async () => {
  const bench = await served();
  const order = jsonOf(bench, `${CUSTOM}/depot_order.json`);
  order.custom_fields.push({ dt: "Depot Order Line", fieldname: "bay", fieldtype: "Data" });
  bench.write(`${CUSTOM}/depot_order.json`, JSON.stringify(order));
  await bench.ok("update_doctype", item({ doctype: "Depot Order Line", add_fields: [WEIGHT] }));
  expect(jsonOf(bench, `${CUSTOM}/depot_order_line_custom.json`).custom_fields).toMatchObject([WEIGHT]);
});

test("a field in fixtures is edited there, and never defined twice", async () => {
  const bench = await served({
    [FIXTURES]: JSON.stringify([{ doctype: "Custom Field", dt: "Depot Item", ...WEIGHT }], null, 1),
  });
  expect(await bench.ok("update_doctype", item({ add_fields: [WEIGHT] }))).toContain(
    `already defined at ${FIXTURES}:2`,
  );
  await bench.ok("update_doctype", item({ change_fields: [{ fieldname: "weight", label: "Mass" }] }));
  expect(jsonOf(bench, FIXTURES)[0].label).toBe("Mass");
  expect(bench.snapshot()).not.toHaveProperty([ITEM]);
});

test("a field that code makes is not added again", async () => {
  const bench = await served({
    "apps/courier/courier/install.py": `def run():\n\tcreate_custom_fields({"Depot Item": [${JSON.stringify(WEIGHT)}]})\n`,
  });
  expect(await bench.refused("update_doctype", item({ add_fields: [{ ...WEIGHT, label: "Mass" }] }))).toContain(
    "install.py:2",
  );
});

test("permissions start from the owner's, as custom_perms replace them all", async () => {
  const bench = await served();
  const request = item({
    store: "custom",
    permissions: [
      { role: "Driver", read: 1 },
      { role: "System Manager", delete: 0 },
    ],
  });
  expect(await bench.ok("update_doctype", request)).toContain("replace all permissions");
  const [owner] = jsonOf(bench, doctypeFile("depot", "depot_item", ".json")).permissions;
  expect(jsonOf(bench, ITEM).custom_perms).toEqual([
    { ...owner, delete: 0, parent: "Depot Item", permlevel: 0 },
    { role: "Driver", read: 1, parent: "Depot Item", permlevel: 0 },
  ]);
  expect(await bench.ok("update_doctype", request)).toMatch(/^No change/);
  expect(await bench.refused("update_doctype", item({ permissions: [{ role: "Driver", submit: 1 }] }))).toContain(
    "lacks is_submittable",
  );
});

test("a precision of 0 is a value, and taking a right from a role with no row grants nothing", async () => {
  const bench = await served();
  await bench.ok("update_doctype", item({ change_fields: [{ fieldname: "rate", precision: 0 }] }));
  expect(jsonOf(bench, ITEM).property_setters).toMatchObject([{ property: "precision", value: "0" }]);
  expect(await bench.refused("update_doctype", item({ permissions: [{ role: "Driver", delete: 0 }] }))).toContain(
    "grants none",
  );
});

test("a series adds its field as a Custom Field", async () => {
  const bench = await served();
  await bench.ok("update_doctype", item({ naming_series: "ITM-" }));
  expect(jsonOf(bench, ITEM)).toMatchObject({
    custom_fields: [{ fieldname: "naming_series", options: "ITM-", default: "ITM-" }],
    property_setters: [{ property: "autoname", value: "naming_series:" }, { property: "naming_rule" }],
  });
});

test("what a customisation cannot do is refused, and a column that migrate would not alter gets a hook", async () => {
  const bench = await served();
  const answer = await bench.refused(
    "update_doctype",
    item({
      add_fields: [{ label: "Once", set_only_once: 1 }],
      change_fields: [{ fieldname: "rate", fieldtype: "Date" }],
      properties: { is_submittable: 1 },
      autoname: "autoincrement",
    }),
  );
  for (const fault of [
    'has no "set_only_once"',
    "can become Float, Percent",
    "cannot set is_submittable",
    "only depot can do",
  ])
    expect(answer).toContain(fault);
  expect(await bench.ok("update_doctype", item({ change_fields: [{ fieldname: "item_name", unique: 1 }] }))).toContain(
    'after_migrate = "courier.columns.sync_columns"',
  );
});

test("a DocType that cannot be seen takes fields on trust, and no permissions", async () => {
  const bench = scratchBench({ "apps/frappe": null, "apps/depot": null });
  const { ok, refused } = await serverOn(bench);
  expect(await ok("update_doctype", item({ add_fields: [{ ...WEIGHT, insert_after: "rate" }] }))).toContain(
    "taken on trust",
  );
  expect(jsonOf(bench, ITEM).custom_fields).toMatchObject([{ ...WEIGHT, insert_after: "rate" }]);
  expect(await refused("update_doctype", item({ add_fields: [{ fieldname: "owner" }] }))).toContain("restricted");
  expect(await refused("update_doctype", item({ permissions: [{ role: "Driver" }] }))).toContain("cannot be seen");
});
