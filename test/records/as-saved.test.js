import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { cli } from "../support/server.js";
import { APP, recordsServer } from "./support.js";

const ABOUT = { module: "Courier", modified: "2025-01-06 09:00:00.000000" };
const REPORT = { ...ABOUT, doctype: "Report", is_standard: "Yes", ref_doctype: "Van Route", add_total_row: 0 };
const SHEET = "courier/print_format/route_sheet/route_sheet";
const TRIPS = "courier/report/van_trips/van_trips";
const LOADS = "courier/report/van_loads/van_loads.json";
const QUERY = "select distance,\n\tdistanse from `tabVan Route`";
const json = (value) => `${JSON.stringify(value, null, 1)}\n`;

const FILES = {
  [`${SHEET}.json`]: json({
    ...ABOUT,
    doctype: "Print Format",
    name: "Route Sheet",
    doc_type: "Van Route",
    custom_format: 1,
  }),
  [`${SHEET}.html`]: "<h1>Tournée</h1>\n{% if doc.distance\n\tand doc.van %}\n{{ doc.distanse }}\n{% endif %}\n",
  [LOADS]: json({ ...REPORT, name: "Van Loads", report_type: "Query Report", query: QUERY }),
  [`${TRIPS}.json`]: json({ ...REPORT, name: "Van Trips", report_type: "Script Report" }),
  [`${TRIPS}.py`]: `import frappe\n\n\ndef execute(filters=None):\n\treturn ["Durée"], frappe.db.sql("""${QUERY}""")\n`,
  [`${TRIPS}.js`]:
    'frappe.query_reports["Van Trips"] = {\n\tonload: () => frappe.db.get_value("Van Route", "a", "distance"),\n};\n',
};

const SAVED = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "mixed line ends": (text) => text.replace("\n", "\r\n"),
  // Frappe cannot read JSON that has one.
  "a BOM": (text, path) => (path.endsWith(".json") ? text : `\uFEFF${text}`),
};

const timeless = (text) => text.replace(/\d{4}-\d\d-\d\d [\d:.]+|Undo id: \w+/g, "");

/** The answers of the tools on the files as they are saved, and the files afterwards. */
async function workedOn(save) {
  const server = await recordsServer(
    Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path, save(text, path)])),
  );
  const field = { doctype: "Van Route", field: "distance" };
  const answers = [await server.ok("check_app", { app: "courier" }), await server.ok("find_field_usages", field)];
  cli(server, ["check", "--app", "courier", "--write-baseline"]);
  const baseline = "apps/courier/frappewright-baseline.jsonl";
  answers.push(server.read(baseline));
  server.write(baseline, save(server.read(baseline), baseline));
  answers.push(await server.ok("check_app", { app: "courier" }));
  answers.push(await server.ok("rename_field", { ...field, to: "km" }));
  answers.push(await server.record("Report", "Van Loads", { add_total_row: 1 }));
  return {
    answers: answers.map(timeless),
    texts: Object.keys(FILES).map((path) => [path, timeless(server.text(path))]),
  };
}

test("templates, reports and a baseline give the same however they are saved, and stay saved so", async () => {
  const clean = await workedOn((text) => text);
  expect(clean.answers[0].match(/has no field "distanse"/g)).toHaveLength(3);
  expect(clean.answers[3]).toMatch(/no new findings/);
  for (const [name, save] of Object.entries(SAVED)) {
    const texts = clean.texts.map(([path, text]) => [path, save(text, path)]);
    expect(await workedOn(save), name).toEqual({ answers: clean.answers, texts });
  }
});

test("a key that holds NaN can be set", async () => {
  const server = await recordsServer({ [LOADS]: FILES[LOADS].replace('"add_total_row": 0', '"add_total_row": NaN') });
  await server.record("Report", "Van Loads", { add_total_row: 1 });
  expect(server.json(LOADS).add_total_row).toBe(1);
});

test("a fixture may be one record, and no list", async () => {
  const field = {
    doctype: "Custom Field",
    name: "Depot Order-dock",
    dt: "Depot Order",
    fieldname: "dock",
    fieldtype: "Data",
  };
  const server = await recordsServer({ "fixtures/dock.json": { ...field, insert_after: "status" } });
  expect(await server.ok("describe_doctype", { doctype: "Depot Order" })).toContain("dock: Data");
  await server.ok("update_doctype", {
    doctype: "Depot Order",
    app: "courier",
    change_fields: [{ fieldname: "dock", bold: 1 }],
  });
  expect(server.json("fixtures/dock.json")).toMatchObject({ ...field, bold: 1 });
});

test("valid JSON that is nested too deeply fails no tool through a fault", async () => {
  const deep = (text) => text.replace("{", `{"deep": ${"[".repeat(50_000)}${"]".repeat(50_000)},`);
  const server = await recordsServer({ [LOADS]: deep(FILES[LOADS]) });
  for (const path of [doctypeFile("courier", "van_route", ".json"), `${APP}/courier/custom/depot_order.json`])
    server.write(
      path,
      deep(server.read(path)).replace(
        '"fieldname"',
        `"options": ${"[".repeat(50_000)}${"]".repeat(50_000)}, "fieldname"`,
      ),
    );
  const calls = [
    ["check_app", { app: "courier" }],
    ["describe_doctype", { doctype: "Van Route", query: "van" }],
    ["find_field_usages", { doctype: "Van Route", field: "distance" }],
    ["write_record", { doctype: "Report", name: "Van Loads", values: { add_total_row: 1 } }],
    ["update_doctype", { doctype: "Van Route", properties: { track_changes: 1 } }],
  ];
  for (const call of calls)
    expect((await server.call(...call)).text, call[0]).not.toMatch(/fault of its own|rule-failed/);
});

test.each(["latin1", "utf16le"])("a template that is saved as %s gets a warning, and not silence", async (encoding) => {
  const bench = await recordsServer();
  bench.write(`${APP}/${SHEET}.json`, FILES[`${SHEET}.json`]);
  bench.write(`${APP}/${SHEET}.html`, Buffer.from(FILES[`${SHEET}.html`], encoding));
  const answer = await bench.ok("check_app", { paths: [`${APP}/${SHEET}.html`] });
  expect(answer).toMatch(/warning.*Save it as UTF-8/s);
});
