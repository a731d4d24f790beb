import { describe, expect, test } from "vitest";
import { dedent } from "../../scripts/lib/examples.js";
import { importSource } from "../../scripts/lib/import-source.js";
import { scratchBench } from "../support/bench.js";
import { served } from "../support/server.js";

const [{ openBench }, { findDocType }, { findField }, { customFieldsOf, placeOfOrigin }, openness] = await importSource(
  "bench/open.ts",
  ...["doctypes", "effective", "customisations", "openness"].map((name) => `bench/schemas/${name}.ts`),
);

const inCourier = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, content]) => [
      name.endsWith(".toml") ? `apps/courier/${name}` : `apps/courier/courier/${name}`,
      typeof content === "string" ? dedent(content) : JSON.stringify(content, null, 1),
    ]),
  );

function opened(files) {
  const bench = openBench({ root: scratchBench(inCourier(files)).root });
  return { bench, item: findDocType(bench, "Depot Item"), zone: findDocType(bench, "Depot Zone") };
}

const SHELF = { fieldname: "shelf", fieldtype: "Data" };
const LITERAL = '{"fieldname": "shelf", "fieldtype": "Data"}';
const LOADER = `
  def install():
      for path in (Path(__file__).parent / "extras").iterdir():
          create_custom_fields(json.loads(path.read_text()))`;
const data = (content) => ({ "setup.py": LOADER, "extras/more.json": content });
const code = (text) => ({ "setup.py": text });

describe("a Custom Field is known, with its place", () => {
  test.each(
    Object.entries({
      "in a data file by DocType": data({ "Depot Item": [SHELF] }),
      "in a data file of records": data([{ doctype: "Custom Field", name: "x", dt: "Depot Item", ...SHELF }]),
      "in a data file that names its DocType once": data({ doctype: "Depot Item", custom_fields: [SHELF] }),
      "in a data file with sections": data({ custom_fields: { "Depot Item": SHELF } }),
      "by get_doc": code(`frappe.get_doc({"doctype": "Custom Field", "dt": "Depot Item", **${LITERAL}}).insert()`),
      "by new_doc": code(`
        def install():
            field = frappe.new_doc("Custom Field")
            field.dt = "Depot Item"
            field.update(${LITERAL})
            field.insert()`),
      "in nested loops": code(`
        WANTED = {"Depot Item": ["shelf"]}
        def install():
            for doctype, names in WANTED.items():
                for name in names:
                    definition = dict(fieldname=name, fieldtype="Data")
                    create_custom_field(doctype, definition)`),
      "through a wrapper in another file": {
        "tools.py": `
          def add(doctype, name, fieldtype="Data"):
              frappe.get_doc(doctype="Custom Field", dt=doctype, fieldname=name, fieldtype=fieldtype).insert()`,
        "setup.py": `
          from courier.tools import add
          add("Depot Item", name="shelf")`,
      },
    }),
  )("%s", (_, files) => {
    const { bench, item, zone } = opened(files);
    expect(findField(item, "shelf")).toMatchObject(SHELF);
    const [only, ...others] = customFieldsOf(bench, "Depot Item").filter(({ field }) => field.fieldname === "shelf");
    expect(others).toEqual([]);
    expect(bench.at(placeOfOrigin(only.origin))).toMatch(/(more\.json|setup\.py|tools\.py):\d+$/);
    expect([openness.isOpen(item), openness.mayBeMadeInCode(zone, "shelf")]).toEqual([false, false]);
  });
});

test("looking for a Custom Field, or deleting one, makes none", () => {
  const row = '{"doctype": "Custom Field", "dt": "Depot Item", "fieldname": "shelf"}';
  const { item } = opened(code(`frappe.db.exists(${row})\nfrappe.get_all(doctype="Custom Field", dt="Depot Item")`));
  expect([findField(item, "shelf"), openness.isOpen(item)]).toEqual([undefined, false]);
});

