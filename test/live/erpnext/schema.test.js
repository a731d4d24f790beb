import { beforeAll, expect, test } from "vitest";
import { describeOnErpnext } from "./harness.js";

const PRELUDE = `
from frappe.utils import today
new = lambda doctype, **values: frappe.get_doc(dict(values, doctype=doctype)).insert()
meta = frappe.get_meta
field = lambda doctype, name: meta(doctype).get_field(name)
column = lambda doctype, name: frappe.db.sql(f"show columns from \`tab{doctype}\` where field = %s", name)[0]
names = lambda doctype: [each.fieldname for each in meta(doctype).fields]
before = lambda doctype, name: names(doctype)[names(doctype).index(name) - 1]
order = lambda **values: new("Sales Order", customer="Ada Forge", delivery_date=today(),
    items=[dict(item_code="Anvil", qty=1, rate=5)], **values)
def failure(work):
    try:
        work()
    except Exception as error:
        return type(error).__name__
`;

const change = (fieldname, values) => ({ change_fields: [{ fieldname, ...values }] });
const add = (label, values) => ({ add_fields: [{ label, ...values }] });

/** Each is a title, a DocType, the request, Python that the clerk runs after migrate, and what that gives. */
const TICKETS = [
  [
    "a longer tax id",
    "Supplier",
    change("tax_id", { length: 200 }),
    `len(new("Supplier", supplier_name="Long", tax_id="7" * 200).reload().tax_id)`,
    200,
  ],
  [
    "a job title of several lines",
    "Lead",
    change("job_title", { fieldtype: "Small Text" }),
    `column("Lead", "job_title")[1]`,
    "text",
  ],
  [
    "a unique passport number",
    "Employee",
    { ...change("passport_number", { unique: 1 }), store: "fixtures" },
    `column("Employee", "passport_number")[3]`,
    "UNI",
  ],
  [
    "a new setting with a default",
    "Selling Settings",
    {
      add_fields: [
        { label: "Quote Days", fieldtype: "Int", default: 30 },
        { label: "Greeting", default: "Ahoy" },
      ],
    },
    `[frappe.get_single("Selling Settings").get(f"custom_{name}") for name in ("quote_days", "greeting")]`,
    [30, "Ahoy"],
  ],
  [
    "a setting with a default, kept in code",
    "Buying Settings",
    { ...add("Needs Quote", { fieldtype: "Check", default: 1 }), store: "code" },
    `frappe.db.get_single_value("Buying Settings", "custom_needs_quote")`,
    1,
  ],
  [
    "a field at the very top",
    "Warehouse",
    add("Site Code", { insert_after: "" }),
    `names("Warehouse")[0]`,
    "custom_site_code",
  ],
  [
    "the customer's order number beside the customer",
    "Sales Order",
    change("po_no", { insert_after: "customer" }),
    `before("Sales Order", "po_no")`,
    "customer",
  ],
  [
    "a field after the moved one, fetched from the customer",
    "Sales Order",
    add("Customer Kind", { fetch_from: "customer.customer_type", read_only: 1, insert_after: "po_no" }),
    `[before("Sales Order", "custom_customer_kind"), order().custom_customer_kind == frappe.db.get_value("Customer", "Ada Forge", "customer_type")]`,
    ["po_no", true],
  ],
  [
    "a note that can be changed after submission",
    "Sales Order",
    add("Gate Note", { allow_on_submit: 1 }),
    `order(docstatus=1).update({"custom_gate_note": "Back door"}).save().custom_gate_note`,
    "Back door",
  ],
  [
    "a field of HRMS's moves",
    "Employee",
    change("grade", { insert_after: "first_name" }),
    `before("Employee", "grade")`,
    "first_name",
  ],
  [
    "another role reads suppliers",
    "Supplier",
    { permissions: [{ role: "Gate Keeper", read: 1 }] },
    `[[row.read, row.write] for row in meta("Supplier").permissions if row.role == "Gate Keeper"] + [frappe.has_permission("Supplier", "write")]`,
    [[1, 0], true],
  ],
  [
    "nobody but a System Manager deletes a lead",
    "Lead",
    { permissions: [{ role: "Sales Manager", delete: 0 }] },
    `[frappe.has_permission("Lead", right) for right in ("write", "delete")]`,
    [true, false],
  ],
  [
    "a project's supplier",
    "Project",
    add("Main Supplier", { fieldtype: "Link", options: "Supplier" }),
    `new("Project", project_name="Quay", custom_main_supplier="Iron Works").custom_main_supplier`,
    "Iron Works",
  ],
  [
    "its projects among a supplier's connections",
    "Supplier",
    { add_links: [{ link_doctype: "Project", group: "Orders" }] },
    `new("Project", project_name="Pier", custom_main_supplier="Quick Carriers")
from frappe.desk.notifications import get_open_count
found = get_open_count("Supplier", "Quick Carriers", '["Project"]')["count"]["external_links_found"]
[found[0]["count"], [each["label"] for each in meta("Supplier").get_dashboard_data().transactions if "Project" in each["items"]]]`,
    [1, ["Orders"]],
  ],
  [
    "a required field, filled in stored customers",
    "Customer",
    { ...add("Route", { fieldtype: "Select", options: ["North", "South"], reqd: 1 }), fill: { route: "South" } },
    `frappe.get_doc("Customer", "Ben Smithy").save().custom_route`,
    "South",
  ],
  [
    "another choice of order type",
    "Quotation",
    change("order_type", { options: ["", "Sales", "Maintenance", "Shopping Cart", "Hire"] }),
    `new("Quotation", party_name="Ada Forge", order_type="Hire", items=[dict(item_code="Anvil", qty=1)]).order_type`,
    "Hire",
  ],
  [
    "a series of our own",
    "Material Request",
    { naming_series: ["REQ-.####"] },
    `new("Material Request", schedule_date=today(), items=[dict(item_code="Anvil", qty=1, warehouse="Stores - HT")]).name`,
    "REQ-0001",
  ],
  [
    "a default priority",
    "Task",
    change("priority", { default: "High" }),
    `new("Task", subject="Sweep").priority`,
    "High",
  ],
  [
    "a required description of a brand",
    "Brand",
    change("description", { reqd: 1 }),
    `failure(lambda: new("Brand", brand="Plain"))`,
    "MandatoryError",
  ],
  [
    "a field in each row of an order",
    "Sales Order Item",
    add("Engraving"),
    `frappe.db.has_column("Sales Order Item", "custom_engraving")`,
    true,
  ],
  [
    "customers found by their tax id",
    "Customer",
    { properties: { search_fields: "customer_group,tax_id" } },
    `frappe.db.set_value("Customer", "Ada Forge", "tax_id", "ZQ-991")
from frappe.desk.search import search_link
[each["value"] for each in search_link("Customer", "ZQ-99")]`,
    ["Ada Forge"],
  ],
  [
    "a cost that only managers see",
    "Item",
    {
      ...add("Floor Price", { fieldtype: "Currency", permlevel: 2 }),
      permissions: [{ role: "Item Manager", permlevel: 2 }],
    },
    `frappe.get_doc("Item", "Bellows").update({"custom_floor_price": 9}).save().reload().custom_floor_price`,
    9,
  ],
];

await describeOnErpnext("schema edits", (site) => {
  const update = (doctype, request) => site.ok("update_doctype", { app: "courier", doctype, ...request });
  const answers = new Map();

  beforeAll(async () => {
    await site.python(`for name in ("Selling Settings", "Buying Settings"):\n    frappe.get_single(name).save()`);
    for (const [title, doctype, request] of TICKETS) answers.set(title, await update(doctype, request));
    await site.migrate();
  }, 1_200_000);

  test.for(TICKETS)("%s", async ([title, , , code, expected]) => {
    expect(answers.get(title).match(/bench --site <site> \S+?\b/g)).toHaveLength(1);
    expect(await site.asClerk(PRELUDE + code)).toEqual(expected);
  });

  test("link_filters are said to replace ERPNext's query", async () => {
    const request = change("item_code", { link_filters: { item_group: "Products" } });
    expect(await update("Quotation Item", { ...request, dry_run: true })).toMatch(/replace the query .*sales_common/);
  });
});
