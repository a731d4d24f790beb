import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FIXTURE } from "../support/bench.js";
import { served } from "../support/server.js";
import { CUSTOM, fieldOf, findingsIn, jsonOf, onlyInserts, ROUTE, ROUTE_PY, STOP } from "./support.js";

const CLEAN = readFileSync(join(FIXTURE, ROUTE), "utf8");
const SCHEMA = JSON.parse(CLEAN);
const without = (key) => JSON.stringify({ ...SCHEMA, [key]: undefined }, null, 1);
const reversed = (object) => Object.fromEntries(Object.entries(object).reverse());
const route = (request) => ({ doctype: "Van Route", ...request });
const ADD = route({ add_fields: [{ label: "Größe", fieldname: "size", insert_after: "van" }] });

/** By shape: the file, and text that the new field has in that style. */
const SHAPES = {
  "Frappe's own": [
    CLEAN,
    '  },\n  {\n   "fieldname": "size",\n   "fieldtype": "Data",\n   "label": "Gr\\u00f6\\u00dfe"\n  }\n ],',
  ],
  "four spaces": [`${JSON.stringify(SCHEMA, null, 4)}\n`, '\n        {\n            "fieldname": "size",\n'],
  tabs: [JSON.stringify(SCHEMA, null, "\t"), '\n\t\t{\n\t\t\t"fieldname": "size",\n'],
  CRLF: [CLEAN.replaceAll("\n", "\r\n"), '{\r\n   "fieldname": "size",\r\n'],
  "a byte order mark": [`\uFEFF${CLEAN}`, '"fieldname": "size"'],
  "raw text and emoji": [CLEAN.replace('"Van"', '"Van 🚚"'), '"label": "Größe"'],
  "a space after commas": [CLEAN.replaceAll(",\n", ", \n"), '}, \n  {\n   "fieldname": "size", \n'],
  "unsorted keys": [
    JSON.stringify({ ...SCHEMA, fields: SCHEMA.fields.map(reversed) }, null, 2),
    '"fieldtype": "Data",\n      "fieldname": "size"',
  ],
  "one field a line": [
    CLEAN.replace(/\{\n {3}([^}]*)\n {2}\}/g, (_, keys) => `{ ${keys.replaceAll("\n   ", " ")} }`),
    ',\n  { "fieldname": "size", "fieldtype": "Data", "label": "Gr\\u00f6\\u00dfe" }\n',
  ],
  "one line": [JSON.stringify(SCHEMA), ',{"fieldname":"size","fieldtype":"Data",'],
  "a repeated key": [CLEAN.replace('"actions": []', '"fields": [],\n "actions": []'), '"fields": [],\n "actions"'],
  "no field_order": [without("field_order"), '"reqd": 1\n  },\n  {\n   "fieldname": "size"'],
  "no modified": [without("modified"), '"fieldname": "size"'],
};

test.for(Object.entries(SHAPES))("a field is added to a schema with %s", async ([shape, [text, expected]]) => {
  const bench = await served({ [ROUTE]: text });
  const answer = await bench.ok("update_doctype", ADD);
  const edited = bench.read(ROUTE);
  const schema = JSON.parse(edited.replace(/^\uFEFF/, ""));
  expect(edited).toContain(expected);
  expect(onlyInserts(text, edited)).toBe(true);
  expect((schema.field_order ?? schema.fields.map(({ fieldname }) => fieldname)).slice(0, 3)).toEqual([
    "van",
    "size",
    "route_date",
  ]);
  expect(schema.modified > SCHEMA.modified).toBe(shape !== "no modified");
  expect(answer.includes("byte order mark")).toBe(shape === "a byte order mark");
  expect(await bench.ok("update_doctype", ADD)).toMatch(/^No change/);
  expect(bench.read(ROUTE)).toBe(edited);
});