test("Property Setters come from data files and from lists in code", () => {
  const { item } = opened({
    "extras/more.json": { "Depot Item": [{ fieldname: "rate", property: "label", value: "Price" }] },
    "setup.py": `${LOADER}
  for each in [{"doc_type": "Depot Item", "field_name": "zone", "property": "label", "value": "Area"}]:
      setter = frappe.new_doc("Property Setter")
      setter.update(each)`,
  });
  expect(["rate", "zone"].map((name) => findField(item, name).label)).toEqual(["Price", "Area"]);
});

describe("only its own DocType is opened", () => {
  test.each(
    Object.entries({
      "by definitions that cannot be read": code('create_custom_fields({"Depot Item": fetched()})'),
      "by a computed fieldname": code(
        'for n in sizes():\n\tcreate_custom_field("Depot Item", {"fieldname": f"in_{n}"})',
      ),
      "by a broken data file": data('{"Depot Item": [{"fieldname": "shelf",]}'),
      "by a broken custom/ file": { "courier/custom/depot_item.json": "{" },
      "by a broken fixture": { "fixtures/custom_field.json": '[{"dt" : "Depot Item", "fieldname": ' },
    }),
  )("%s", (_, files) => {
    const { item, zone } = opened(files);
    expect([item, zone].map(openness.isOpen)).toEqual([true, false]);
  });
});

test("the fields of a site's dimensions open nothing", () => {
  const { item } = opened(
    code(`
      def execute():
          for each in frappe.get_all("Accounting Dimension", fields=["fieldname"]):
              create_custom_field("Depot Item", {"fieldname": each.fieldname})`),
  );
  expect(openness.isOpen(item)).toBe(false);
});

test("functions that call each other end", () => {
  const { item } = opened(code('def add(df):\n\tcreate_custom_field("Depot Item", df)\n\tadd(df)\n\tadd(df)'));
  expect(openness.isOpen(item)).toBe(true);
});

describe("a fieldname is possible, and no more", () => {
  test.each([
    ["where its DocType is unknown", code(`def add(doc):\n\tcreate_custom_field(doc.doctype, ${LITERAL})`), true],
    ["where no code is seen to load its file", { "old/fields.json": { "Depot Item": [SHELF] } }, false],
    ["by a shipped dimension", { "fixtures/a.json": [{ doctype: "Accounting Dimension", label: "Shelf" }] }, true],
  ])("%s", (_, files, isAnywhere) => {
    const { item, zone } = opened(files);
    expect([findField(item, "shelf"), openness.isOpen(item)]).toEqual([undefined, false]);
    expect(["shelf", "shelve"].map((name) => openness.mayBeMadeInCode(item, name))).toEqual([true, false]);
    expect(openness.mayBeMadeInCode(zone, "shelf")).toBe(isAnywhere);
  });
});

test("a field_order or an insert_after names a field", () => {
  const { item } = opened({
    "courier/custom/depot_item.json": {
      custom_fields: [{ dt: "Depot Item", ...SHELF, insert_after: "aisle" }],
      property_setters: [{ doc_type: "Depot Item", property: "field_order", value: '["rate", "bay"]' }],
    },
  });
  expect(["aisle", "bay", "row"].map((name) => openness.isNamedByCustomisation(item, name))).toEqual([
    true,
    true,
    false,
  ]);
});

test("a Select's options are open where code works them out", () => {
  const { bench } = opened(code('make_property_setter("Depot Order", "status", "options", statuses(), "Text")'));
  const order = findDocType(bench, "Depot Order");
  expect(["status", "priority"].map((name) => openness.hasOpenOptions(order, name))).toEqual([true, false]);
});

test("a DocType in a fixture or in code is shipped", () => {
  const { bench } = opened({
    "fixtures/doctype.json": [{ doctype: "DocType", name: "Van" }],
    "setup.py": `
      frappe.get_doc({"doctype": "DocType", "name": "Bike", "custom": 1}).insert()
      frappe.db.exists({"doctype": "DocType", "name": "Cart"})`,
  });
  const names = ["Van", "Bike", "Cart", "Van Route"];
  expect(names.filter((name) => openness.isShippedDocType(bench, name))).toEqual(["Van", "Bike"]);
});

