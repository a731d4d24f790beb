import { describe, expect, test } from "vitest";
import { sharedBench } from "../checks/rule-cases.js";
import { ABORTING, observedOn, SUCCEEDING } from "./observed.js";
import { APP, commitAll, custom, customFields, doctype, lay, merged, printFormat, verdictsIn } from "./states.js";

const shared = sharedBench();

async function preview({ before, after, release }) {
  shared.reset();
  if (release) shared.write("apps/frappe/frappe/__init__.py", `__version__ = "${release}"\n`);
  lay(shared.path(""), {}, before);
  commitAll(shared.path(APP));
  lay(shared.path(""), before, after);
  return shared.ok("preview_migration", { app: "courier" });
}

async function expectVerdicts(_, change) {
  const answer = await preview(change);
  expect(verdictsIn(answer), answer).toEqual(change.says);
  expect(answer).toContain(change.words ?? "One bench migrate");
}

describe("what is seen on a site", () => {
  test.each(Object.entries({ ...SUCCEEDING, ...ABORTING }))("%s", expectVerdicts);

  test("validate=False aborts on v14", async () => {
    const change = observedOn(14).aborting["a table renamed with validate=False"];
    expect(verdictsIn(await preview({ ...change, release: "14.81.4" }))).toEqual(change.says);
  });

  test("all at once, worst first", async () => {
    const all = [...Object.values(ABORTING), ...Object.values(SUCCEEDING)];
    const [before, after] = ["before", "after"].map((state) => merged(all.map((change) => change[state])));
    const verdicts = verdictsIn(await preview({ before, after }));
    expect(verdicts.toSorted()).toEqual(all.flatMap(({ says }) => says).sort());
    const outcomes = verdicts.map((verdict) => verdict.split(" ")[0]);
    expect([...new Set(outcomes)]).toEqual(["aborts", "loses", "blocks", "skips", "also"]);
  });
});

const VAN = { van: "Data" };
const select = (options) => ({ fieldtype: "Select", options });
const link = (options) => ({ fieldtype: "Link", options });
const trip = (before, after, says, rest = {}, words) => ({
  before: doctype("Trip", before),
  after: { ...doctype("Trip", after), ...rest },
  says,
  words,
});
const onItem = (before, after, says, words) => ({ before, after, says, words });
const setup = (fields, hooks = "") => ({
  "hooks.py": `required_apps = ["depot"]\nafter_install = "courier.setup.install"\n${hooks}`,
  "setup.py": `
    from frappe.custom.doctype.custom_field.custom_field import create_custom_fields

    FIELDS = {"Depot Item": ${JSON.stringify(customFields("Depot Item", fields))}}

    def install():
        create_custom_fields(FIELDS)`,
});

