import { expect, test } from "vitest";
import { courier } from "../removals/support.js";

const TOOL = "update_doctype";
const field = (fieldname, rest) => ({ fieldname, fieldtype: "Data", label: "Shelf", ...rest });
const fixture = (name) => ({
  doctype: "Custom Field",
  name: `Depot Item-${name}`,
  dt: "Depot Item",
  module: "Courier",
  ...field(name),
});
const FIXTURES = { "fixtures/custom_field.json": [fixture("custom_shelf")] };

test("a field may follow a later one, takes its neighbours' module, and with force links to what is not here", async () => {
  const server = await courier(FIXTURES);
  const add_fields = [
    field("custom_b", { insert_after: "custom_a", fieldtype: "Link", options: "Art No" }),
    field("custom_a", { insert_after: "item_name" }),
  ];
  expect(await server.no(TOOL, { doctype: "Depot Item", add_fields })).toMatch(/1 fault:\n.*not a DocType/);
  expect(await server.twice(TOOL, { doctype: "Depot Item", add_fields, force: true })).toMatch(/Warning.*Art No/);
  expect(server.json("fixtures/custom_field.json").slice(1)).toMatchObject([
    { fieldname: "custom_a", module: "Courier" },
    { fieldname: "custom_b", insert_after: "custom_a" },
  ]);
});

test("no suggestion names a field that the call removes", async () => {
  const server = await courier(FIXTURES);
  const request = {
    add_fields: [field("custom_a", { insert_after: "custom_shelv" })],
    remove_fields: ["custom_shelf"],
  };
  expect(await server.no(TOOL, { doctype: "Depot Item", ...request })).not.toMatch(/Did you mean.*custom_shelf/);
});

test("field_order orders the app's schema, or is a Property Setter", async () => {
  const server = await courier();
  const path = "courier/doctype/van_route/van_route.json";
  const field_order = server.json(path).field_order.toReversed();
  await server.twice(TOOL, { doctype: "Van Route", properties: { field_order } });
  expect(server.json(path).field_order).toEqual(field_order);
  const item = JSON.parse(server.read("apps/depot/depot/depot/doctype/depot_item/depot_item.json"));
  const properties = { field_order: JSON.stringify(item.field_order.toReversed()) };
  expect(await server.twice(TOOL, { doctype: "Depot Item", properties })).toContain('"property": "field_order"');
  expect(await server.no(TOOL, { doctype: "Depot Item", properties: { field_order: ["zone"] } })).toMatch(
    /insert_after/,
  );
});

test("a named store gets a field that another has", async () => {
  const server = await courier(FIXTURES);
  const answer = await server.twice(TOOL, {
    doctype: "Depot Item",
    add_fields: [field("custom_shelf")],
    store: "custom",
  });
  expect(answer).toMatch(/fixtures, then custom\//);
  expect(server.json("courier/custom/depot_item.json").custom_fields).toMatchObject([{ fieldname: "custom_shelf" }]);
});

test("a file that does not parse is named, and not what it hides", async () => {
  const conflict = (text) => `<<<<<<< HEAD\n${text}\n=======\n>>>>>>> other\n`;
  const server = await courier({
    "courier/custom/depot_item.json": conflict('{"custom_fields": [{"dt": "Depot Item"}]}'),
    "hooks.py": `app_name = "courier"\n${conflict("x = 1")}`,
  });
  const change = (doctype, fieldname) => server.no(TOOL, { doctype, change_fields: [{ fieldname, hidden: 0 }] });
  expect(await change("Depot Item", "item_name")).toMatch(/depot_item.json:1: It has merge conflict markers/);
  expect(await change("Depot Order", "custom_gone")).toMatch(/hooks.py:2: It has merge conflict markers/);
});