test("any label in any shape stays text; a repeat changes nothing, and undo restores", async () => {
  const bench = await served();
  const label = fc.string({
    unit: fc.oneof(fc.constantFrom(...`"'\\$&{}%\n\t é箱\u2028\x7f`, "🚚", "\\u0041"), fc.constantFrom(..."ab")),
    minLength: 1,
  });
  const shapes = fc.constantFrom(...Object.values(SHAPES).map(([text]) => text));
  await fc.assert(
    fc.asyncProperty(
      shapes,
      label,
      fc.constantFrom(undefined, ...SCHEMA.field_order),
      async (text, label, insert_after) => {
        bench.write(ROUTE, text);
        const request = route({
          add_fields: [{ fieldname: "extra", label, insert_after }],
          properties: { description: label },
        });
        await bench.ok("update_doctype", request);
        const edited = bench.read(ROUTE);
        const schema = JSON.parse(edited.replace(/^\uFEFF/, ""));
        expect([fieldOf(schema, "extra").label, schema.description]).toEqual([label, label]);
        expect(onlyInserts(text, edited)).toBe(true);
        expect(await bench.ok("update_doctype", request)).toMatch(/^No change/);
        await bench.ok("undo_change");
        expect(bench.read(ROUTE)).toBe(text);
      },
    ),
    { seed: 3, numRuns: 30 },
  );
});

test.for([
  ["a syntax error", CLEAN.slice(0, -5), /van_route.json:\d+: JSON syntax error/],
  ["conflict markers", CLEAN.replace(' "links"', '<<<<<<< HEAD\n "links"'), /van_route.json:\d+/],
  ["a list as its root", `[${CLEAN}]`, /one JSON object/],
])("a schema with %s is refused", async ([, text, message]) => {
  const bench = await served({ [ROUTE]: text });
  expect(await bench.refused("update_doctype", ADD)).toMatch(message);
  expect(bench.read(ROUTE)).toBe(text);
});

test("modified is never a whole second, which Frappe would export in another form", async () => {
  const bench = await served({
    [ROUTE]: JSON.stringify({ ...SCHEMA, modified: "2999-01-01 00:00:00.999000" }, null, 1),
  });
  await bench.ok("update_doctype", route({ properties: { max_attachments: 2 } }));
  expect(jsonOf(bench, ROUTE).modified).toBe("2999-01-01 00:00:01.000001");
});

test("modified rises even from the future, and fields that field_order lacks keep their place", async () => {
  const schema = { ...SCHEMA, modified: "2999-01-01 00:00:00.999999", field_order: SCHEMA.field_order.slice(0, -1) };
  const bench = await served({ [ROUTE]: JSON.stringify(schema, null, 1) });
  await bench.ok(
    "update_doctype",
    route({ add_fields: [{ label: "A", insert_after: "van" }, { label: "B", insert_after: "van" }, { label: "C" }] }),
  );
  expect(jsonOf(bench, ROUTE).modified > schema.modified).toBe(true);
  expect(jsonOf(bench, ROUTE).field_order).toEqual(["van", "a", "b", ...SCHEMA.field_order.slice(1), "c"]);
});

test("fields, naming, permissions and properties change together, with a warning for each risk", async () => {
  const bench = await served();
  const request = route({
    change_fields: [
      { fieldname: "van", in_list_view: false, insert_after: "driver" },
      { fieldname: "distance", fieldtype: "Int", reqd: 1 },
      { fieldname: "status", options: ["Planned", "Done"] },
    ],
    autoname: "field:van",
    properties: { is_submittable: true, allow_rename: 0 },
    permissions: [
      { role: "System Manager", submit: 1, email: 0 },
      { role: "Driver", read: 1 },
    ],
  });
  const answer = await bench.ok("update_doctype", request);
  const schema = jsonOf(bench, ROUTE);
  expect(fieldOf(schema, "van")).toEqual({ fieldname: "van", fieldtype: "Data", label: "Van", reqd: 1, unique: 1 });
  expect(schema.field_order).toEqual("route_date driver van status distance stops stop_count amended_from".split(" "));
  expect(schema).toMatchObject({ autoname: "field:van", naming_rule: "By fieldname", is_submittable: 1 });
  expect(schema.permissions).toEqual([
    { ...SCHEMA.permissions[0], submit: 1, email: undefined },
    { role: "Driver", read: 1 },
  ]);
  for (const risk of [
    "from Float to Int",
    "distance is newly required",
    "van is newly unique",
    "loses the options On the Road",
  ])
    expect(answer).toContain(risk);
  expect(await bench.ok("update_doctype", request)).toMatch(/^No change/);
  expect(findingsIn(bench)).toEqual([]);
});