describe("harmless changes", () => {
  test.each(
    Object.entries({
      "labels, new fields and layout": trip(
        { ...VAN, more: "Section Break" },
        { van: { label: "Lorry" }, zone: "Int" },
        [],
      ),
      "wider types": trip(
        { a: "Int", b: "Data", c: "Date", d: select("A"), e: link("User") },
        { a: "Float", b: "Text", c: "Datetime", d: "Data", e: "Data" },
        [],
      ),
      "a new option, and a looser field": trip(
        { a: select("A"), b: { reqd: 1, unique: 1 } },
        { a: select("A\nB"), b: { length: 200 } },
        [],
      ),
      "a new unique field that starts as NULL": trip(VAN, { ...VAN, code: { unique: 1 } }, []),
      "a new DocType": { before: {}, after: doctype("Trip", { van: { reqd: 1, unique: 1 } }), says: [] },
      "a required field that a patch fills": trip(
        VAN,
        { van: { reqd: 1 } },
        [],
        { post: { fill: 'frappe.db.set_value("Trip", {"van": None}, "van", "A")' } },
        "courier.patches.fill (after the sync)",
      ),
      "an option that a patch replaces": trip({ van: select("A\nB") }, { van: select("A") }, [], {
        post: { fill: "frappe.db.sql(\"update tabTrip set van = 'A'\")" },
      }),
      "a Link whose records a patch makes": trip(VAN, { van: link("Role") }, [], {
        post: { seed: 'frappe.get_doc({"doctype": "Role", "role_name": "A"}).insert()' },
      }),
      "a rename by SQL": trip(VAN, { lorry: "Data" }, [], {
        post: { copy: 'frappe.db.sql("update tabTrip set lorry = van")' },
      }),
      "an early patch that reloads": trip(VAN, { ...VAN, zone: "Data" }, [], {
        pre: { fill: 'frappe.reload_doctype("Trip")\nfrappe.db.sql("update `tabTrip` set zone = van")' },
      }),
      "a field that becomes a Custom Field": trip({ ...VAN, zone: "Data" }, VAN, [], custom("Trip", { zone: "Data" })),
      "a Custom Field that moves to the fixtures": onItem(
        custom("Depot Item", VAN),
        { "fixtures/custom_field.json": customFields("Depot Item", VAN) },
        [],
      ),
      "a patch on a Custom Field that the site has": onItem(
        custom("Depot Item", VAN),
        { ...custom("Depot Item", VAN), post: { fill: 'frappe.db.sql("update `tabDepot Item` set van = name")' } },
        [],
      ),
      "a Property Setter that a patch deletes": {
        before: { ...doctype("Trip", VAN), ...custom("Trip", {}, [["van", "hidden", "1"]]) },
        after: {
          ...doctype("Trip", VAN),
          post: { show: 'frappe.db.delete("Property Setter", {"doc_type": "Trip", "field_name": "van"})' },
        },
        says: [],
      },
      "a Property Setter whose value the schema now has": {
        before: { ...doctype("Trip", VAN), ...custom("Trip", {}, [["van", "reqd", "1"]]) },
        after: doctype("Trip", { van: { reqd: 1 } }),
        says: [],
      },
      "a record with a later modified": onItem(
        printFormat("Slip"),
        printFormat("Slip", { html: "New", modified: "2026-01-01 00:00:00" }),
        [],
      ),
      "a patch that is only formatted": onItem(
        { post: { once: "frappe.db.set_default('a','b')" } },
        { post: { once: '"""Why."""\n# How.\nfrappe.db.set_default(\n  "a",\n  "b",\n)' } },
        [],
      ),
      "a DocType renamed with its links": {
        before: { ...doctype("Trip", VAN), ...doctype("Log", { trip: link("Trip") }) },
        after: {
          ...doctype("Tour", VAN),
          ...doctype("Log", { trip: link("Tour") }),
          pre: { tour: 'frappe.rename_doc("DocType", "Trip", "Tour")' },
        },
        says: [],
      },
      "a DocType that a patch deletes": onItem(
        doctype("Trip", VAN),
        { post: { drop: 'frappe.delete_doc("DocType", "Trip")' } },
        [],
      ),
      "a field in code that after_migrate runs": onItem(
        setup({}),
        setup(VAN, 'after_migrate = "courier.setup.install"'),
        [],
      ),
      "a field in code that a new line runs": onItem(
        setup({}),
        { ...setup(VAN), "patches.txt": "execute:from courier.setup import install; install() #2" },
        [],
      ),
    }),
  )("%s", expectVerdicts);
});

