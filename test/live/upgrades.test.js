import { beforeAll, describe, expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { sharedBench } from "../checks/rule-cases.js";
import { liveSite } from "./support/site.js";

// Run it on a site of each version. The fixes are made on the fixture's v15, as for a user who has not moved yet.
const site = await liveSite();
const shared = sharedBench();
const [{ REMOVED_NAMES, REMOVED_DOCTYPES }] = await importSource("framework/upgrades/names.ts");
const API = "apps/courier/courier/api.py";
const isV16 = site.version >= 16;

const REJECTED = /ValidationError|PermissionError/;
const ROUTE = '"Van Route"';

/** A query, the rows that it gives on v15, and what v16 does with it if that is not to reject it. */
const ON_BOTH = [
  [`frappe.db.get_value(${ROUTE}, {"van": van}, "sum(distance)")`, 30],
  [`frappe.db.get_value(${ROUTE}, {"van": "none"}, ["MAX(distance)"])`, null],
  [`frappe.get_value(${ROUTE}, {"van": van}, "min(distance) as low, count(*) as n", as_dict=True)`, { low: 10, n: 2 }],
  [`frappe.db.get_value(${ROUTE}, {"van": van}, "sum(distance - idx)")`, 28],
  [`frappe.db.get_value(${ROUTE}, [["van", "=", van], ["distance", ">", 0]], "sum(distance)")`, 30],
  [`frappe.db.get_values(${ROUTE}, {"van": van}, ["avg(distance)", "van"])`, [[15, "A"]]],
  [`frappe.qb.get_query(${ROUTE}, fields=["count(name) as n"]).run(as_dict=True)`, [{ n: 4 }]],
  [`frappe.get_all(${ROUTE}, {"van": "A"}, "sum(distance)")`, [{ "sum(distance)": 30 }]],
  [`frappe.get_all(${ROUTE}, fields=["count(distinct van) as n"], as_list=True)`, [[3]]],
  [
    `frappe.get_all(${ROUTE}, fields=["van", "sum(distance * idx) as d"], filters={"van": ["in", ["A", "B"]]}, group_by="van", order_by="d asc")`,
    [
      { van: "B", d: 5 },
      { van: "A", d: 30 },
    ],
  ],
  [`frappe.get_all(${ROUTE}, {"van": van, "route_date": [">=", "2026-01-02"]}, ["COUNT(*) as n"])`, [{ n: 1 }]],
  [`frappe.get_all(${ROUTE}, {"route_date": ["between", ["2026-01-01", "2026-01-02"]]}, ["count(*) n"])`, [{ n: 2 }]],
  [`sorted(frappe.get_list(${ROUTE}, ["distinct van"], as_list=True))`, [["A"], ["B"], ["C"]]],
  [`frappe.get_all(${ROUTE}, {"van": van}, ["Distinct(van) as v"])`, [{ v: "A" }]],
  [`frappe.get_all(${ROUTE}, pluck="distance", order_by="\`distance\` asc")`, [1, 5, 10, 20]],
  [`frappe.get_all(${ROUTE}, fields=["van", "distance"], filters={"van": "B"}, pluck="distance")`, [5], ["B"]],
  ['int(frappe.db.get_value("Depot Settings", {}, "allow_backorders"))', 1, /ProgrammingError/],
  [`frappe.get_doc(${ROUTE}, {"van": "B"}, ["van"]).distance`, 5, /TypeError/],
];

const ONLY_ON_V16 = [
  [`frappe.get_list(${ROUTE}, fields=["sum(distance) as d", "count(*) as n"])`, [{ d: 36, n: 4 }]],
  [`frappe.get_all(${ROUTE}, {"driver": ["!=", "Guest"]}, "sum(distance + idx) as d")`, [{ d: 40 }]],
  [
    `frappe.get_list(${ROUTE}, fields="van, max(distance)", filters={"van": van}, group_by="van", as_list=True)`,
    [["A", 20]],
  ],
];

/** Found, and left to be mended by hand. */
const BY_HAND = [
  [`frappe.get_all(${ROUTE}, {"van": "B"}, ["(distance + 1) as d"])`, [{ d: 6 }]],
  [`frappe.get_all(${ROUTE}, {"van": "B"}, ["\`tabVan Route\`.*"])[0].van`, "B"],
  [`frappe.get_all(${ROUTE}, pluck="van", order_by="abs(distance) asc", limit=1)`, ["C"]],
  [`frappe.get_all(${ROUTE}, pluck="van", group_by="van desc", order_by="van asc")`, ["A", "B", "C"]],
  [`len(frappe.get_all(${ROUTE}, [["ifnull(\`driver\`, '')", "=", ""]]))`, 4],
  [`len(frappe.get_all(${ROUTE}, {"van": ["in", "A", "B"]}))`, 2, /ValueError/],
  [`len(frappe.get_all(${ROUTE}, filters='{"van": "A"}'))`, 2, 0],
  [`frappe.db.count(${ROUTE}, {"route_date": ["!=", None]})`, 1, 3],
];

const ALL = [...ON_BOTH, ...ONLY_ON_V16, ...BY_HAND];
const original = `import frappe\n\n${ALL.map(([query], index) => `def q${index}(van):\n\treturn ${query}\n`).join("\n")}`;
let found, fixed;

const run = (module, query) =>
  site.python('scope = {}\nexec(module, scope)\nfrappe.parse_json(frappe.as_json([scope[name]("A")]))[0]', {
    module,
    name: `q${ALL.findIndex(([each]) => each === query)}`,
  });

async function expectChange(attempt, rows, onV16 = REJECTED) {
  if (isV16 && onV16 instanceof RegExp) await expect(attempt).rejects.toThrow(onV16);
  else expect(await attempt).toEqual(isV16 ? onV16 : rows);
}

beforeAll(async () => {
  await site.python(`
for van, distance, day in [("A", 10, "2026-01-01"), ("A", 20, "2026-01-02"), ("B", 5, "2026-01-03"), ("C", 1, None)]:
	route = frappe.get_doc(doctype="Van Route", van=van, distance=distance, route_date="2026-01-01").insert()
	route.db_set({"idx": 1, "route_date": day})
frappe.db.set_single_value("Depot Settings", "allow_backorders", 1)`);
  shared.reset();
  shared.write(API, original);
  found = await shared.ok("check_app", { target_version: 16, level: "warning" });
  await shared.ok("fix_findings", { target_version: 16, unsafe: true });
  fixed = shared.read(API);
});

describe.skipIf(site.version < 15)("queries", () => {
  test.for(ALL)("as written: %s", async ([query, rows, onV16]) => {
    expect(found).toContain(`api.py:${original.split("\n").indexOf(`\treturn ${query}`) + 1}: `);
    await expectChange(run(original, query), rows, onV16);
  });

  test.for(ONLY_ON_V16)("rewritten for v16 alone: %s", async ([query, rows]) => {
    if (isV16) expect(await run(fixed, query)).toEqual(rows);
    else await expect(run(fixed, query)).rejects.toThrow(/AttributeError|TypeError/);
  });

  test("the desk's request is rejected, and takes the dict on v16", async () => {
    const list = (field) =>
      site.python(`frappe.call("frappe.client.get_list", ${ROUTE}, fields=frappe.as_json([${field}]))`);
    await expectChange(list('"sum(distance) as d"'), [{ d: 36 }]);
    if (isV16) expect(await list('{"SUM": "distance", "as": "d"}')).toEqual([{ d: 36 }]);
  });

  test("a template's query is rejected", async () => {
    const template = `{{ frappe.db.get_value(${ROUTE}, {"van": "A"}, "count(name)") }}`;
    await expectChange(site.python("frappe.render_template(template, {})", { template }), "2");
  });
});

test.for(ON_BOTH)("rewritten for every version: %s", async ([query, rows]) => {
  expect(fixed).not.toContain(query);
  expect(await run(fixed, query)).toEqual(rows);
});

test("each removed name and DocType is there in the version before, and gone from its own", async () => {
  const judged = (table) => [...table].filter(([, { version }]) => version <= site.version + 1);
  const kept = (table) => judged(table).flatMap(([name, { version }]) => (version > site.version ? [name] : []));
  const [names, doctypes] = [REMOVED_NAMES, REMOVED_DOCTYPES].map((table) => judged(table).map(([name]) => name));
  const code = `
import importlib.util
def exists(path):
	owner, name = path.rsplit(".", 1)
	if owner == "frappe.db":
		return hasattr(frappe.db, name)
	module = importlib.import_module(owner)
	return hasattr(module, name) or (hasattr(module, "__path__") and importlib.util.find_spec(path) is not None)
[list(filter(exists, names)), [name for name in doctypes if frappe.db.exists("DocType", name)]]`;
  const [present, installed] = await site.python(code, { names, doctypes });
  expect(present).toEqual(kept(REMOVED_NAMES));
  expect(installed).toEqual(kept(REMOVED_DOCTYPES));
});
