import { expect, test } from "vitest";
import { courier } from "./support.js";

const TOOL = "write_record";
const REPORT = { doctype: "Report", name: "Van Load" };
const VALUES = { ref_doctype: "Van Route", report_type: "Script Report" };

test("a fixture goes with its filter once no record links to it, and sites keep the data", async () => {
  const server = await courier();
  const hooks = server.text("hooks.py");
  await server.record("Depot Zone", "North", {});
  await server.record("Depot Zone", "South", {});
  await server.record("Depot Item", "A", { item_name: "A", zone: "North" });
  const north = { doctype: "Depot Zone", name: "North", remove: true };
  expect(await server.no(TOOL, north)).toMatch(/depot_item.json:\d+: "zone": "North"/);
  await server.twice(TOOL, { doctype: "Depot Item", name: "A", remove: true });
  expect(await server.twice(TOOL, north)).toMatch(/Sites keep this Depot Zone/);
  expect(server.text("hooks.py")).toContain('["South"]');
  await server.twice(TOOL, { ...north, name: "South" });
  expect(server.text("hooks.py")).toBe(hooks);
  expect(server.text("patches.txt")).not.toContain("delete");
});

test("a report's folder goes once nothing imports it, and a patch deletes it from sites", async () => {
  const server = await courier({ "tasks.py": "from courier.courier.report.van_load.van_load import execute\n" });
  await server.twice(TOOL, { ...REPORT, values: VALUES });
  expect(await server.no(TOOL, { ...REPORT, remove: true })).toMatch(/tasks.py:1/);
  const before = server.snapshot();
  expect(await server.twice(TOOL, { ...REPORT, remove: true, force: true })).toContain(
    'delete_doc("Report", "Van Load"',
  );
  expect(Object.keys(server.snapshot()).join()).not.toContain("report/van_load");
  await server.ok("undo_change", {});
  expect(server.snapshot()).toEqual(before);
});

test("a fixture goes though its DocType is not on the bench", async () => {
  const rows = ["a", "b"].map((name) => ({ doctype: "Map Tile", name }));
  const server = await courier({ "fixtures/map_tile.json": rows });
  await server.twice(TOOL, { ...rows[0], remove: true });
  expect(server.json("fixtures/map_tile.json")).toEqual([rows[1]]);
});

test("version 16 needs no patch for a report", async () => {
  const server = await courier({}, { version: 16 });
  await server.twice(TOOL, { ...REPORT, values: VALUES });
  expect(await server.twice(TOOL, { ...REPORT, remove: true })).toMatch(/Migrate deletes it/);
  expect(server.text("patches.txt")).not.toContain("delete");
});