describe("other faults", () => {
  test.each(
    Object.entries({
      "a patch that mends values too late": trip(
        VAN,
        { van: "Int" },
        ["aborts column-conversion-fails"],
        { post: { mend: 'frappe.db.sql("update tabTrip set van = 0")' } },
        "runs after the column changes",
      ),
      "a patch that only speaks of the field": trip(
        VAN,
        { van: { reqd: 1 } },
        ["blocks required-over-stored-documents"],
        { post: { other: '"""Fills van of Trip."""\nfrappe.db.sql("select 1")' } },
      ),
      "a patch for another DocType": trip(VAN, { lorry: "Data" }, ["loses field-renamed-without-patch"], {
        post: { other: 'frappe.db.sql("update tabTour set lorry = van")' },
      }),
      "renames in a loop": trip(
        { a: "Data", b: "Int" },
        { c: "Data", d: "Int" },
        ["loses field-renamed-without-patch", "also rename-breaks-saved-reports"],
        { post: { some: 'for old, new in {"a": "c"}.items():\n    rename_field("Trip", old, new)' } },
        "b seems to be renamed to d",
      ),
      "a removed field, and an unlike new one": trip({ ...VAN, zone: "Data" }, { ...VAN, load: "Float" }, [
        "loses field-removed",
      ]),
      "a field that becomes virtual": trip(VAN, { van: { is_virtual: 1 } }, ["loses field-change-loses-values"]),
      "a Link to another DocType": trip({ van: link("User") }, { van: link("Role") }, ["blocks stored-values-invalid"]),
      "a Custom Field's type": onItem(
        custom("Depot Item", VAN),
        custom("Depot Item", { van: "Int" }),
        ["aborts column-conversion-fails"],
        "custom/depot_item.json:",
      ),
      "a Custom Field of a DocType that is not here": onItem(
        custom("Customer", VAN),
        custom("Customer", { van: { unique: 1 } }),
        ["aborts unique-over-stored-values"],
      ),
      "an option that a Property Setter removes": onItem(
        {},
        custom("Van Route", {}, [["status", "options", "Planned\nDone"]]),
        ["blocks stored-values-invalid"],
        '"On the Road"',
      ),
      "a custom/ file that migrate skips": onItem(
        {},
        custom("Depot Item", { van: { reqd: 1 } }, [], { sync_on_migrate: 0 }),
        ["skips custom-file-skipped"],
      ),
      "a removed DocType": onItem(doctype("Trip", VAN), {}, ["loses doctype-removed"], "trip.json (deleted)"),
      "a DocType that becomes a Single": onItem(doctype("Trip", VAN), doctype("Trip", VAN, { issingle: 1 }), [
        "loses doctype-kind-changed",
      ]),
      "a field in code that only an install runs": onItem(setup({}), setup(VAN), ["skips field-only-on-install"]),
      "a field that only a patch makes": onItem(
        {},
        { post: { make: 'create_custom_field("Depot Item", {"fieldname": "van"})' } },
        ["also field-only-in-patch"],
      ),
      "a patch that is not listed": onItem({}, { "patches/stray.py": "def execute(): ..." }, [
        "skips patch-not-listed",
      ]),
      "only a new line's missing module": onItem(
        { "patches.txt": "courier.old" },
        { "patches.txt": "courier.old\ncourier.new" },
        ["aborts unresolved-patch"],
        "patches.txt:2",
      ),
      "a broken schema is no removed DocType": trip(VAN, VAN, ["aborts unreadable-file"], {
        "courier/doctype/trip/trip.json": "{",
      }),
      "a broken custom/ file is no removed field": onItem(
        custom("Depot Item", VAN),
        { "courier/custom/depot_item.json": "{" },
        ["aborts unreadable-file"],
      ),
    }),
  )("%s", expectVerdicts);
});

describe("what depends on the release", () => {
  const rounded = trip({ load: "Float" }, { load: { fieldtype: "Float", precision: "1" } });
  const report = { "courier/report/loads/loads.json": { doctype: "Report", name: "Loads" } };
  test.each([
    ["a lower precision on early v15", { ...rounded, release: "15.41.0", says: [] }],
    ["a lower precision on late v15", { ...rounded, release: "15.92.0", says: ["loses precision-rounds-values"] }],
    ["a removed DocType on v14", { ...onItem(doctype("Trip", VAN), {}, ["skips doctype-removed"]), release: "14.0.0" }],
    ["a removed report on v15", onItem(report, {}, ["skips record-stays"])],
    ["a removed report on v16", { ...onItem(report, {}, []), release: "16.0.0" }],
  ])("%s", expectVerdicts);
});
