import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";
import { CUSTOM, fieldOf, HOOKS, jsonOf, ROUTE, STOP } from "./support.js";

const TOOL = "update_doctype";
const route = (request) => ({ doctype: "Van Route", ...request });

test("the schemas have no list of types and no empty schema, which some clients reject", async () => {
  const { tools } = await (await served()).client.listTools();
  for (const name of ["create_doctype", TOOL, "add_list_settings", "add_whitelisted_method"])
    expect(JSON.stringify(tools.find((tool) => tool.name === name).inputSchema), name).not.toMatch(
      /"type":\[|(?<!"properties"):\{\}/,
    );
});

test("fields and permissions are taken in the shapes that callers guess", async () => {
  const bench = await served();
  const field = { fieldname: null, label: "Größe", fieldtype: "Link", options: "Depot Item", insert_after: null };
  const conditions = { depends_on: "doc.distance > 1", read_only_depends_on: "van" };
  const answer = await bench.ok(
    TOOL,
    route({ add_fields: { ...field, ...conditions, link_filters: { disabld: 0 } }, permissions: ["Driver"] }),
  );
  const schema = jsonOf(bench, ROUTE);
  expect(fieldOf(schema, "grosse")).toMatchObject({
    depends_on: "eval:doc.distance > 1",
    read_only_depends_on: "van",
    link_filters: '[["Depot Item","disabld","=",0]]',
  });
  expect(schema.permissions.at(-1)).toMatchObject({ role: "Driver", read: 1 });
  expect(answer).toMatch(/filters on "disabld".*Did you mean disabled/);

  const change_fields = [{ fieldname: "van", depends_on: "status == 'Done'", default: {}, new_fieldname: "car" }];
  const refusal = await bench.refused(TOOL, route({ change_fields }));
  for (const fault of ["eval:doc.status", "default: Expected text", "cannot be removed or renamed"])
    expect(refusal).toContain(fault);
});

test("a Custom Field is prefixed only where its name is made up, and is new", async () => {
  const bench = await served();
  const add_fields = [
    { label: "Delivery Address", fieldtype: "Small Text", insert_after: "total" },
    { label: "Gate" },
    { fieldname: "bay" },
  ];
  const request = { app: "courier", doctype: "Depot Order", add_fields };
  expect(await bench.ok(TOOL, request)).toContain("delivery_address exists, and stays where it is");
  const names = jsonOf(bench, `${CUSTOM}/depot_order.json`).custom_fields.map(({ fieldname }) => fieldname);
  expect(names).toEqual(["delivery_address", "custom_gate", "bay"]);
  expect(await bench.ok(TOOL, request)).toMatch(/^No change/);
});

test("with no field_order, a field moves in the list of fields, as it is written", async () => {
  const [a, b, c] = ["a", "b", "c"].map((name) => `{"label":"\\u00e9", "fieldname": "${name}", "fieldtype": "Data"}`);
  const schema = (...fields) =>
    `{"doctype": "DocType", "name": "Van Route", "module": "Courier", "fields": [\n ${fields.join(",\n ")}\n]}`;
  const bench = await served({ [ROUTE]: schema(a, b, c) });
  await bench.ok(TOOL, route({ change_fields: [{ fieldname: "a", insert_after: "c" }] }));
  expect(bench.read(ROUTE)).toBe(schema(b, c, a));
  await bench.ok(TOOL, route({ change_fields: [{ fieldname: "a", insert_after: "b" }] }));
  expect(bench.read(ROUTE)).toBe(schema(b, a, c));
});

test("a types block's imports are grouped and wrapped as ruff has them, whether made or updated", async () => {
  const bench = await served();
  bench.write(HOOKS, `${bench.read(HOOKS)}\nexport_python_type_annotations = True\n`);
  const long = "Site Visit Inspection Result";
  const create = (name, rest) => bench.ok("create_doctype", { app: "courier", name, ...rest });
  for (const name of [long, "Class"]) await create(name, { kind: "child", fields: [{ label: "Note" }] });
  const tables = [long, "Depot Order Line", "Class"].map((options, index) => ({
    fieldname: `rows_${index}`,
    fieldtype: "Table",
    options,
  }));
  await create("Made", { fields: [{ label: "Title" }, ...tables] });
  await create("Grown", { fields: [{ label: "Title" }] });
  await bench.ok(TOOL, { doctype: "Grown", add_fields: tables });

  const controller = (slug) => bench.read(doctypeFile("courier", slug, ".py"));
  for (const slug of ["made", "grown"])
    expect(controller(slug)).toContain(`\tif TYPE_CHECKING:
\t\tfrom depot.depot.doctype.depot_order_line.depot_order_line import DepotOrderLine
\t\tfrom frappe.types import DF

\t\tfrom courier.courier.doctype.site_visit_inspection_result.site_visit_inspection_result import (
\t\t\tSiteVisitInspectionResult,
\t\t)

\t\trows_0: DF.Table[SiteVisitInspectionResult]
\t\trows_1: DF.Table[DepotOrderLine]
\t\trows_2: DF.Table
`);
  await bench.ok(TOOL, { doctype: "Grown", change_fields: [{ fieldname: "rows_0", options: "Depot Order Line" }] });
  expect(controller("grown")).toContain("import DF\n\n\t\trows_0: DF.Table[DepotOrderLine]\n");
});

test("a nameless break at the end of a second call is not taken for that of the first", async () => {
  const bench = await served();
  for (const label of ["A", "B"])
    await bench.ok(TOOL, route({ add_fields: [{ label }, { fieldtype: "Column Break" }] }));
  expect(jsonOf(bench, ROUTE).field_order.slice(-4)).toEqual(["a", "column_break_a", "b", "column_break_b"]);
});

test("a table of a DocType whose schema cannot be read is added, and the cause is named", async () => {
  const bench = await served({ [STOP]: "{" });
  const add_fields = [{ label: "More", fieldtype: "Table", options: "Van Route Stop" }];
  expect(await bench.ok(TOOL, route({ add_fields }))).toContain(`not verified. ${STOP}:1: JSON syntax error`);
});

test("a tag in a field's label is refused, an entity is warned of, and a plain & or < is neither", async () => {
  const bench = await served();
  const adding = (label) => ({ doctype: "Van Route", add_fields: [{ fieldname: "a", label }], dry_run: true });
  expect(await bench.refused(TOOL, adding("<b>Toll</b>"))).toContain("would not show as typed");
  for (const label of ["R&amp;D", "&#60;", "Q&A; notes"])
    expect(await bench.ok(TOOL, adding(label))).toMatch(/^Warning: add_fields\[0]\.label: .*entity/m);
  const plain = await bench.ok(TOOL, adding("R&D < 5"));
  expect(plain).toContain('"label": "R&D < 5"');
  expect(plain).not.toContain("Warning");
});

test("markup in a label that a field already has blocks no change to that field", async () => {
  const bench = await served();
  const schema = JSON.parse(bench.read(STOP));
  const field = Object.assign(schema.fields[0], { label: "<b>Stop</b>" });
  bench.write(STOP, JSON.stringify(schema, null, 1));
  await bench.ok(TOOL, {
    doctype: schema.name,
    change_fields: [{ fieldname: field.fieldname, label: field.label, bold: 1 }],
  });
  expect(JSON.parse(bench.read(STOP)).fields[0]).toEqual({ ...field, bold: 1 });
});
