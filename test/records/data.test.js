import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { recordsServer } from "./support.js";

test("a record of any DocType is a fixture with its defaults, as an export has it", async () => {
  const server = await recordsServer();
  await server.record("depot item", "BOLT", { item_name: "Bolt é", rate: "2.5", disabled: true });
  expect(server.json("fixtures/depot_item.json")).toEqual([
    {
      disabled: 1,
      docstatus: 0,
      doctype: "Depot Item",
      item_code: "BOLT",
      item_name: "Bolt é",
      modified: expect.stringMatching(/^\d{4}-/),
      name: "BOLT",
      rate: 2.5,
      stock_qty: 0,
      zone: null,
    },
  ]);
  expect(server.text("hooks.py")).toContain('{"dt": "Depot Item", "filters": [["name", "in", ["BOLT"]]]}');
});

test("values are held against the DocType", async () => {
  const server = await recordsServer();
  const before = server.snapshot();
  const values = { vann: "A", status: "Flying", distance: "far", route_date: "1 May", stops: [{ adress: "Quay" }] };
  const faults = await server.refusal("Van Route", "R1", values);
  expect(faults).toMatch(/no field "vann". Did you mean van\?/);
  expect(faults).toMatch(/values.status: "Flying" is no option. It takes: /);
  expect(faults).toMatch(/values.distance: Expected a number/);
  expect(faults).toMatch(/values.route_date: Expected YYYY-MM-DD/);
  expect(faults).toMatch(/values.stops\[0\]: Van Route Stop has no field "adress". Did you mean address\?/);
  const missing = await server.refusal("Van Route", "R1", { stops: [{ delivered: 1 }] });
  expect(missing).toMatch(/values: It needs a value for van.\n.*row 1: It needs a value for address/);
  expect(await server.refusal("Depot Zone", "North", { zone_name: "South" })).toMatch(/It is the record's name/);
  expect(server.snapshot()).toEqual(before);
});

test("a link to a record that nothing ships is warned of, with the name that is near", async () => {
  const server = await recordsServer();
  await server.record("Depot Zone", "Harbour", {});
  expect(await server.record("Depot Item", "A", { item_name: "A", zone: "Harbour" })).not.toMatch(/Warning/);
  expect(await server.record("Depot Item", "A", { zone: "Harbor" })).toMatch(/Warning.*Did you mean Harbour\?/);
  expect(await server.record("Depot Item", "A", { zone: "Hills" })).toMatch(/Warning.*ships Depot Zone "Hills"/);
});

test("a change keeps every other byte, and the rows that it does not name", async () => {
  const stops = '[{"address": "Quay", "depot_order": "A"},   {"address": "Mill", "depot_order": "B"}]';
  const text = `[\n    {\n        "doctype": "Van Route",\n        "name": "R1", "van": "A", "distance": 4.0,\n        "modified": "2020-01-01 00:00:00.000001",\n        "stops": ${stops}\n    }\n]\n`;
  const server = await recordsServer({ "fixtures/routes.json": text });
  await server.record("Van Route", "r1", { distance: 4, stops: [{ depot_order: "B", address: "Barn" }] });
  expect(server.text("fixtures/routes.json").replace(/20\d\d-[^"]+/, "")).toBe(
    text.replace("Mill", "Barn").replace(/2020[^"]+/, ""),
  );
  expect(server.json("fixtures/routes.json")[0].modified > "2021").toBe(true);

  const addresses = () => server.json("fixtures/routes.json")[0].stops.map(({ address }) => address);
  await server.record("Van Route", "R1", { stops: [{ depot_order: "A" }, { address: "Inn" }] });
  expect(addresses()).toEqual(["Quay", "Inn", "Barn"]);
  await server.record("Van Route", "R1", { stops: [{ address: "Quay", _remove: true }] });
  expect(addresses()).toEqual(["Inn", "Barn"]);
  await server.record("Van Route", "R1", { stops: [{ address: "Dock" }, { address: "Inn" }] });
  expect(addresses()).toEqual(["Dock", "Inn", "Barn"]);
  await server.record("Van Route", "R1", { stops: null });
  expect(addresses()).toEqual([]);
});

test("a field that arrives after the fixture is warned of", async () => {
  const server = await recordsServer();
  const [{ fieldname }] = server.json("courier/custom/depot_order.json").custom_fields;
  const answer = await server.record("Depot Order", "O1", { customer: "Ann", [fieldname]: null });
  expect(answer).toMatch(/after this fixture is imported/);
});

test("what is not a record to ship is refused, with the right way", async () => {
  const schema = doctypeFile("depot", "depot_transfer", ".json");
  const report = { doctype: "Report", name: "Stock" };
  const server = await recordsServer({ "apps/depot/depot/depot/report/stock/stock.json": report });
  server.write(schema, JSON.stringify({ ...JSON.parse(server.read(schema)), autoname: "autoincrement" }));
  expect(await server.refusal("DocType", "Van", {})).toMatch(/create_doctype/);
  expect(await server.refusal("Custom Field", "User-van", {})).toMatch(/update_doctype/);
  expect(await server.refusal("Report", "stock", {})).toMatch(/standard record of depot.*Report of your own/);
  expect(await server.refusal("Van Route Stop", "x", {})).toMatch(/child table.*"stops" of a Van Route/);
  expect(await server.refusal("Depot Transfer", "1", {})).toMatch(/each migrate would add this one again/);
  expect(await server.refusal("Depot Zon", "x", {})).toMatch(/Depot Zone/);
  expect(await server.refusal("Role", "<b>", {})).toMatch(/no <, >/);
  expect(await server.refusal("Report", "../x", {})).toMatch(/cannot have \. in it/);
  expect(await server.refusal("Role", "Driver", {}, { server_code: "pass" })).toMatch(/only for a Report/);
});

test("a single is named like its DocType, and the answer says what each migrate does to it", async () => {
  const server = await recordsServer();
  expect(await server.record("Depot Settings", "any", { allow_backorders: 1 })).toMatch(/resets all of these settings/);
  expect(server.json("fixtures/depot_settings.json")[0].name).toBe("Depot Settings");
});

test("an app that is cloned alone takes the values on trust", async () => {
  const server = await recordsServer({ "apps/frappe": null, "apps/depot": null });
  expect(await server.record("Item Group", "Bolts", { is_group: false })).toMatch(/taken on trust/);
  expect(await server.record("number card", "Routes", { document_type: "Van Route" })).toMatch(/taken on trust/);
  expect(server.json("courier/number_card/routes/routes.json")).toMatchObject({ is_standard: 1, function: "Count" });
});
