import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { expectSameWhenFresh } from "./support/fresh-install.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();

const rows = { label: "Rows", fieldtype: "Table", options: "Probe Row" };
const secret = { label: "Secret", fieldtype: "Password" };
const title = { label: "Title" };
const DOCTYPES = {
  "Probe Row": { kind: "child", fields: [{ label: "Note" }] },
  "Probe Plain": { autoname: "autoincrement", fields: [title, secret, rows] },
  "Probe Single": { kind: "single", fields: [title, secret, rows] },
  "Probe Case": { autoname: "field:title", fields: [title, rows] },
  "Probe Space": { autoname: "field:title", fields: [title, rows] },
  "Probe Virtual": { kind: "virtual", fields: [title] },
  "Probe Gone": { autoname: "field:title", fields: [title, rows] },
  "Probe Gone Single": { kind: "single", fields: [title] },
  "Probe Again": { fields: [title] },
  "Probe Holder": {
    autoname: "field:title",
    fields: [
      title,
      { label: "Plain", fieldtype: "Link", options: "Probe Plain" },
      { label: "Party Type", fieldtype: "Select", options: "User\nProbe Case" },
      { label: "Party", fieldtype: "Dynamic Link", options: "party_type" },
    ],
  },
};
const RENAMES = {
  "Probe Plain": "Trial Sheet",
  "Probe Row": "Trial Line",
  "Probe Single": "Trial Settings",
  "Probe Case": "PROBE Case",
  "Probe Space": "ProbeSpace",
  "Probe Virtual": "Trial Feed",
};
const FIXTURE = {
  doctype: "Custom Field",
  name: "Probe Plain-custom_tint",
  dt: "Probe Plain",
  fieldname: "custom_tint",
  label: "Tint",
  fieldtype: "Data",
  insert_after: "title",
};

const STORE = `
from frappe.model.sync import sync_for
from frappe.utils.fixtures import sync_fixtures
sync_for("courier")
sync_fixtures("courier")
for doctype in ("Probe Plain", "Probe Single", "Probe Case", "Probe Space", "Probe Gone", "Probe Gone Single"):
    doc = frappe.get_single(doctype) if "Single" in doctype else frappe.new_doc(doctype)
    doc.update({"title": "First", "secret": "open sesame", "custom_tint": "red"})
    if doc.meta.has_field("rows"):
        doc.append("rows", {"note": doctype})
    doc.save()
    doc.add_comment("Comment", "Seen")
    frappe.get_doc({"doctype": "File", "file_url": "/assets/note.txt", "file_name": "note.txt", "attached_to_doctype": doctype, "attached_to_name": doc.name}).db_insert()
frappe.get_doc({"doctype": "Probe Holder", "title": "Held", "plain": "1", "party_type": "Probe Case", "party": "First"}).insert()
layout = '{"fields": [["title", "Probe Plain"], ["note", "Probe Row"]], "order_by": "\`tabProbe Plain\`.title"}'
frappe.get_doc({"doctype": "Report", "report_name": "Mine", "ref_doctype": "Probe Plain", "report_type": "Report Builder", "is_standard": "No", "json": layout}).insert()
frappe.db.sql("insert into __UserSettings (user, doctype, data) values ('Guest', 'Probe Plain', %s)", layout)
frappe.make_property_setter({"doctype": "Probe Plain", "fieldname": "title", "property": "bold", "value": "1"})
None`;

const READ = `
doc = frappe.get_doc(doctype, name)
comments = {"reference_doctype": doctype, "reference_name": name, "comment_type": "Comment"}
{
    "doctype": frappe.db.get_value("DocType", doctype, "name"),
    "class": type(doc).__name__,
    "title": doc.title,
    "rows": [[row.doctype, row.parenttype, row.note] for row in doc.rows],
    "secret": doc.get_password("secret") if doc.meta.has_field("secret") else None,
    "comments": frappe.get_all("Comment", comments, pluck="content"),
    "files": frappe.db.count("File", {"attached_to_doctype": doctype, "attached_to_name": name}),
    "saves": bool(doc.save()),
}`;

const holder = doctypeFile("courier", "probe_holder", ".json");
let holderAsWritten;

