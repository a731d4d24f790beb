import { beforeAll, expect, test } from "vitest";
import { expectSameWhenFresh } from "./support/fresh-install.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();

const RENAMES = [
  ["depot", "Depot Order", "priority", "urgency"],
  ["depot", "Depot Order Line", "qty", "quantity"],
  ["depot", "Depot Settings", "allow_backorders", "takes_backorders"],
  ["depot", "Depot Transfer", "outgoing", "leaving"],
  ["depot", "Depot Order", "lines", "entries"],
  ["courier", "Depot Order", "delivery_address", "drop_address"],
  // Twice, with no migrate between.
  ["courier", "Van Route", "van", "lorry"],
  ["courier", "Van Route", "lorry", "vehicle"],
];

const viewWith = (priority, qty) => ({
  filters: [
    ["Depot Order", priority, "=", "priority", false],
    ["Depot Order Line", qty, ">", 1, false],
  ],
  fields: [
    [priority, "Depot Order"],
    [qty, "Depot Order Line"],
    ["qty", "Depot Order"],
  ],
  order_by: `\`tabDepot Order\`.\`${priority}\` desc`,
  add_totals_row: 1,
});

const savedWith = (priority, qty) => ({
  report: viewWith(priority, qty),
  filters: viewWith(priority, qty).filters,
  columns: [{ fieldname: priority, label: "Priority" }],
  settings: {
    Report: viewWith(priority, qty),
    List: { sort_by: priority },
    GridView: { "Depot Order Line": [{ fieldname: qty, columns: 2 }], Other: [{ fieldname: "priority" }] },
  },
});

const STORE = `
  import json
  frappe.get_doc(doctype="Depot Item", item_code="BOX", item_name="Box").insert()
  line = {"item": "BOX", "qty": 2.5, "rate": 4}
  frappe.get_doc(doctype="Depot Order", customer="Ada", priority="Urgent", delivery_address="Quay 4", lines=[dict(line)]).insert()
  frappe.get_doc(doctype="Depot Transfer", outgoing=[dict(line)], incoming=[dict(line), dict(line)]).insert()
  frappe.get_doc(dict(line, doctype="Depot Order Line", parent="X", parenttype="Note", parentfield="outgoing")).db_insert()
  frappe.get_single("Depot Settings").update({"allow_backorders": 1}).save()
  frappe.make_property_setter({"doctype": "Van Route", "fieldname": "van", "property": "length", "value": "300"})
  frappe.db.updatedb("Van Route")
  frappe.get_doc(doctype="Van Route", van="V" * 200).insert()
  frappe.get_doc(doctype="Custom Field", dt="Depot Order", fieldname="why", label="Why", insert_after="priority",
    depends_on="eval:doc.priority=='priority'").insert()
  frappe.get_doc(doctype="Custom Field", dt="Van Route Stop", fieldname="rush", label="Rush", fetch_from="depot_order.priority").insert()
  frappe.get_doc(doctype="Report", report_name="Rush", ref_doctype="Depot Order", report_type="Report Builder",
    is_standard="No", json=json.dumps(report)).insert()
  frappe.get_doc(doctype="List Filter", filter_name="Rush", reference_doctype="Depot Order", filters=json.dumps(filters)).insert()
  frappe.get_doc(doctype="List View Settings", name="Depot Order", fields=json.dumps(columns)).db_insert()
  frappe.db.sql("replace into __UserSettings (user, doctype, data) values ('Administrator', 'Depot Order', %s)", json.dumps(settings))
`;

