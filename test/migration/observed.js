import { custom, customFields, doctype, MODIFIED, printFormat } from "./states.js";

// Changes whose effect the live tests see on a site. Each has DocTypes of its own, so that one migrate serves many.
// `stored` is Python that fills the site before; `then` is Python that looks afterwards, and what it must give.

const VAN = { van: "Data" };
const RENAMED = { lorry: { label: "van" } };
const CHILD = { istable: 1 };
const SINGLE = { issingle: 1 };
const table = (options) => ({ fieldtype: "Table", options });
const link = (options) => ({ fieldtype: "Link", options });
const REPORTS = "also rename-breaks-saved-reports";

function changed(name, before, after, rest, keys) {
  const { pre, post, ...others } = rest;
  return { before: doctype(name, before, keys), after: { ...doctype(name, after, keys), pre, post }, ...others };
}

function tableRenamed(name, patch, says, rows) {
  const [child, other] = [`${name} Row`, `${name} Twin`];
  const rest = { ...doctype(child, VAN, CHILD), ...doctype(other, { stops: table(child) }) };
  const post = patch && { [child.toLowerCase().replaceAll(" ", "_")]: patch };
  return {
    before: { ...rest, ...doctype(name, { stops: table(child) }) },
    after: { ...rest, ...doctype(name, { halts: table(child) }), post },
    says,
    stored: `put("${name}", stops=[{"van": "A"}]); put("${other}", stops=[{"van": "B"}])`,
    then: [`[len(doc("${name}").halts), len(doc("${other}").stops)]`, rows],
  };
}

function customRenamed(name, post, says, seen) {
  return {
    before: { ...doctype(name, { note: "Data" }), ...custom(name, VAN) },
    after: { ...doctype(name, { note: "Data" }), ...custom(name, RENAMED), post },
    says,
    stored: `put("${name}", van="A")`,
    then: [`[has("${name}", "van"), doc("${name}").lorry]`, seen],
  };
}

const unsavable = (name, before, after, value, rule, error) =>
  changed(
    name,
    { van: before },
    { van: after },
    {
      says: [`blocks ${rule}`],
      stored: `put("${name}", van=${value})`,
      then: [`saving("${name}")`, error],
    },
  );