beforeAll(async () => {
  for (const [name, request] of Object.entries(DOCTYPES))
    await site.ok("create_doctype", { name, app: "courier", ...request });
  const fixtures = join(site.root, "apps/courier/courier/fixtures");
  mkdirSync(fixtures);
  writeFileSync(join(fixtures, "custom_field.json"), JSON.stringify([FIXTURE]));
  await site.python(STORE);

  for (const [doctype, to] of Object.entries(RENAMES)) await site.ok("rename_doctype", { doctype, to });
  for (const doctype of ["Probe Gone", "Probe Gone Single", "Probe Again"])
    await site.ok("delete_doctype", { doctype });
  await site.ok("create_doctype", { name: "Probe Again", app: "courier", fields: [title] });
  // The site never has this one, under either name.
  await site.ok("create_doctype", { name: "Probe Late", app: "courier", fields: [title] });
  await site.ok("rename_doctype", { doctype: "Probe Late", to: "Trial Late" });
  holderAsWritten = site.read(holder);
});

const IN_DEVELOPER_MODE = `
from frappe.modules.patch_handler import run_single
frappe.conf.developer_mode = 1
frappe.flags.touched_tables = set()
frappe.flags.in_migrate = True
run_single("courier.patches.rename_probe_plain_to_trial_sheet")`;

test("in developer mode, a patch writes no file of the app", async () => {
  await site.reload();
  await site.python(IN_DEVELOPER_MODE);
  expect(site.read(holder)).toBe(holderAsWritten);
});

describe.each([
  ["one migrate", "None"],
  ["a second that runs the patches again", 'frappe.db.delete("Patch Log", {"patch": ("like", "courier.%")})'],
])("after %s", (_, preparation) => {
  beforeAll(async () => {
    await site.python(preparation);
    await site.migrate();
  });

  test.each([
    ["Probe Plain", "1", "open sesame"],
    ["Probe Single", "Trial Settings", "open sesame"],
    ["Probe Case", "First", null],
    ["Probe Space", "First", null],
  ])("%s has all that it had", async (old, name, password) => {
    const doctype = RENAMES[old];
    expect(await site.python(READ, { doctype, name })).toEqual({
      doctype,
      class: doctype.replaceAll(" ", ""),
      title: "First",
      rows: [["Trial Line", doctype, old]],
      secret: password,
      comments: ["Seen"],
      files: 1,
      saves: true,
    });
  });

  test("links, Custom Fields, saved reports and the counter follow", async () => {
    const found = await site.python(`
      held = frappe.get_doc("Probe Holder", "Held").save()
      {
          "held": [held.meta.get_options("plain"), str(held.plain), held.party_type, held.party],
          "custom": frappe.get_all("Custom Field", {"fieldname": "custom_tint"}, pluck="name"),
          "setters": frappe.get_all("Property Setter", {"doc_type": "Trial Sheet"}, pluck="name"),
          "settings": frappe.db.sql_list("select data from __UserSettings where doctype = 'Trial Sheet'"),
          "tint": frappe.db.get_value("Trial Sheet", 1, "custom_tint"),
          "report": frappe.db.get_value("Report", "Mine", ["ref_doctype", "json"]),
          "next": frappe.new_doc("Trial Sheet").insert().name > 1,
          "virtual": frappe.db.get_value("DocType", "Trial Feed", ["is_virtual", "issingle"]),
      }`);
    expect(found).toEqual({
      held: ["Trial Sheet", "1", "PROBE Case", "First"],
      custom: ["Trial Sheet-custom_tint"],
      setters: ["Trial Sheet-title-bold"],
      settings: [found.report[1]],
      tint: "red",
      report: [
        "Trial Sheet",
        '{"fields": [["title", "Trial Sheet"], ["note", "Trial Line"]], "order_by": "`tabTrial Sheet`.title"}',
      ],
      next: true,
      virtual: [1, 0],
    });
  });

  test("no old DocType is left, and the deleted ones keep their data", async () => {
    const found = await site.python(`
      [
          sorted(frappe.get_all("DocType", {"module": "Courier", "name": ("not like", "Van %")}, pluck="name")),
          frappe.db.sql_list("select title from \`tabProbe Gone\`"),
          frappe.db.count("Trial Line", {"parenttype": "Probe Gone"}),
          frappe.db.sql_list("select value from tabSingles where doctype = 'Probe Gone Single' and field = 'title'"),
      ]`);
    expect(found).toEqual([
      [...Object.values(RENAMES), "Probe Again", "Probe Holder", "Trial Late"].sort(),
      ["First"],
      1,
      ["First"],
    ]);
  });
});

test("a fresh install has what migrating left", async () => {
  await expectSameWhenFresh(site);
  const stored = await site.python(`
    sheet = frappe.get_doc(doctype="Trial Sheet", custom_tint="red", rows=[{"note": "New"}]).insert()
    held = frappe.get_doc(doctype="Probe Holder", title="Held", plain=str(sheet.name)).insert()
    [frappe.db.get_value("Trial Sheet", held.plain, "custom_tint"), frappe.db.count("Trial Line")]`);
  expect(stored).toEqual(["red", 1]);
});