test("an old fault is a warning, and a new one is refused", async () => {
  const bench = await served({ [ROUTE]: CLEAN.replace('"options": "User"', '"options": "Nobody"') });
  expect(await bench.ok("update_doctype", ADD)).toMatch(/Warning: Already so.*"Nobody"/);
  const answer = await bench.refused(
    "update_doctype",
    route({
      add_fields: [
        { fieldname: "van", fieldtype: "Int" },
        { label: "X", insert_after: "drivr" },
      ],
      change_fields: [
        { fieldname: "status", options: "Done" },
        { fieldname: "vann", bold: 1 },
      ],
      properties: { istable: 1 },
    }),
  );
  for (const fault of [
    'already has a field "van"',
    "Did you mean driver",
    "not among its options",
    "Did you mean van",
    "needs a patch",
  ])
    expect(answer).toContain(fault);
  expect(answer).not.toContain("Nobody");
  expect(await bench.refused("update_doctype", route())).toContain("Give at least one");
});

test("the types block follows the schema, and keeps a formatter's work", async () => {
  const nested = (lines) => lines.map((line) => `        ${line}\n`).join("");
  const controller = (imports, fields) => `class VanRoute(Document):
    # begin: auto-generated types

    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
${nested(imports)}        from frappe.types import DF

        from courier.courier.doctype.van_route_stop.van_route_stop import (
            VanRouteStop,
        )

${nested(fields)}    # end: auto-generated types

    pass
`;
  const wrapped = 'status: DF.Literal[\n            "Planned", "On the Road", "Done"\n        ]';
  const bench = await served({ [ROUTE_PY]: controller([], ["driver: DF.Link | None", wrapped, "van: DF.Data"]) });

  await bench.ok(
    "update_doctype",
    route({
      add_fields: [{ label: "Lines", fieldtype: "Table", options: "Depot Order Line" }],
      change_fields: [{ fieldname: "driver", reqd: 1 }],
    }),
  );
  const lines = "lines: DF.Table[DepotOrderLine]";
  const imports = ["from depot.depot.doctype.depot_order_line.depot_order_line import DepotOrderLine"];
  expect(bench.read(ROUTE_PY)).toBe(controller(imports, ["driver: DF.Link", lines, wrapped, "van: DF.Data"]));

  await bench.ok("update_doctype", route({ change_fields: [{ fieldname: "status", options: ["Planned", 'A "B"'] }] }));
  expect(bench.read(ROUTE_PY)).toBe(
    controller(imports, ["driver: DF.Link", lines, 'status: DF.Literal["Planned", "A \\"B\\""]', "van: DF.Data"]),
  );
});

test("a Property Setter that overrides the schema is edited if it is the app's, and named if not", async () => {
  const setter = {
    doc_type: "Van Route",
    doctype_or_field: "DocField",
    field_name: "van",
    property: "label",
    value: "Old",
  };
  const fixture = "apps/depot/depot/fixtures/property_setter.json";
  const bench = await served({
    [`${CUSTOM}/van_route.json`]: JSON.stringify({
      doctype: "Van Route",
      custom_fields: [],
      property_setters: [setter],
      sync_on_migrate: 1,
    }),
    [fixture]: JSON.stringify([{ ...setter, doctype: "Property Setter", field_name: "driver" }]),
  });
  const answer = await bench.ok(
    "update_doctype",
    route({ change_fields: ["van", "driver"].map((fieldname) => ({ fieldname, label: "New" })) }),
  );
  expect(jsonOf(bench, `${CUSTOM}/van_route.json`).property_setters[0].value).toBe("New");
  expect(answer).toContain(`${fixture}:1 overrides driver.label`);
});

test("a column that the grid has no room for is warned of", async () => {
  const bench = await served();
  const answer = await bench.ok("update_doctype", {
    doctype: "Van Route Stop",
    add_fields: [{ label: "Wide", in_list_view: 1, columns: 9 }],
  });
  expect(answer).toContain("no room for wide");
  expect(fieldOf(jsonOf(bench, STOP), "wide").columns).toBe(9);
});
