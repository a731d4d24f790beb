import { describe, expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { doctypeFile } from "../support/bench.js";
import { cli, served } from "../support/server.js";
import { HOOKS, ROUTE } from "./support.js";

const [{ FIELD_PROPERTIES }] = await importSource("framework/properties.ts");

const FRAPPE = "apps/frappe/frappe";
const release = (version) => ({ [`${FRAPPE}/__init__.py`]: `__version__ = "${version}"\n` });
const route = (request) => ({ doctype: "Van Route", dry_run: true, ...request });
const field = (values) => route({ add_fields: [{ fieldname: "extra", ...values }] });
const timespan = (value) => route({ filters: [["route_date", "Timespan", value]] });

const LATE_EDITS = [
  ["update_doctype", field({ placeholder: "Type here" })],
  ["update_doctype", field({ fieldtype: "Attach", make_attachment_public: 1 })],
  ...Object.entries({
    grid_page_length: 20,
    row_format: "Compressed",
    rows_threshold_for_grid_search: 5,
    protect_attached_files: 1,
    recipient_account_field: "van",
  }).map(([key, value]) => ["update_doctype", route({ properties: { [key]: value } })]),
  ["update_doctype", route({ doctype: "Depot Item", app: "courier", properties: { show_name_in_global_search: 1 } })],
  ["add_list_settings", timespan("last 90 days")],
  ["add_list_settings", timespan("next 7 days")],
];

const LATE_HOOKS = `scheduler_events = {"hourly_maintenance": ["a.b.c"], "daily_maintenance": ["a.b.d"]}
on_print_pdf = "a.b.c"
pdf_generator = "a.b.c"
sqlite_search = ["a.b.C"]
user_invitation = {"after_accept": ["a.b.c"]}
ignore_translatable_strings_from = ["frappe"]
`;

const versionFindings = async (bench) =>
  (await bench.ok("check_app", { app: "courier" })).match(/\[(invalid-schedule|hook-not-in-version)].*/g) ?? [];

describe("what late v15 has", () => {
  test.each([
    ["15.92", release("15.92.0")],
    ["a minor that was not seen", release("15.70.1")],
    [
      "an unknown minor",
      { "apps/frappe": null, "apps/courier/pyproject.toml": '[tool.bench.frappe-dependencies]\nfrappe = ">=15.0.0"' },
    ],
  ])("is accepted on %s, and what v16 alone has is not", async (_, files) => {
    const bench = await served({ ...files, [HOOKS]: LATE_HOOKS });
    for (const [tool, request] of LATE_EDITS) expect(await bench.ok(tool, request)).toContain("\n+");
    expect(await versionFindings(bench)).toEqual([]);
    expect(await bench.refused("update_doctype", field({ sticky: 1 }))).toContain("came in Frappe v16");
  });

  test("is refused and reported on 15.41", async () => {
    const bench = await served({ [HOOKS]: LATE_HOOKS });
    for (const [tool, request] of LATE_EDITS)
      expect(await bench.refused(tool, request)).toMatch(/late v15, and this is v15\.41|cannot set|not a Timespan/);
    expect(await versionFindings(bench)).toHaveLength(7);
  });

  test("a precision above the length is a fault only where Frappe certainly refuses it", async () => {
    const bench = await served();
    const request = field({ fieldtype: "Float", length: 2, precision: "4" });
    expect(await bench.ok("update_doctype", request)).toContain('"precision": "4"');
    bench.write(`${FRAPPE}/__init__.py`, '__version__ = "15.92.0"\n');
    expect(await bench.refused("update_doctype", request)).toContain("precision greater than its length");
  });

  test("NestedSet's after_insert is called if it exists, where Frappe cannot be seen", async () => {
    const bench = await served({ "apps/frappe": null });
    await bench.ok("add_controller_hook", {
      doctype: "Depot Zone",
      app: "depot",
      event: "after_insert",
      code: "print(1)",
    });
    expect(bench.read(doctypeFile("depot", "depot_zone", ".py"))).toContain('if hasattr(super(), "after_insert")');
  });
});

describe("the Frappe on disk has the last word", () => {
  const schema = (slug, fields) => ({
    [`${FRAPPE}/core/doctype/${slug}/${slug}.json`]: JSON.stringify({ name: slug, fields }),
  });
  const usual = [...FIELD_PROPERTIES].filter(([key, { since }]) => !since && key !== "fieldtype");
  const unheardOf = {
    ...release("15.70.0"),
    ...schema("docfield", [
      ...usual.map(([fieldname]) => ({ fieldname })),
      { fieldname: "fieldtype", fieldtype: "Select", options: "Data\nHologram" },
      { fieldname: "glow", fieldtype: "Select", options: "\nDim\nBright" },
    ]),
    ...schema("scheduled_job_type", [
      { fieldname: "frequency", fieldtype: "Select", options: "Daily\nEvery Fortnight" },
    ]),
    [`${FRAPPE}/custom/doctype/customize_form/customize_form.py`]: 'docfield_properties = {\n\t"glow": "Select",\n}\n',
    [`${FRAPPE}/utils/data.py`]:
      'def get_timespan_date_range(timespan):\n\tmatch timespan:\n\t\tcase "last decade":\n\t\t\tpass\n',
    [`${FRAPPE}/build.py`]: 'hooks = frappe.get_hooks("after_build")\n',
  };

  test("on properties, fieldtypes and timespans", async () => {
    const bench = await served(unheardOf);
    expect(await bench.ok("update_doctype", field({ fieldtype: "hologram", glow: "dim" }))).toMatch(
      /"Hologram"[^]*"Dim"/,
    );
    expect(await bench.refused("update_doctype", field({ glow: "Loud" }))).toContain("one of Dim, Bright");
    expect(await bench.refused("update_doctype", field({ placeholder: "Type here" }))).toContain("this is v15.70");
    const setter = route({
      doctype: "Depot Item",
      app: "courier",
      change_fields: [{ fieldname: "rate", glow: "Dim" }],
    });
    expect(await bench.ok("update_doctype", setter)).toContain("Depot Item-rate-glow");
    expect(await bench.ok("add_list_settings", timespan("last decade"))).toContain('"last decade"');
  });

  test("on frequencies and hooks", async () => {
    const hooks = 'scheduler_events = {"every_fortnight": ["a.b.c"]}\nafter_build = "a.b.c"\non_print_pdf = "a.b.c"\n';
    const bench = await served({ ...unheardOf, [HOOKS]: hooks });
    expect(await versionFindings(bench)).toEqual([expect.stringContaining("on_print_pdf")]);
  });

  test("unless --frappe-version names another release", async () => {
    const bench = await served(unheardOf);
    const fields = JSON.stringify([{ fieldname: "extra", placeholder: "Type here" }]);
    const statusOn = (version) =>
      cli(bench, ["update-doctype", "--doctype", "Van Route", "--add-fields", fields, "--frappe-version", version])
        .status;
    expect(["15", "15.41"].map(statusOn)).not.toContain(0);
    expect(statusOn("15.92")).toBe(0);
    expect(bench.read(ROUTE)).toContain('"placeholder": "Type here"');
  });
});

test("a table of a DocType that is no child is an error, unless the controller loads it", async () => {
  const bench = await served();
  const json = JSON.parse(bench.read(ROUTE));
  json.fields.push({ fieldname: "items", fieldtype: "Table", options: "Depot Item" });
  bench.write(ROUTE, JSON.stringify(json, null, 1));
  expect(await bench.ok("check_app", { app: "courier" })).toContain("error [invalid-field]");
  const controller =
    "from frappe.model.document import Document\n\nclass VanRoute(Document):\n\tdef load_from_db(self):\n\t\tpass\n";
  bench.write(doctypeFile("courier", "van_route", ".py"), controller);
  expect(await bench.ok("check_app", { app: "courier" })).toContain("warning [invalid-field]");
});
