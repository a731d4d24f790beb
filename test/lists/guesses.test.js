import { expect, test } from "vitest";
import { served } from "../support/server.js";
import { openRoutes, ROUTE_LIST } from "./desk.js";

const TOOL = "add_list_settings";
const route = (request) => ({ doctype: "Van Route", ...request });

test("filters are taken in the shapes that callers guess", async () => {
  const bench = await served();
  const done = ["status", "=", "Done"];
  for (const [filters, row] of [
    [[["Van Route", ...done, false]], done],
    [[{ field: "status", operator: "=", value: "Done" }], done],
    [[{ status: "Done" }], done],
    [["status,=,Done"], done],
    [[["driver", "=", null]], ["driver", "=", ""]],
    [{ route_date: ["timespan", "Last Week"] }, ["route_date", "Timespan", "last week"]],
  ]) {
    await bench.ok(TOOL, route({ filters, add_fields: "driver" }));
    expect(openRoutes(bench).settings).toEqual({ add_fields: ["driver"], filters: [row] });
    await bench.ok("undo_change");
  }
  const recent = route({ filters: [["route_date", "Timespan", "last 7 days"]] });
  expect(await bench.refused(TOOL, recent)).toContain("is not a Timespan");
});

test("a row's button and the Add button can use listview", async () => {
  const bench = await served();
  const code = "listview.refresh();";
  const request = route({ row_button: { label: "Go", code }, primary_action: code });
  await bench.ok(TOOL, request);
  const { settings, log } = openRoutes(bench);
  settings.button.action({});
  settings.primary_action();
  expect(log).toEqual([["refresh"], ["refresh"]]);
  expect(await bench.ok(TOOL, request)).toMatch(/^No change/);
});

test("settings that are made in a way that cannot be read are kept, and frozen ones are refused", async () => {
  const bench = await served({
    [ROUTE_LIST]: '$.extend(frappe.listview_settings, { "Van Route": { add_fields: ["van"] } });\n',
  });
  const request = route({ add_fields: ["driver"] });
  await bench.ok(TOOL, request);
  expect(openRoutes(bench).settings.add_fields).toEqual(["van", "driver"]);
  expect(await bench.ok(TOOL, request)).toMatch(/^No change/);

  bench.write(ROUTE_LIST, 'frappe.listview_settings["Van Route"] = Object.freeze({});\n');
  expect(await bench.refused(TOOL, request)).toContain("_list.js:1: These settings are frozen");
});

test("bulk actions whose labels have no Latin letters each get their own method", async () => {
  const bench = await served();
  const bulk_actions = [
    { label: "提交", server_code: "doc.submit()" },
    { label: "取消", server_code: "doc.cancel()" },
  ];
  const answer = await bench.ok(TOOL, route({ bulk_actions }));
  expect(new Set(answer.match(/def bulk_action_\w+/g)).size).toBe(2);
  expect(await bench.ok(TOOL, route({ bulk_actions }))).toMatch(/^No change/);
});
