import { expect, test } from "vitest";
import { served } from "../support/server.js";
import { editSchema, openOrders, openRoutes, ORDER_LIST, TODAY, USER } from "./desk.js";

const TOOL = "add_list_settings";

const FIELDS = [
  { fieldname: "cold", fieldtype: "Check" },
  { fieldname: "left_at", fieldtype: "Datetime" },
  { fieldname: "starts", fieldtype: "Time" },
  { fieldname: "kind", fieldtype: "Link", options: "DocType" },
];

// A filter, its click filter, values that match, and values that do not.
const CASES = [
  [["status", "=", "on the road"], "status,=,On the Road", ["On the Road"], ["Done", null]],
  [["status", "!=", "Done"], "status,!=,Done", ["Planned", null], ["Done"]],
  [["status", "in", ["Planned", "Done"]], "status,in,Planned,Done", ["Done"], ["On the Road", null]],
  [["status", "not in", "Planned,Done"], "status,not in,Planned,Done", ["On the Road", null], ["Done"]],
  [["driver", "=", ""], "driver,=,", ["", null], ["a"]],
  [["driver", "is", "set"], "driver,is,set", ["a"], ["", null]],
  [["driver", "is", "not set"], "driver,is,not set", ["", null], ["a"]],
  [["driver", "=", "User"], "driver,=,User", [USER], ["User", null]],
  [["driver", "in", ["a", "User"]], `driver,in,a,${USER}`, [USER, "a"], ["User"]],
  [["_assign", "like", "User"], "_assign,like,User", [`["${USER}"]`], ["[]", null]],
  [["kind", "=", "User"], "kind,in, User", ["User"], [USER]],
  [["cold", "=", true], "cold,=,1", [1], [0]],
  [["cold", "!=", "1"], "cold,=,0", [0], [1]],
  [["distance", ">=", "10"], "distance,>=,10", [10, 100], [9, 0]],
  [["stop_count", "=", 0], "stop_count,=,0", [0], [1]],
  [["stop_count", "in", "1,2"], "stop_count,in,1,2", [2], [0, 12]],
  [["distance", "Between", [1, 5]], "distance,>=,1|distance,<=,5", [1, 5], [0, 5.5]],
  [["route_date", "<", "Today"], "route_date,<,Today", ["2026-03-09", null], [TODAY]],
  [["route_date", ">=", "today"], "route_date,>=,Today", [TODAY], ["2026-03-09", null]],
  [["left_at", ">", "Today"], "left_at,>,Today", [`${TODAY} 00:00:01`], [`${TODAY} 00:00:00`, null]],
  [
    ["left_at", "between", ["2026-03-01", "Today"]],
    `left_at,>=,2026-03-01|left_at,<=,${TODAY} 23:59:59`,
    [`${TODAY} 18:00:00`],
    ["2026-03-11 00:00:00", null],
  ],
  [["starts", ">", "09:30:00"], "starts,>,09:30:00", ["10:00:00"], ["9:00:00", null]],
  [["van", "like", "a.b"], "van,like,%a.b%", ["xA.By"], ["aXb", null]],
  [["van", "like", "V_/%"], "van,like,V_/%", ["v1/2"], ["xv1/", "v/"]],
  [["van", "not like", "%old"], "van,not like,%old", ["older", null], ["Gold"]],
  [["van", "=", "Big, red"], "van,=,Big, red", ["Big, red"], ["Big"]],
  [["van", "=", "Ann's &amp;"], "van,=,Ann&#39;s &amp;amp;", ["Ann's &amp;"], ["Ann"]],
  [["van", "=", "a|b"], "van,is,set", ["a|b"], ["a"]],
  [["van", "not in", ["a,b", "c"]], "name,is,set", ["a"], ["a,b"]],
];

test("a condition holds for the rows that its click filter finds", async () => {
  const bench = await served();
  editSchema(bench, "courier", "van_route", (schema) => schema.fields.push(...FIELDS));
  for (const [filter, click, matching, others] of CASES) {
    const answer = await bench.ok(TOOL, {
      doctype: "Van Route",
      indicators: [{ label: "A", color: "Light Blue", filters: [filter] }],
    });
    const desk = openRoutes(bench);
    const pills = (values) => values.map((value) => desk.pill({ [filter[0]]: value }));
    expect(pills(matching), click).toEqual(matching.map(() => ["A", "light-blue", click]));
    expect(pills(others), click).toEqual(others.map(() => undefined));
    expect(answer.includes("cannot carry"), click).toBe(/^(van|name),is/.test(click));
    expect(answer.includes("rows with no"), click).toBe(click === "route_date,<,Today");
    expect(answer).not.toContain("[list-");
    await bench.ok("undo_change");
  }
});

