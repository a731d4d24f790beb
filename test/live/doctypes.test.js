import { randomUUID } from "node:crypto";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { EVERY_FIELDTYPE, HOOKS } from "../doctypes/support.js";
import { doctypeFile } from "../support/bench.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();

const title = { label: "Title", reqd: true, search_index: 1 };
const AWKWARD = `Größe "A" \\ it's 箱 🚚`;
const PERMISSIONS = [
  { role: "System Manager" },
  { role: "Porter", read: 1, if_owner: 1 },
  { role: "Porter", permlevel: 1 },
];
const READER = { role: "Inbox User", read: 1 };

/** By name: the request, and the name that a first document gets. */
const NAMED = {
  "Probe Series": [{ autoname: "naming_series:", naming_series: ["PS-.YYYY.-", "PT-"] }, /^PS-\d{4}-00001$/],
  "Probe Field": [{ autoname: "field:title" }, /^First$/],
  "Probe Dotted": [{ autoname: "PD-.###" }, /^PD-001$/],
  "Probe Format": [{ autoname: "format:PF-{title}-{##}" }, /^PF-First-\d+$/],
  "Probe Hash": [{ autoname: "hash" }, /^\w{10}$/],
  "Probe Prompt": [{ autoname: "prompt" }, /^Typed$/],
  "Probe Counter": [{ autoname: "autoincrement" }, /^1$/],
  "Probe Script": [{ autoname: "script" }, /^PS-\d{4}-0000\d$/],
  ...(site.version >= 16 && { "Probe UUID": [{ autoname: "UUID" }, /^[\da-f-]{36}$/] }),
};
const KINDS = {
  "Probe Row": { kind: "child", fields: [{ label: "Note" }, { label: "Done", fieldtype: "Check" }] },
  "Probe Single": { kind: "single", fields: [{ ...title, unique: 1 }] },
  "Probe Tree": { kind: "tree", autoname: "field:title" },
  "Probe Virtual": { kind: "virtual" },
  "Probe Voucher": {
    submittable: true,
    permissions: PERMISSIONS,
    properties: { allow_auto_repeat: 0, track_changes: true },
  },
  "Probe Page": { fields: [title, { label: "Route" }], properties: { has_web_view: 1, route: "/probes/" } },
  "Probe-Hyphen": { module: "Probe Lab" },
  // Its module path holds a Python keyword.
  Import: {},
  "Probe Types": {
    fields: [...EVERY_FIELDTYPE, { fieldname: "awkward", label: AWKWARD, translatable: 1 }],
    properties: { max_attachments: 1, states: [{ title: "Open", color: "green" }] },
  },
};
const REQUESTS = { ...KINDS, ...Object.fromEntries(Object.entries(NAMED).map(([name, [request]]) => [name, request])) };

function filesOf(name) {
  const slug = name.toLowerCase().replace(/[ -]/g, "_");
  const module = REQUESTS[name]?.module ? "probe_lab" : "courier";
  return [".json", ".py"].map((suffix) =>
    site
      .read(doctypeFile("courier", slug, suffix).replace("courier/doctype", `${module}/doctype`))
      .replace(/"modified": "[^"]*"/, "")
      // The exporter writes a types block's imports as one group, which ruff then splits.
      .replace(/(?<=if TYPE_CHECKING:\n)(\t\tfrom .*\n+)+/, (imports) => imports.split(/\n+/).sort().join("\n")),
  );
}

const meta = (doctype, expression) => site.python(`meta = frappe.get_meta(doctype)\n${expression}`, { doctype });

beforeAll(async () => {
  appendFileSync(join(site.root, HOOKS), "\nexport_python_type_annotations = True\n");
  for (const [name, request] of Object.entries(REQUESTS))
    await site.ok("create_doctype", { app: "courier", name, fields: [title], ...request });
  const update = (doctype, request) => site.ok("update_doctype", { app: "courier", doctype, ...request });
  await update("Probe Voucher", {
    add_fields: [
      { label: "Rows", fieldtype: "Table", options: "Probe Row", insert_after: "title" },
      { label: "Stage", fieldtype: "Select", options: ["New", "Old"] },
      {
        label: "Item",
        fieldtype: "Link",
        options: "Depot Item",
        ...(site.version >= 15 && { link_filters: [["disabled", "=", 0]] }),
      },
      { label: "Item Name", fetch_from: "item.item_name" },
    ],
    change_fields: [{ fieldname: "title", reqd: 0 }],
    autoname: "naming_series:",
    permissions: [{ role: "Porter", if_owner: 1, write: 1 }],
  });
  await update("Depot Item", {
    add_fields: [
      { fieldname: "van_size", fieldtype: "Int", label: AWKWARD, insert_after: "rate" },
      { label: "Fragile", fieldtype: "Check" },
    ],
    change_fields: [
      { fieldname: "item_name", label: "Name on Van", unique: 1 },
      { fieldname: "rate", in_list_view: 0 },
    ],
    properties: { sort_field: "van_size", track_changes: 1 },
    permissions: [{ role: "Guest", read: 1 }],
  });
  await update("Depot Order", { autoname: "VAN-.####", change_fields: [{ fieldname: "delivery_address", bold: 1 }] });
  await update("Van Route", {
    change_fields: [
      { fieldname: "van", label: "Vehicle", reqd: 0 },
      { fieldname: "status", options: ["Planned", "Lost"], default: "Lost", insert_after: "van" },
    ],
    autoname: "TRIP-.###",
    permissions: [{ role: "System Manager", delete: 0 }, READER],
  });
  await update("Depot Transfer", {
    change_fields: [{ fieldname: "reason", default: "Stocktake" }],
    autoname: "naming_series:",
    naming_series: ["MOVE-.###"],
    permissions: [{ role: "System Manager", delete: 0 }, READER],
  });
  const override = { app: "depot", doctype: "Import", via: "override", event: "validate" };
  await site.ok("add_controller_hook", { ...override, code: "doc.title = doc.title.upper()" });
  await site.migrate();
});