describe("an absent app is missing", () => {
  const project = (text) => ({ "pyproject.toml": text });
  test.each([
    ["by the shape of an import", code("from fleet.garage.doctype.bay.bay import Bay"), ["fleet"]],
    ["by its well-known name", code("def pay():\n\timport payments.utils"), ["payments"]],
    ["by the settings", project('[tool.frappewright]\nabsent-apps = ["fleet", "depot"]'), ["fleet"]],
    ["but no package is", code("import requests\nfrom lxml.doctype import parse"), []],
    [
      "nor a declared namesake",
      { ...code("import payments"), ...project('[project]\ndependencies = ["django-payments~=2.0"]') },
      [],
    ],
    ["nor one in a docstring", code('"""\nfrom erpnext import x\n"""'), []],
  ])("%s", (_, files, missing) => {
    expect(opened(files).bench.missingApps).toEqual(missing);
  });
});

test("update_doctype does not define a data file's field again, and describe_doctype shows it", async () => {
  const bench = await served(inCourier(data({ "Depot Item": [SHELF] })));
  const before = bench.snapshot();
  const request = { doctype: "Depot Item", app: "courier" };
  expect(await bench.ok("update_doctype", { ...request, add_fields: [SHELF] })).toContain("extras/more.json:3");
  expect(bench.snapshot()).toEqual(before);
  const changed = await bench.ok("update_doctype", {
    ...request,
    change_fields: [{ fieldname: "shelf", label: "Rack" }],
  });
  expect(changed).toMatch(/^\+{3} .*extras\/more\.json\n[^]*^\+.*"Rack"/m);
  expect(changed).not.toContain("custom/");
  expect(await bench.ok("describe_doctype", { doctype: "Depot Item" })).toMatch(/shelf/);
});

test("update_doctype warns where a field may be made by code that cannot be followed", async () => {
  const bench = await served(inCourier(code(`def add(doc):\n\tcreate_custom_field(doc.doctype, ${LITERAL})`)));
  const adding = (field) => bench.ok("update_doctype", { doctype: "Depot Item", app: "courier", add_fields: [field] });
  expect(await adding(SHELF)).toContain("Make sure that shelf is not defined twice.");
  expect(await adding({ fieldname: "aisle" })).not.toContain("twice");
});

test("the schema rules are silent on what the settings name and on an open DocType", async () => {
  const fields = [
    { fieldname: "van_kind", fieldtype: "Link", options: "Van Kind" },
    { fieldname: "item", fieldtype: "Link", options: "Depot Item" },
    { fieldname: "bay", fieldtype: "Data", fetch_from: "item.custom_bay" },
  ];
  const custom_fields = fields.map((field) => ({ dt: "Depot Zone", ...field }));
  const file = { doctype: "Depot Zone", custom_fields, property_setters: [], sync_on_migrate: 1 };
  const bench = await served(inCourier({ "courier/custom/depot_zone.json": file }));
  const rulesWith = async (files) => {
    for (const [path, text] of Object.entries(inCourier(files))) bench.write(path, text);
    const answer = await bench.ok("check_app", { app: "courier" });
    return answer.match(/(?<=\.(?:json|toml):\d+: \w+ \[)[\w-]+/g) ?? [];
  };
  const settings = (text) => ({ "pyproject.toml": `[tool.frappewright]\n${text}` });
  expect(await rulesWith({})).toEqual(["invalid-field", "inert-fetch-from"]);
  expect(await rulesWith(settings('site-doctypes = ["Van *"]\nsite-fields = { "Depot Item" = ["custom_*"] }'))).toEqual(
    [],
  );
  const wrong = 'absent-apps = ["my-app"]\nsite-doctypes = "Van Kind"\nsite-fields = { depot_item = ["Custom Bay"] }';
  expect((await rulesWith(settings(wrong))).filter((rule) => rule === "invalid-setting")).toHaveLength(4);
  const open = code('create_custom_fields({"Depot Item": frappe.get_conf().fields})');
  expect(await rulesWith({ ...settings(""), ...open })).toEqual(["invalid-field"]);
});