export const SUCCEEDING = {
  "a field renamed with no patch": changed("Bare", VAN, RENAMED, {
    says: ["loses field-renamed-without-patch"],
    stored: 'put("Bare", van="A")',
    then: ['frappe.db.sql("select van, lorry from tabBare")', [["A", null]]],
  }),
  "rename_field after the sync copies, and breaks a saved report": changed("Late", VAN, RENAMED, {
    post: { late: 'rename_field("Late", "van", "lorry")' },
    says: [REPORTS],
    stored: `put("Late", van="A"); put("Report", report_name="Saved", ref_doctype="Late", report_type="Report Builder", is_standard="No", json='{"fields": [["van", "Late"]]}')`,
    then: ['[doc("Late").lorry, "lorry" in frappe.db.get_value("Report", "Saved", "json")]', ["A", false]],
  }),
  "rename_field after a patch has rewritten the saved reports, with a site's own customisations": changed(
    "Tidy",
    VAN,
    RENAMED,
    {
      post: {
        tidy: `
        frappe.db.set_value("Report", "Tidied", "json", '{"fields": [["lorry", "Tidy"]]}')
        rename_field("Tidy", "van", "lorry")`,
      },
      says: [],
      stored: `
put("Report", report_name="Tidied", ref_doctype="Tidy", report_type="Report Builder", is_standard="No", json='{"fields": [["van", "Tidy"]]}')
put("Custom Field", dt="Tidy", fieldname="why", label="Why", insert_after="van", depends_on="van")
frappe.make_property_setter({"doctype": "Tidy", "fieldname": "van", "property": "bold", "value": "1"})`,
      then: [
        `[
    "lorry" in frappe.db.get_value("Report", "Tidied", "json"),
    frappe.db.get_value("Property Setter", {"doc_type": "Tidy"}, "field_name"),
    *frappe.db.get_value("Custom Field", "Tidy-why", ["insert_after", "depends_on"]),
]`,
        [true, "lorry", "lorry", "van"],
      ],
    },
  ),
  "rename_field for a Single": changed(
    "Lone",
    VAN,
    RENAMED,
    {
      post: { lone: 'rename_field("Lone", "van", "lorry")' },
      says: [],
      stored: 'frappe.get_single("Lone").update({"van": "A"}).save()',
      then: ['frappe.get_single("Lone").lorry', "A"],
    },
    SINGLE,
  ),
  "rename_field for a child DocType": changed(
    "Leaf",
    VAN,
    RENAMED,
    {
      post: { leaf: 'rename_field("Leaf", "van", "lorry")' },
      says: [REPORTS],
      stored: `frappe.db.sql("insert into tabLeaf (name, van) values ('one', 'A')")`,
      then: ['frappe.db.sql("select lorry from tabLeaf")', [["A"]]],
    },
    CHILD,
  ),
  "rename_field before the sync": changed("Early", VAN, RENAMED, {
    pre: { early: 'rename_field("Early", "van", "lorry")' },
    says: ["loses patch-in-wrong-section", REPORTS],
    stored: 'put("Early", van="A")',
    then: ['[doc("Early").lorry, frappe.db.count("Patch Log", {"patch": "courier.patches.early"})]', [null, 1]],
  }),
  "a table renamed with no patch": tableRenamed("Grid", undefined, ["loses field-renamed-without-patch"], [0, 1]),
  "a table given to rename_field": tableRenamed(
    "Mesh",
    'rename_field("Mesh", "stops", "halts")',
    ["loses table-rename-misses-rows"],
    [0, 1],
  ),
  "a table renamed with validate=False": {
    ...tableRenamed(
      "Net",
      'rename_field("Net", "stops", "halts", validate=False)',
      ["loses table-rename-misses-rows"],
      [1, 0],
    ),
    abortsOn14: {
      says: ["aborts table-rename-misses-rows"],
      error: /unexpected keyword argument 'validate'/,
      then: undefined,
    },
  },
  "a table whose rows a patch moves": tableRenamed(
    "Web",
    'frappe.db.set_value("Web Row", {"parenttype": "Web", "parentfield": "stops"}, "parentfield", "halts")',
    [],
    [1, 1],
  ),
  "a Single's field renamed with no patch": changed(
    "Solo",
    VAN,
    RENAMED,
    {
      says: ["loses field-renamed-without-patch"],
      stored: 'frappe.get_single("Solo").update({"van": "A"}).save()',
      then: ['frappe.get_single("Solo").save()\n"van" in frappe.db.get_singles_dict("Solo")', false],
    },
    SINGLE,
  ),
  "a Single's new default": changed(
    "Sole",
    VAN,
    { ...VAN, zone: { default: "North" } },
    {
      says: ["skips single-default-not-applied"],
      stored: 'frappe.get_single("Sole").update({"van": "A"}).save()',
      then: ['frappe.get_single("Sole").zone', null],
    },
    SINGLE,
  ),
  "a Custom Field renamed with no patch": customRenamed(
    "Extra",
    undefined,
    ["loses field-renamed-without-patch", "skips customisation-stays"],
    [true, null],
  ),
  "a Custom Field given to rename_field alone": customRenamed(
    "Spare",
    { spare: 'rename_field("Spare", "van", "lorry")' },
    ["loses patch-before-custom-field", "skips customisation-stays", REPORTS],
    [true, null],
  ),
  "a DocType renamed with no patch": {
    before: doctype("Cart", { axle: "Data" }),
    after: doctype("Wagon", { axle: "Data" }),
    says: ["loses doctype-renamed-without-patch"],
    stored: 'put("Cart", axle="A")',
    then: ['[frappe.db.count("Wagon"), len(frappe.db.sql("select name from tabCart"))]', [0, 1]],
  },
  "a DocType renamed before the sync, and a file that keeps its old name": {
    before: { ...doctype("Boat", { hull: "Data" }), ...doctype("Pier", { boat: link("Boat") }) },
    after: {
      ...doctype("Ship", { hull: "Data" }),
      ...doctype("Pier", { boat: link("Boat"), note: "Data" }),
      pre: { ship: 'frappe.rename_doc("DocType", "Boat", "Ship")' },
    },
    says: ["blocks link-to-removed-doctype"],
    stored: 'put("Pier", boat=put("Boat", hull="A").name)',
    then: [
      '[doc("Ship").hull, frappe.get_meta("Pier").get_options("boat"), saving("Pier") is None]',
      ["A", "Boat", false],
    ],
  },
  "Float to Int": changed(
    "Round",
    { van: "Float" },
    { van: "Int" },
    {
      says: ["loses field-change-loses-values"],
      stored: 'put("Round", van=2.6)',
      then: ['doc("Round").van', 3],
    },
  ),
  "Data to Int, after a patch has mended the values": changed(
    "Mended",
    VAN,
    { van: "Int" },
    {
      pre: { mended: `frappe.db.sql("update tabMended set van = '0' where van not regexp '^[0-9]+$'")` },
      says: [],
      stored: 'put("Mended", van="abc")',
      then: ['doc("Mended").van', 0],
    },
  ),
  "Data to Link": unsavable("Dangle", "Data", link("User"), '"nobody"', "stored-values-invalid", "LinkValidationError"),
  "a shorter length": unsavable(
    "Short",
    "Data",
    { length: 70 },
    '"x" * 100',
    "stored-values-invalid",
    "CharacterLengthExceededError",
  ),
  "an option removed": unsavable(
    "Choice",
    { fieldtype: "Select", options: "A\nB" },
    { fieldtype: "Select", options: "A" },
    '"B"',
    "stored-values-invalid",
    "ValidationError",
  ),
  "newly required": unsavable("Must", "Data", { reqd: 1 }, "None", "required-over-stored-documents", "MandatoryError"),
  "newly required by a Property Setter": {
    before: doctype("Bound", VAN),
    after: { ...doctype("Bound", VAN), ...custom("Bound", {}, [["van", "reqd", "1"]]) },
    says: ["blocks required-over-stored-documents"],
    stored: 'put("Bound")',
    then: ['saving("Bound")', "MandatoryError"],
  },
  "new required fields that start with a value": changed(
    "Filled",
    VAN,
    { ...VAN, zone: { reqd: 1, default: "North" }, load: { fieldtype: "Int", reqd: 1 } },
    {
      says: [],
      stored: 'put("Filled")',
      then: ['saving("Filled")', null],
    },
  ),
  "customisations taken out of custom/ and the fixtures": {
    before: {
      ...doctype("Kept", VAN),
      ...custom("Kept", { zone: "Data" }, [["van", "label", "Lorry"]]),
      "fixtures/kept.json": customFields("Kept", { load: "Int" }),
    },
    after: doctype("Kept", VAN),
    says: Array(3).fill("skips customisation-stays"),
    then: [
      '[has("Kept", "zone"), has("Kept", "load"), frappe.get_meta("Kept").get_label("van")]',
      [true, true, "Lorry"],
    ],
  },
  "a Custom Field that a patch deletes": {
    before: { ...doctype("Gone", VAN), ...custom("Gone", { zone: "Data" }) },
    after: { ...doctype("Gone", VAN), post: { gone: 'frappe.delete_doc_if_exists("Custom Field", "Gone-zone")' } },
    says: [],
    then: ['[has("Gone", "zone"), frappe.db.has_column("Gone", "zone")]', [false, true]],
  },
  "files changed without raising modified": {
    ...Object.fromEntries(
      Object.entries({ before: "Old", after: "New" }).map(([state, label]) => [
        state,
        {
          ...doctype("Stale", { van: { label } }),
          ...custom("Stale", { zone: { label, modified: MODIFIED } }),
          "fixtures/stale.json": customFields("Stale", { load: { label, modified: MODIFIED } }),
          ...printFormat("Stale Slip", { html: label }),
        },
      ]),
    ),
    says: ["skips record-not-newer"],
    then: [
      '[*map(frappe.get_meta("Stale").get_label, ["van", "zone", "load"]), frappe.db.get_value("Print Format", "Stale Slip", "html")]',
      ["New", "New", "New", "Old"],
    ],
  },
  "a record whose file is deleted": {
    before: printFormat("Old Slip"),
    after: {},
    says: ["skips record-stays"],
    then: ['frappe.db.count("Print Format", {"name": "Old Slip"})', 1],
  },
  "patches edited after they ran": {
    before: {
      post: {
        same_line: 'frappe.db.set_default("same_line", "1")',
        new_line: 'frappe.db.set_default("new_line", "1")',
      },
    },
    after: {
      post: {
        same_line: 'frappe.db.set_default("same_line", "2")',
        "new_line #2": 'frappe.db.set_default("new_line", "2")',
      },
    },
    says: ["skips patch-edited-after-run"],
    then: ['[frappe.db.get_default("same_line"), frappe.db.get_default("new_line")]', ["1", "2"]],
  },
  "a fixture with one role's permissions": {
    before: doctype("Shut", VAN),
    after: {
      ...doctype("Shut", VAN),
      "fixtures/shut.json": [{ doctype: "Custom DocPerm", name: "shut", parent: "Shut", role: "Translator", read: 1 }],
    },
    says: ["also fixture-replaces-permissions"],
    then: ['[row.role for row in frappe.get_meta("Shut").permissions]', ["Translator"]],
  },
  // Last, as its patch syncs the custom/ files of the others too.
  "a Custom Field that a patch syncs, renames and deletes": customRenamed(
    "Moved",
    {
      moved: `
        sync_customizations("courier")
        rename_field("Moved", "van", "lorry")
        frappe.delete_doc_if_exists("Custom Field", "Moved-van")`,
    },
    [REPORTS],
    [false, "A"],
  ),
};

