import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { served, serverOn } from "../support/server.js";
import { EVERY_FIELDTYPE, fieldOf, findingsIn, HOOKS, jsonOf } from "./support.js";

const file = (suffix) => doctypeFile("courier", "site_visit", suffix);
const visit = (request) => ({
  app: "courier",
  name: "Site Visit",
  fields: [{ label: "Title", reqd: true }],
  ...request,
});

async function created(request, options) {
  const bench = await served({}, options);
  const answer = await bench.ok("create_doctype", visit(request));
  return { bench, answer, schema: jsonOf(bench, file(".json")) };
}

/** Imports the controller against stand-ins, and gives the value of `expression` with the class as `cls`. */
function evaluate(bench, expression) {
  const script = `
import json, sys, types
for name in ["frappe", "frappe.model", "frappe.model.document", "frappe.model.naming", "frappe.utils", "frappe.utils.nestedset"]:
    module = sys.modules[name] = types.ModuleType(name)
    module.Document, module.NestedSet = type("Document", (), {}), type("NestedSet", (), {})
    module.make_autoname = lambda key, doc: key
scope = {}
exec(sys.stdin.read(), scope)
cls = scope["SiteVisit"]
print(json.dumps(${expression}))`;
  return JSON.parse(execFileSync("python3", ["-c", script], { input: bench.read(file(".py")) }));
}

test.for([14, 15, 16])(
  "on v%i every fieldtype is written as Python's exporter would, and raises no finding",
  async (version) => {
    const { bench, schema } = await created({ fields: EVERY_FIELDTYPE }, { version });
    const dump = "import json, sys; print(json.dumps(json.load(sys.stdin), indent=1, sort_keys=True), end='')";
    const exported = execFileSync("python3", ["-c", dump], { input: bench.read(file(".json")), encoding: "utf8" });
    expect(bench.read(file(".json"))).toBe(exported + (version === 16 ? "\n" : ""));
    expect(new Set(schema.fields.map(({ fieldtype }) => fieldtype)).size).toBe(43);
    expect(schema.field_order).toEqual(schema.fields.map(({ fieldname }) => fieldname));
    expect(schema.sort_field).toBe(version === 16 ? "creation" : "modified");
    expect(bench.read(file(".py").replace("site_visit.py", "test_site_visit.py"))).toContain(
      version === 16 ? "(IntegrationTestCase)" : "(FrappeTestCase)",
    );
    expect(findingsIn(bench)).toEqual([]);
  },
);

test("a repeat changes nothing, another definition is refused, and undo removes the folder", async () => {
  const bench = await served();
  const before = bench.snapshot();
  const request = visit({
    module: "Field Work",
    fields: [{ label: "A" }, { fieldtype: "Column Break" }, { label: "B" }],
  });
  await bench.ok("create_doctype", request);
  const after = bench.snapshot();
  expect(bench.read("apps/courier/courier/modules.txt")).toBe("Courier\nField Work\n");
  expect(after).toHaveProperty(["apps/courier/courier/field_work/doctype/__init__.py"], "");
  expect(await bench.ok("create_doctype", request)).toMatch(/^No change/);
  expect(await bench.refused("create_doctype", visit())).toMatch(/already exists.*update_doctype/);
  expect(bench.snapshot()).toEqual(after);
  await bench.ok("undo_change");
  expect(bench.snapshot()).toEqual(before);
});

test("values are taken in the shapes that callers give, and stored in Frappe's", async () => {
  const { schema } = await created({
    fields: [
      { label: "Customer's Café", reqd: true, hidden: false, unique: 1, search_index: 1 },
      { label: "Name", fieldtype: "small text" },
      { label: "Stage", fieldtype: "Select", options: ["", " New ", "", 2] },
      { label: "Paid?", fieldtype: "Check", default: true },
      { label: "Cost", fieldtype: "Currency", precision: 2, default: 0, columns: "3" },
      { label: "Item", fieldtype: "Link", options: "Depot Item", link_filters: [["disabled", "=", 0]] },
      { label: "More", fieldtype: "Section Break" },
    ],
    properties: { search_fields: ["stage", "item"], track_changes: true, allow_rename: 0 },
  });
  expect(schema.fields).toEqual([
    { fieldname: "customers_cafe", fieldtype: "Data", label: "Customer's Café", reqd: 1, unique: 1, in_list_view: 1 },
    { fieldname: "name1", fieldtype: "Small Text", label: "Name" },
    { fieldname: "stage", fieldtype: "Select", label: "Stage", options: "\nNew\n2" },
    { fieldname: "paid", fieldtype: "Check", label: "Paid?", default: "1" },
    { fieldname: "cost", fieldtype: "Currency", label: "Cost", precision: "2", default: "0", columns: 3 },
    {
      fieldname: "item",
      fieldtype: "Link",
      label: "Item",
      options: "Depot Item",
      link_filters: '[["Depot Item","disabled","=",0]]',
    },
    { fieldname: "more_section", fieldtype: "Section Break", label: "More" },
  ]);
  expect(schema).toMatchObject({ search_fields: "stage,item", track_changes: 1 });
  expect(schema).not.toHaveProperty("allow_rename");
});