test.for(Object.entries(NAMED))("%s names its documents as asked", async ([doctype, [, pattern]]) => {
  const name = await site.python(
    `str(frappe.get_doc(doctype=doctype, title="First", __newname="Typed" if prompt else None).insert().name)`,
    { doctype, prompt: doctype === "Probe Prompt" },
  );
  expect(name).toMatch(pattern);
});

test("each kind works as its kind", async () => {
  const seen = await site.python(`
    root = frappe.get_doc(doctype="Probe Tree", title="Root", is_group=1).insert()
    frappe.get_doc(doctype="Probe Tree", title="Leaf", parent_probe_tree="Root").insert()
    voucher = frappe.get_doc(doctype="Probe Voucher", rows=[{"note": "a"}]).submit()
    voucher.cancel()
    amended = frappe.get_doc(doctype="Probe Voucher", amended_from=voucher.name).insert()
    frappe.get_single("Probe Single").update({"title": "One"}).save()
    frappe.get_doc(doctype="Probe Types", my_select="Één", my_int=3).insert()
    frappe.get_doc(doctype="Probe-Hyphen", title="A").insert()
    [
        frappe.db.get_value("Probe Tree", "Root", "rgt"),
        amended.name == voucher.name + "-1",
        frappe.db.count("Probe Row"),
        frappe.db.get_single_value("Probe Single", "title"),
        frappe.get_list("Probe Virtual"),
        frappe.get_meta("Probe Types").get_label("awkward"),
    ]`);
  expect(seen).toEqual([4, true, 1, "One", [], AWKWARD]);
});

test("saving each DocType in developer mode changes nothing but its timestamp", async () => {
  const names = Object.keys(REQUESTS);
  const before = names.map(filesOf);
  const stamps = () => site.read(doctypeFile("courier", "probe_hash", ".json")).match(/"modified": .*/)[0];
  const stamp = stamps();
  await site.python(`frappe.conf.developer_mode = 1\nfor name in names:\n    frappe.get_doc("DocType", name).save()`, {
    names,
  });
  expect(stamps()).not.toBe(stamp);
  expect(names.map(filesOf)).toEqual(before);
});

test("Custom Fields, Property Setters and permissions apply to another app's DocType", async () => {
  expect(await meta("Depot Item", "[f.fieldname for f in meta.fields]")).toEqual(
    "item_code item_name rate van_size stock_qty zone disabled custom_fragile".split(" "),
  );
  expect(
    await meta(
      "Depot Item",
      `[meta.get_label("van_size"), meta.get_label("item_name"), meta.get_field("rate").in_list_view, meta.sort_field, meta.track_changes]`,
    ),
  ).toEqual([AWKWARD, "Name on Van", 0, "van_size", 1]);
  expect(await meta("Depot Item", "sorted([p.role, p.read, p.write] for p in meta.permissions)")).toEqual([
    ["Guest", 1, 0],
    ["System Manager", 1, 1],
  ]);
  expect(await meta("Depot Order", `meta.get_field("delivery_address").bold`)).toBe(1);
  expect(await site.python(`frappe.get_doc(doctype="Depot Order", customer="A").insert().name`)).toBe("VAN-0001");

  const insert = (code) =>
    site.python(`frappe.get_doc(doctype="Depot Item", item_code=code, item_name="Same", van_size=2).insert().name`, {
      code,
    });
  await insert("A");
  await expect(insert("B")).rejects.toThrow(/UniqueValidationError/);
});

test.for([
  ["Van Route", { name: "TRIP-001", status: "Lost" }, ["van", "status", "route_date"]],
  ["Depot Transfer", { name: "MOVE-001", reason: "Stocktake" }, ["reason", "naming_series", "outgoing"]],
])("%s, which was on the site already, takes new fields, naming and rights", async ([doctype, values, order]) => {
  expect(await site.python("frappe.new_doc(doctype).insert()", { doctype })).toMatchObject(values);
  expect((await meta(doctype, "[f.fieldname for f in meta.fields]")).join()).toContain(order.join());

  const rightsOf = async (role) => {
    const user = await site.addUser(`${randomUUID()}@example.com`, [role]);
    const code = '[right for right in ("read", "write", "delete") if frappe.has_permission(doctype, right)]';
    return site.python(code, { doctype }, { user });
  };
  expect(await rightsOf("System Manager")).toEqual(["read", "write"]);
  expect(await rightsOf(READER.role)).toEqual(["read"]);
});

test("an override derives from a class that no import statement can name", async () => {
  const seen = await site.python(`
    doc = frappe.get_doc(doctype="Import", title="quiet").insert()
    [doc.title, type(doc).__base__.__module__]`);
  expect(seen).toEqual(["QUIET", "courier.courier.doctype.import.import"]);
});

test("every generated test passes", async () => {
  const { passed, output } = await site.runTests("--app", "courier");
  expect(output).toContain(`Ran ${Object.keys(REQUESTS).length - 1} tests`);
  expect(passed, output).toBe(true);
});
