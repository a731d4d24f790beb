import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectSameWhenFresh } from "./support/fresh-install.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const update = (doctype, request) => site.ok("update_doctype", { app: "courier", doctype, ...request });

function writeFixture(name, rows) {
  const folder = join(site.root, "apps/courier/courier/fixtures");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), JSON.stringify(rows, null, 1));
}

const STORE = `
frappe.get_doc(doctype="Van Route", van="V1", route_date="2025-01-02", distance=12.5, stops=[{"address": "Quay"}]).insert(ignore_mandatory=True)
for code, note in (("A", "mine"), ("B", None)):
    frappe.get_doc(doctype="Depot Item", item_code=code, item_name=code, shelf="S1", bay="B1", note=note).insert(ignore_mandatory=True)
settings = frappe.get_single("Depot Settings")
settings.allow_backorders = 1
settings.save()
`;

const STATE = `
route, item, order = (frappe.get_meta(name) for name in ("Van Route", "Depot Item", "Depot Order"))
rows = lambda query: [[str(cell) for cell in row] for row in frappe.db.sql(query)]
settings = frappe.get_single("Depot Settings")
{
    "fields": [name for meta, name in ((route, "distance"), (route, "stops"), (item, "shelf"), (item, "bay")) if meta.has_field(name)],
    "setters": sorted(frappe.get_all("Property Setter", {"doc_type": "Depot Order", "property": ("in", ("label", "max_attachments"))}, pluck="property")),
    "porters": [meta.name for meta in (route, item, order) if any(row.role == "Porter" for row in meta.permissions)],
    "kept": [frappe.db.sql("select distance from \`tabVan Route\`")[0][0], rows("select address from \`tabVan Route Stop\`"), rows("select shelf, bay from \`tabDepot Item\`"), settings.allow_backorders],
}
`;

const FILLED = `
settings = frappe.get_single("Depot Settings")
route = frappe.get_last_doc("Van Route")
[
    [route.lane, route.tolled, str(route.checked_on), route.crew],
    frappe.get_all("Depot Item", ["grade", "note"], order_by="name", as_list=True),
    [settings.days, settings.strict],
]
`;

test("removals and fills hold after one migrate and after a second, and no stored value is lost", async () => {
  const permission = (role) => ({
    doctype: "Custom DocPerm",
    name: `item-${role}`,
    parent: "Depot Item",
    role,
    read: 1,
  });
  writeFixture("custom_docperm.json", ["System Manager", "Porter"].map(permission));
  writeFixture("custom_field.json", [
    { doctype: "Custom Field", name: "Depot Item-bay", dt: "Depot Item", fieldname: "bay", fieldtype: "Data" },
  ]);
  await update("Van Route", { permissions: "Porter" });
  await update("Depot Order", { permissions: { role: "Porter", read: 1 }, properties: { max_attachments: 2 } });
  await update("Depot Item", { add_fields: [{ fieldname: "shelf" }, { fieldname: "note" }] });
  await site.migrate();
  await site.python(STORE);
  const before = await site.python(STATE);
  expect(before).toEqual({
    fields: ["distance", "stops", "shelf", "bay"],
    setters: ["label", "max_attachments"],
    porters: ["Van Route", "Depot Item", "Depot Order"],
    kept: [12.5, [["Quay"]], Array(2).fill(["S1", "B1"]), 1],
  });

  await update("Van Route", {
    remove_fields: ["distance", "stops"],
    remove_permissions: "Porter",
    add_fields: [
      { fieldname: "lane", reqd: 1 },
      { fieldname: "tolled", fieldtype: "Check", default: 1 },
      { fieldname: "checked_on", fieldtype: "Date" },
      { fieldname: "crew", fieldtype: "Int" },
    ],
    fill: { lane: "100% 'slow'", tolled: 0, checked_on: "2025-03-04", crew: 2 },
  });
  await update("Depot Item", {
    remove_fields: ["shelf", "bay"],
    remove_permissions: "Porter",
    add_fields: { fieldname: "grade", fieldtype: "Select", options: ["", "A"] },
    fill: { grade: "A", note: "none" },
  });
  await update("Depot Order", {
    remove_permissions: "Porter",
    remove_properties: ["due_date.label", "max_attachments"],
  });
  await update("Depot Settings", {
    add_fields: [
      { fieldname: "days", fieldtype: "Int", default: 7 },
      { fieldname: "strict", fieldtype: "Check", default: 1 },
    ],
  });

  for (const isRepeat of [false, true]) {
    // With their log gone the patches run again, on a site that no longer has what they delete.
    if (isRepeat) await site.python(`frappe.db.delete("Patch Log", {"patch": ("like", "courier.%")})`);
    await site.migrate();
    expect(await site.python(STATE)).toEqual({ fields: [], setters: [], porters: [], kept: before.kept });
    expect(await site.python(FILLED)).toEqual([
      ["100% 'slow'", 0, "2025-03-04", 2],
      [
        ["A", "mine"],
        ["A", "none"],
      ],
      [7, 1],
    ]);
  }
}, 600_000);

test("a fresh install has what migrating left", async () => {
  await expectSameWhenFresh(site);
  expect(await site.python(`frappe.get_single("Depot Settings").save().days`)).toBe(7);
});

test("the statements for a deleted DocType destroy its rows alone, in a console that wants keys", async () => {
  const create = (name, request) => site.ok("create_doctype", { app: "courier", name, ...request });
  await create("Tote Slot", { kind: "child", fields: [{ label: "Note" }] });
  for (const name of ["Tote", "Hamper"])
    await create(name, { fields: [{ label: "Slots", fieldtype: "Table", options: "Tote Slot" }] });
  await site.migrate();
  await site.python(
    `[frappe.get_doc(doctype=name, slots=[{"note": name}]).insert().name for name in ("Tote", "Hamper")]`,
  );
  const answer = await site.ok("delete_doctype", { app: "courier", doctype: "Tote" });
  await site.migrate();

  const LEFT = `[frappe.db.table_exists("Tote", cached=False), frappe.get_all("Tote Slot", pluck="note", order_by="note")]`;
  expect(await site.python(LEFT)).toEqual([true, ["Hamper", "Tote"]]);
  const statements = /mariadb: (.*);/.exec(answer)[1].split("; ");
  await site.python(`for each in ["SET SQL_SAFE_UPDATES = 1", *statements]: frappe.db.sql_ddl(each)`, { statements });
  expect(await site.python(LEFT)).toEqual([false, ["Hamper"]]);
}, 600_000);