const refused = (name, before, after, values, rule, error) =>
  changed(
    name,
    { van: before },
    { van: after },
    {
      says: [`aborts ${rule}`],
      stored: values
        .map(
          (value, index) => `frappe.db.sql("insert into tab${name} (name, van) values ('${index}', %s)", [${value}])`,
        )
        .join("\n"),
      error,
    },
  );

const CONVERSION = "column-conversion-fails";
const UNIQUE = "unique-over-stored-values";
const NOT_A_NUMBER = /Truncated incorrect|Incorrect integer|Data truncated|Invalid use of NULL/;

/** `error` is what migrate stops with. */
export const ABORTING = {
  'Data to Int, with "abc"': {
    ...refused("Word", "Data", "Int", ['"abc"'], CONVERSION, NOT_A_NUMBER),
    then: [
      '[frappe.db.sql("select van from tabWord")[0][0], frappe.db.get_value("DocField", {"parent": "Word"}, "fieldtype")]',
      ["abc", "Int"],
    ],
  },
  'Data to Int, with ""': refused("Blank", "Data", "Int", ['""'], CONVERSION, NOT_A_NUMBER),
  'Data to Int, with "2.6"': refused("Part", "Data", "Int", ['"2.6"'], CONVERSION, NOT_A_NUMBER),
  "Data to Int, with NULL": refused("Void", "Data", "Int", ["None"], CONVERSION, NOT_A_NUMBER),
  "Data to Date": refused("Day", "Data", "Date", ['"soon"'], CONVERSION, /Incorrect date/),
  "Text to Data": refused("Long", "Text", "Data", ['"x" * 300'], CONVERSION, /too long|truncated/),
  "unique, with two cases": refused("Twice", "Data", { unique: 1 }, ['"a"', '"A"'], UNIQUE, /non-unique/),
  "unique, with two empty strings": refused("Empty", "Data", { unique: 1 }, ['""', '""'], UNIQUE, /non-unique/),
  "a new unique field with a default": changed(
    "Same",
    VAN,
    { ...VAN, code: { unique: 1, default: "X" } },
    {
      says: [`aborts ${UNIQUE}`],
      stored: 'put("Same"); put("Same")',
      error: /non-unique/,
    },
  ),
  "a patch that fills a new field before the sync": changed(
    "Soon",
    VAN,
    { ...VAN, zone: "Data" },
    {
      pre: { soon: 'frappe.db.sql("update `tabSoon` set zone = van")' },
      says: ["aborts patch-before-schema"],
      error: /Unknown column 'zone'/,
    },
  ),
  "a patch that fills a new Custom Field": {
    before: doctype("Tier", VAN),
    after: {
      ...doctype("Tier", VAN),
      ...custom("Tier", { zone: "Data" }),
      post: { tier: 'frappe.db.sql("update `tabTier` set zone = van")' },
    },
    says: ["aborts patch-before-custom-field"],
    error: /Unknown column 'zone'/,
  },
  "a Custom Field with a new fieldname and its old name": {
    before: { ...doctype("Alias", { note: "Data" }), ...custom("Alias", VAN) },
    after: {
      ...doctype("Alias", { note: "Data" }),
      ...custom("Alias", { lorry: { label: "van", name: "Alias-van" } }),
    },
    says: ["aborts custom-field-name-taken", "loses field-renamed-without-patch", "skips customisation-stays"],
    error: /Duplicate/,
  },
  "a fixture with the name of a standard field": {
    before: doctype("Clash", VAN),
    after: { ...doctype("Clash", VAN), "fixtures/clash.json": customFields("Clash", VAN) },
    says: ["aborts fixture-collides-with-field"],
    error: /already exists in Clash/,
  },
  "a DocType renamed after the sync": {
    before: doctype("Sled", { runner: "Data" }),
    after: {
      ...doctype("Sleigh", { runner: "Data" }),
      post: { sleigh: 'frappe.rename_doc("DocType", "Sled", "Sleigh")' },
    },
    says: ["aborts patch-in-wrong-section"],
    error: /Another DocType with name .*Sleigh/,
  },
};

/** The same changes, as one major version of Frappe takes them. */
export function observedOn(version) {
  const aborts = ([, { abortsOn14 }]) => version === 14 && abortsOn14 !== undefined;
  const all = Object.entries(SUCCEEDING);
  const moved = all.filter(aborts).map(([name, change]) => [name, { ...change, ...change.abortsOn14 }]);
  return {
    succeeding: Object.fromEntries(all.filter((each) => !aborts(each))),
    aborting: { ...ABORTING, ...Object.fromEntries(moved) },
  };
}