describe("kinds", () => {
  test("a child table has no permissions, script or test, and shows its columns", async () => {
    const { bench, schema } = await created({ kind: "child", fields: [{ label: "Note" }] });
    expect(schema).toMatchObject({ istable: 1, permissions: [], fields: [{ in_list_view: 1 }] });
    expect(Object.keys(bench.snapshot()).filter((path) => path.includes("site_visit/"))).toHaveLength(3);
  });

  test("a tree has its fields and base class", async () => {
    const { bench, schema } = await created({ kind: "tree" });
    expect(schema.field_order).toEqual(["title", "lft", "rgt", "is_group", "old_parent", schema.nsm_parent_field]);
    expect(evaluate(bench, "cls.__base__.__name__")).toBe("NestedSet");
    expect(findingsIn(bench)).toEqual([]);
  });

  test("a virtual DocType has all seven methods", async () => {
    const { bench } = await created({ kind: "virtual" });
    expect(
      evaluate(bench, "[len([m for m in vars(cls) if m[0] != '_']), cls.get_list({}), cls.get_count(args={})]"),
    ).toEqual([7, [], 0]);
    expect(findingsIn(bench)).toEqual([]);
  });

  test("a submittable DocType can be amended, and its default role may submit", async () => {
    const { schema } = await created({ submittable: true });
    expect(fieldOf(schema, "amended_from").options).toBe("Site Visit");
    expect(schema.permissions).toMatchObject([{ role: "System Manager", submit: 1, cancel: 1, amend: 1 }]);
  });

  test("permission rows keep the rights that they name", async () => {
    const permissions = [
      { role: "Porter", read: true, if_owner: 1 },
      { role: "Porter", permlevel: 1 },
    ];
    expect((await created({ kind: "single", permissions })).schema.permissions).toEqual([
      { role: "Porter", read: 1, if_owner: 1 },
      { role: "Porter", permlevel: 1, read: 1, write: 1 },
    ]);
  });
});

describe("naming", () => {
  test.for([
    [15, "SV-.####", "SV-.####", "Expression (old style)"],
    [16, "SV-.####", "SV-.####", "Expression"],
    [15, "format:SV-{####}", "format:SV-{####}", "Expression"],
    [16, "format:SV-{####}", "format:SV-{####}", "Expression (old style)"],
    [16, "uuid", "UUID", "UUID"],
  ])("on v%i, %s", async ([version, given, autoname, naming_rule]) => {
    expect((await created({ autoname: given }, { version })).schema).toMatchObject({ autoname, naming_rule });
  });

  test("a series adds its field, with what follows the colon as its option", async () => {
    const { schema } = await created({ autoname: "naming_series:VIS-.YYYY.-" });
    expect(schema.autoname).toBe("naming_series:");
    expect(schema.fields[0]).toMatchObject({ fieldname: "naming_series", options: "VIS-.YYYY.-" });
  });

  test("a naming field becomes unique", async () => {
    expect(fieldOf((await created({ autoname: "field:title" })).schema, "title").unique).toBe(1);
  });

  test("by script, the controller sets the name", async () => {
    const { bench } = await created({ autoname: "script" });
    expect(evaluate(bench, "[doc := cls(), doc.autoname(), doc.name][2]")).toBe("SV-.YYYY.-.#####");
    expect(findingsIn(bench)).toEqual([]);
  });
});

test("an app that exports types gets the block", async () => {
  const bench = await served();
  bench.write(HOOKS, `${bench.read(HOOKS)}export_python_type_annotations = True\n`);
  await bench.ok("create_doctype", visit());
  expect(bench.read(file(".py"))).toContain("\t\ttitle: DF.Data\n\t# end: auto-generated types\n");
  expect(evaluate(bench, "cls.__name__")).toBe("SiteVisit");
});

test("all faults come in one answer, and nothing is written", async () => {
  const bench = await served({}, { version: 14 });
  const before = bench.snapshot();
  const answer = await bench.refused("create_doctype", {
    name: "depot order",
    app: "courier",
    module: "Depot",
    kind: "single",
    submittable: true,
    autoname: "UUID",
    fields: [
      { fieldname: "a", fieldtype: "Txet" },
      { fieldname: "b", fieldtype: "Link", options: "Depot Itme", link_filters: [["a", "=", 1]] },
      { fieldname: "save" },
      { fieldname: "validate" },
      { fieldname: "c", required: 1, length: "long", read_onyl: 1 },
      { label: "<b>Bold</b>" },
      { label: "箱" },
    ],
    permissions: [{ role: "Porter", read: 1, cancel: 1 }],
    properties: { title_field: "nothing" },
  });
  for (const fault of [
    "Depot Order already exists",
    "Depot belongs to depot",
    "A Single cannot be submittable",
    "UUID naming came in Frappe v16",
    'the type "Txet"',
    "Did you mean Depot Item",
    '"link_filters" came in Frappe v15',
    "hides the method Document.save",
    '"validate" would hide',
    "Did you mean reqd",
    "Did you mean read_only",
    "Expected a whole number",
    "as HTML",
    "Give it a fieldname",
    "cancel without submit",
    'title_field names "nothing"',
  ])
    expect(answer).toContain(fault);
  expect(bench.snapshot()).toEqual(before);
});

test("a name or a module that would leave the app is refused", async () => {
  const bench = await served();
  expect(await bench.refused("create_doctype", visit({ name: "../../Escape" }))).toContain("not a valid DocType name");
  expect(await bench.refused("create_doctype", visit({ module: "../escape" }))).toContain("Python package");
});

test("in an app that is cloned alone, a Link is taken on trust", async () => {
  const bench = scratchBench({ "apps/frappe": null, "apps/depot": null });
  const { ok } = await serverOn(bench);
  const answer = await ok(
    "create_doctype",
    visit({ fields: [{ label: "Client", fieldtype: "Link", options: "Customer" }] }),
  );
  expect(answer).toMatch(/Not verified.*Customer/);
});

test("the two tools keep within their share of the tool list", async () => {
  const { tools } = await (await served()).client.listTools();
  const sizeOf = (name) => JSON.stringify(tools.find((tool) => tool.name === name)).length;
  expect(sizeOf("create_doctype")).toBeLessThan(5400);
  expect(sizeOf("update_doctype")).toBeLessThan(5400);
});
