import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { APP, inCode, inData, SETUP } from "../doctypes/stores.js";
import { HOOKS } from "../doctypes/support.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const update = (doctype, request) => site.ok("update_doctype", { app: "courier", doctype, ...request });

const STATE = `
meta, order = frappe.get_meta("Depot Item"), frappe.get_meta("Depot Order")
column = lambda doctype, name: frappe.db.sql(f"show columns from \`tab{doctype}\` where field = %s", name)[0][1]
{
    "item": [field.fieldname for field in meta.fields],
    "shelf": [meta.get_label("shelf"), meta.get_field("shelf").fieldtype, column("Depot Item", "shelf")[:3]],
    "checked_by": [frappe.get_meta(each).get_label("checked_by") for each in ("Depot Item", "Depot Transfer")],
    "shared": [frappe.get_meta(each).get_field("checked_by").bold for each in ("Depot Item", "Depot Transfer")],
    "setters": [meta.get_field("rate").bold, column("Depot Item", "item_name")],
    "data": [order.get_label("gate"), frappe.db.has_column("Depot Order", "dock")],
    "fixture": [order.fields[0].fieldname, order.max_attachments],
    "rules": sorted([row.role, row.read, row.write, row.export] for row in meta.permissions if row.role == "Porter"),
}`;

const WANTED = {
  item: ["item_code", "zone", "item_name", "rate", "shelf", "bin", "stock_qty", "disabled", "checked_by"],
  shelf: ["Rack", "Int", "int"],
  checked_by: ["Seen By", "Checked By"],
  shared: [1, 1],
  setters: [0, "varchar(200)"],
  data: ["Door", true],
  fixture: ["banner", 3],
  rules: [["Porter", 1, 0, 0]],
};

beforeAll(async () => {
  const code = inCode();
  const gate = { "Depot Order": [{ fieldname: "gate", fieldtype: "Data", label: "Gate", insert_after: "customer" }] };
  const hook = `after_install = ["courier.install.after_install", "courier.loader.after_install"]`;
  const files = {
    [SETUP]: code[SETUP].replace('"Checked By"', '"Checked By", "insert_after": "disabled"'),
    [HOOKS]: code[HOOKS].replace(/^after_install.*/m, hook),
    [`${APP}/loader.py`]: inData()[SETUP],
    [`${APP}/field_lists/depot_order.json`]: JSON.stringify(gate, null, 1),
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(site.root, name)), { recursive: true });
    writeFileSync(join(site.root, name), text);
  }
  await site.python(`for each in ("install", "loader"):\n    frappe.get_attr(f"courier.{each}.after_install")()`);

  await update("Depot Item", {
    add_fields: [{ fieldname: "bin", label: "Bin", insert_after: "shelf" }],
    change_fields: [
      { fieldname: "shelf", label: "Rack", fieldtype: "Int" },
      { fieldname: "checked_by", label: "Seen By" },
      { fieldname: "rate", bold: 0 },
      { fieldname: "item_name", length: 200 },
      { fieldname: "zone", insert_after: "item_code" },
    ],
    remove_fields: ["aisle"],
    permissions: [{ role: "Porter", read: 1 }],
    add_links: [{ link_doctype: "Depot Order", group: "Sales" }],
  });
  await update("Depot Transfer", { change_fields: [{ fieldname: "checked_by", bold: 1 }], shared: true });
  await update("Depot Order", {
    add_fields: [{ fieldname: "dock", label: "Dock", insert_after: "gate" }],
    change_fields: [{ fieldname: "gate", label: "Door" }],
  });
  const banner = { fieldname: "banner", label: "Banner", insert_after: "" };
  await update("Depot Order", { store: "fixtures", add_fields: [banner], properties: { max_attachments: 3 } });
  await site.migrate();
});

describe("a site that has the app", () => {
  test("gets every edit from one migrate, though the app's code runs only on install", async () => {
    expect(await site.python(STATE)).toEqual(WANTED);
  });

  test("counts the new connection through the rows of an order", async () => {
    const counts = await site.python(`
      from frappe.desk.notifications import get_open_count

      item = frappe.get_doc(doctype="Depot Item", item_code="A", item_name="A").insert()
      table = frappe.get_meta("Depot Order").get_table_fields()[0]
      link = frappe.get_meta(table.options).get("fields", {"options": "Depot Item"})[0]
      frappe.get_doc({"doctype": "Depot Order", "customer": "C", table.fieldname: [{link.fieldname: item.name, "qty": 1}]}).insert()
      found = get_open_count("Depot Item", item.name)["count"]
      [[each.get("doctype") or each["name"], each["count"]] for each in (found["external_links_found"] if isinstance(found, dict) else found)]`);
    expect(counts).toContainEqual(["Depot Order", 1]);
  });

  test("keeps its own change of a permission through the next migrate", async () => {
    await site.python(`frappe.permissions.update_permission_property("Depot Item", "Porter", 0, "write", 1)`);
    await site.migrate();
    expect(await site.python(STATE)).toEqual({ ...WANTED, rules: [["Porter", 1, 1, 0]] });
  });
});

test("a new site gets the same from the install, which runs no patch", async () => {
  await site.python(`
    from frappe import installer

    for doctype in ("Depot Item", "Depot Order", "Depot Transfer"):
        for record, key in (("Custom Field", "dt"), ("Property Setter", "doc_type"), ("Custom DocPerm", "parent")):
            frappe.db.delete(record, {key: doctype})
    frappe.db.commit()
    frappe.db.sql_ddl("alter table \`tabDepot Item\` drop shelf, drop bin, modify item_name varchar(140)")
    frappe.db.sql_ddl("alter table \`tabDepot Order\` drop dock")
    frappe.cache().delete_keys("")
    installer.parse_app_name = lambda name: name
    installer.install_app("courier", force=True)`);
  expect(await site.python(STATE)).toEqual(WANTED);
});