test.for([
  [{ docstatus: 0 }, true, undefined],
  [{ docstatus: ["!=", 1] }, true, true],
  [{ docstatus: ["<", 2] }, true, undefined],
  [{ docstatus: 1 }, undefined, undefined],
  [{ status: "Cancelled" }, undefined, true],
  [{ priority: "Normal" }, undefined, undefined],
])("the flags for %j", async ([filters, draft, cancelled]) => {
  const bench = await served();
  await bench.ok(TOOL, { doctype: "Depot Order", indicators: [{ label: "A", color: "red", filters }] });
  const { has_indicator_for_draft, has_indicator_for_cancelled } = openOrders(bench).settings;
  expect([has_indicator_for_draft, has_indicator_for_cancelled]).toEqual([draft, cancelled]);
});

test.for(["depot", "courier"])("from %s, the drafts that no indicator matches still show Draft", async (app) => {
  const bench = await served();
  const request = {
    doctype: "Depot Order",
    app,
    indicators: [{ label: "Big", color: "red", filters: { docstatus: 0, total: [">", 9] } }],
  };
  await bench.ok(TOOL, request);
  const { pill } = openOrders(bench);
  const docs = [
    { docstatus: 0, total: 10 },
    { docstatus: 0, priority: "Urgent" },
    { docstatus: 1, priority: "Urgent" },
  ];
  expect(docs.map((doc) => pill(doc)[0])).toEqual(["Big", "Draft", "Urgent"]);
  expect(await bench.ok(TOOL, request)).toMatch(/^No change/);
});

test("indicators keep their order across calls, and the latest for a condition wins", async () => {
  const bench = await served();
  const over = (limit, color = "red") => ({ label: `Over ${limit}`, color, filters: { distance: [">", limit] } });
  const add = (...indicators) => bench.ok(TOOL, { doctype: "Van Route", indicators });
  await add(over(100));
  await add(over(100), over(10));
  expect([500, 50].map((distance) => openRoutes(bench).pill({ distance })[0])).toEqual(["Over 100", "Over 10"]);
  for (const color of ["blue", "red"]) {
    expect(await add(over(100, color))).toContain("no longer reached");
    expect(openRoutes(bench).pill({ distance: 500 })[1]).toBe(color);
  }
});

test("an indicator that states would always hide is refused, and one that they partly hide is warned of", async () => {
  const bench = await served();
  editSchema(bench, "courier", "van_route", (schema) => (schema.states = [{ title: "Done", color: "Green" }]));
  const on = (status) => ({ doctype: "Van Route", indicators: [{ label: "A", color: "red", filters: { status } }] });
  expect(await bench.refused(TOOL, on("Done"))).toMatch(/status is Done: the states.*properties\.states/);
  const partly = await bench.ok(TOOL, on(["in", ["Done", "Planned"]]));
  expect(partly).toMatch(/will not show while status is Done[^]*Workflow/);
  expect(partly).not.toContain("[list-");
  expect(await bench.ok(TOOL, on("Planned"))).not.toContain("states");
});

test("it says whose pills a new indicator hides, and how to reach drafts", async () => {
  const bench = await served();
  const indicators = [{ label: "Mine", color: "red", filters: { owner: "User" } }];
  const answer = await bench.ok(TOOL, { doctype: "Depot Order", app: "courier", indicators });
  expect(answer).toContain(`no longer shows the status that it got from ${ORDER_LIST}`);
  expect(answer).toContain('["docstatus", "=", 0]');
  expect(await bench.ok(TOOL, { doctype: "Van Route", indicators })).not.toMatch(/no longer shows|docstatus/);
  bench.write("apps/depot", null);
  expect(await bench.ok(TOOL, { doctype: "Depot Transfer", app: "courier", indicators })).toContain(
    "If Depot Transfer is submittable",
  );
});