const READ = `
  import json
  from frappe.model.utils.user_settings import get_user_settings
  order, transfer = frappe.get_last_doc("Depot Order"), frappe.get_last_doc("Depot Transfer")
  {
    "order": [order.urgency, order.drop_address, [row.quantity for row in order.entries], order.save().total],
    "rows": [len(transfer.leaving), len(transfer.incoming), frappe.db.get_value("Depot Order Line", {"parent": "X"}, "parentfield")],
    "single": frappe.get_single("Depot Settings").save().takes_backorders,
    "twice": len(frappe.get_last_doc("Van Route").vehicle),
    "custom": frappe.get_all("Custom Field", {"dt": "Depot Order"}, pluck="name", order_by="name"),
    "why": frappe.db.get_value("Custom Field", {"fieldname": "why"}, ["insert_after", "depends_on"]),
    "fetch": frappe.db.get_value("Custom Field", {"fieldname": "rush"}, "fetch_from"),
    "old": frappe.db.sql("select priority, delivery_address from \`tabDepot Order\`")[0],
    "aliased": frappe.db.get_value("Depot Order", order.name, ["urgency as priority"], as_dict=True).priority == order.urgency,
    "report": json.loads(frappe.db.get_value("Report", "Rush", "json")),
    "filters": json.loads(frappe.db.get_value("List Filter", {"filter_name": "Rush"}, "filters")),
    "columns": json.loads(frappe.db.get_value("List View Settings", "Depot Order", "fields")),
    "settings": json.loads(get_user_settings("Depot Order")),
  }
`;

const expected = (urgency) => ({
  order: [urgency, "Quay 4", [2.5], 10],
  rows: [1, 2, "outgoing"],
  single: 1,
  twice: 200,
  custom: ["Depot Order-drop_address", "Depot Order-why"],
  why: ["urgency", "eval:doc.urgency=='priority'"],
  fetch: "depot_order.urgency",
  old: ["Urgent", "Quay 4"],
  aliased: true,
  ...savedWith("urgency", "quantity"),
});

beforeAll(async () => {
  await site.python(STORE, savedWith("priority", "qty"));
  for (const [app, doctype, field, to] of RENAMES) await site.ok("rename_field", { app, doctype, field, to });
  await site.migrate();
}, 900_000);

test("one migrate carries every kind of field, with the site's customisations and saved views", async () => {
  expect(await site.python(READ)).toEqual(expected("Urgent"));
});

test("a second migrate that runs the patches again keeps newer values", { timeout: 900_000 }, async () => {
  await site.python(`
    frappe.db.set_value("Depot Order", {"customer": "Ada"}, "urgency", "Normal")
    frappe.db.delete("Patch Log", {"patch": ("like", "depot.%")})
    frappe.db.delete("Patch Log", {"patch": ("like", "courier.%")})
  `);
  await site.migrate();
  expect(await site.python(READ)).toEqual(expected("Normal"));
});

test("a patch does nothing on a site that never had the old field", async () => {
  const urgency = await site.python(`
    from depot.patches import rename_depot_order_priority_to_urgency as patch
    frappe.db.sql_ddl("alter table \`tabDepot Order\` drop column priority")
    frappe.db.set_global(patch.__name__, None)
    patch.execute()
    frappe.get_last_doc("Depot Order").urgency
  `);
  expect(urgency).toBe("Normal");
});

test("a fresh install has what migrating left, and its patches do no harm there", async () => {
  await expectSameWhenFresh(site, ["why", "rush"]);
  const stored = await site.python(`
    from frappe.modules.patch_handler import get_patches_from_app
    frappe.get_doc(doctype="Depot Item", item_code="BOX", item_name="Box").insert()
    line = {"item": "BOX", "quantity": 2.5, "rate": 4}
    frappe.get_doc(doctype="Depot Order", customer="Ada", urgency="Urgent", drop_address="Quay 4", entries=[line]).insert()
    frappe.db.commit()
    for patch in get_patches_from_app("depot") + get_patches_from_app("courier"):
        frappe.get_attr(f"{patch}.execute")()
        frappe.db.commit()
    order = frappe.get_last_doc("Depot Order")
    [order.urgency, order.drop_address, order.entries[0].quantity, order.total]
  `);
  expect(stored).toEqual(["Urgent", "Quay 4", 2.5, 10]);
});
