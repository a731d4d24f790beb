import { describe, expect, test } from "vitest";
import { served } from "../support/server.js";
import { APP, inCode, inData, inFixtures, SETUP, TABLE } from "./stores.js";
import { CUSTOM, findingsIn, HOOKS, jsonOf, onlyInserts } from "./support.js";

const BIN = { doctype: "Depot Item", add_fields: [{ fieldname: "bin", label: "Bin", insert_after: "aisle" }] };
const adding = (doctype) => ({ doctype, add_fields: [{ fieldname: "bin", label: "Bin" }] });
const changing = (row) => ({ doctype: "Depot Item", change_fields: [row] });

/** Makes the call, and gives its answer with the files that it changed. The same call again must change nothing. */
async function update(bench, request) {
  const before = bench.snapshot();
  const answer = await bench.ok("update_doctype", { app: "courier", ...request });
  const after = bench.snapshot();
  expect(await bench.ok("update_doctype", { app: "courier", ...request })).toMatch(/^No change/);
  const changed = Object.keys(after).filter((path) => after[path] && after[path] !== before[path]);
  const patch = changed.find((path) => /patches\/.*\.py$/.test(path));
  return { answer, changed: changed.map((path) => path.slice(APP.length + 1)).sort(), patch: patch && after[patch] };
}

describe("an app that keeps them in code", () => {
  test("a field is written like its neighbour, and a patch applies the app's own table", async () => {
    const bench = await served(inCode());
    const { answer, changed, patch } = await update(bench, BIN);
    expect(changed).toEqual(["install.py", "patches.txt", "patches/add_bin_in_depot_item.py"]);
    expect(bench.read(SETUP)).toContain(
      `"shelf"),\n\t\tdict(fieldname="bin", label="Bin", fieldtype="Data", insert_after="aisle"),\n\t],`,
    );
    expect(onlyInserts(TABLE, bench.read(SETUP))).toBe(true);
    expect(patch).toContain("from courier.install import FIELDS");
    expect(patch).toMatch(
      /\{"Depot Item": FIELDS\.get\("Depot Item", \[\]\)\},\s+ignore_validate=True,\s+update=False/,
    );
    expect(answer).not.toContain("Warning");
    expect(findingsIn(bench)).toEqual(findingsIn(await served(inCode())));
  });

  test("code that runs on migrate needs no patch", async () => {
    const bench = await served(inCode(TABLE, ["after_install", "after_migrate"]));
    expect((await update(bench, BIN)).changed).toEqual(["install.py"]);
    expect((await update(bench, changing({ fieldname: "bin", bold: 1 }))).changed).toEqual(["install.py"]);
    expect((await update(bench, changing({ fieldname: "bin", fieldtype: "Int" }))).patch).toContain("updatedb");
  });

  test("a list that serves two DocTypes gets no field that is for one", async () => {
    const bench = await served(inCode());
    await update(bench, adding("Depot Transfer"));
    expect(bench.read(SETUP)).toMatch(/"Depot Transfer": \[\n.*fieldname"?[=:] ?"bin"/s);
    expect(await bench.ok("describe_doctype", { doctype: "Depot Item" })).not.toContain("bin:");
  });

  test("a field is changed where it is written, and by one patch on existing sites", async () => {
    const bench = await served(inCode());
    const { patch } = await update(bench, changing({ fieldname: "shelf", label: "Rack", bold: 1 }));
    expect(bench.read(SETUP)).toContain('label=frappe._("Rack"),');
    expect(bench.read(SETUP)).toContain('insert_after="rate",\n\t\t\tbold=1,\n');
    expect(patch.match(/set_value\("Custom Field", {"dt": "Depot Item", "fieldname": "shelf"}/g)).toHaveLength(2);
  });

  test("a definition that two DocTypes share is left, and a Property Setter changes the one", async () => {
    const bench = await served(inCode());
    const { answer } = await update(bench, changing({ fieldname: "checked_by", label: "Seen By" }));
    expect(answer).toMatch(/for Depot Transfer too.*pass "shared"/);
    expect(bench.read(SETUP)).toContain('"label": "Checked By"');
    expect(await bench.ok("describe_doctype", { doctype: "Depot Item" })).toContain("Seen By");
    expect(await bench.ok("describe_doctype", { doctype: "Depot Transfer" })).not.toContain("Seen By");
  });

  test("with shared, that definition is edited, and one patch takes it to each DocType", async () => {
    const bench = await served(inCode());
    const request = { ...changing({ fieldname: "checked_by", label: "Seen By" }), shared: true };
    const { answer, patch } = await update(bench, request);
    expect(patch).toMatch(/\["Depot Item", "Depot Transfer"\].*field.name, "label", "Seen By"/s);
    expect(bench.read(SETUP)).toBe(TABLE.replace("Checked By", "Seen By"));
    expect(answer).toContain("changes on Depot Transfer too");
    expect(answer).not.toContain("Property Setter");
  });

  test("a Property Setter joins the list, is changed there and is taken out again", async () => {
    const bench = await served(inCode());
    const { changed, patch } = await update(bench, changing({ fieldname: "item_name", label: "Title" }));
    expect(changed).toContain("install.py");
    expect(patch).toContain('"value": "Title"');
    expect((await update(bench, changing({ fieldname: "item_name", label: "Name" }))).patch).toContain('"Name"');
    expect(bench.read(SETUP)).not.toContain('"Title"');
    await bench.ok("update_doctype", { app: "courier", doctype: "Depot Item", remove_properties: "item_name.label" });
    expect(bench.read(SETUP)).toBe(TABLE);
  });

  test("a Property Setter that is listed twice is changed in both places", async () => {
    const setter = (value) =>
      `\t{"doctype": "Depot Item", "fieldname": "rate", "property": "label", "value": "${value}"},\n`;
    const bench = await served(inCode(TABLE.replace("SETTERS = [\n", `$&${setter("Cost")}${setter("Fee")}`)));
    await update(bench, changing({ fieldname: "rate", label: "Price" }));
    expect(bench.read(SETUP)).toContain(setter("Price").repeat(2));
  });

  test("a field is taken out of the code, and its follower closes the gap", async () => {
    const bench = await served(inCode());
    const { changed } = await update(bench, { doctype: "Depot Item", remove_fields: ["shelf"] });
    expect(changed).toContain("patches/remove_shelf_from_depot_item.py");
    expect(bench.read(SETUP)).toContain('[\n\t\tdict(fieldname="aisle", label="Aisle", insert_after="rate"),\n\t],');
    const again = await bench.ok("update_doctype", { ...BIN, app: "courier", add_fields: { fieldname: "shelf" } });
    expect(again).toContain("had a field shelf before");
  });

  test("with a function for each DocType, a new DocType gets one, called wherever its neighbour is", async () => {
    const code = `from frappe.custom.doctype.custom_field.custom_field import create_custom_fields


def after_install():
    create_custom_fields(get_depot_item_fields())


def get_depot_item_fields():
    return {
        'Depot Item': {
            'fieldname': 'shelf',
            'label': 'Shelf',
        }
    }
`;
    const bench = await served(inCode(code));
    const { answer, patch } = await update(bench, adding("Depot Transfer"));
    expect(bench.read(SETUP)).toContain("fields())\n    create_custom_fields(get_depot_transfer_custom_fields())\n");
    expect(patch).toContain("import get_depot_transfer_custom_fields");
    expect(answer).not.toContain("Warning");
    await update(bench, adding("Depot Item"));
    expect(bench.read(SETUP)).toContain("'Depot Item': [\n            {\n                'fieldname': 'shelf',");
  });

  test.for([
    ["no hook runs", inCode(TABLE, [])],
    [
      "runs under a condition",
      inCode(TABLE.replace("\tcreate_custom", "\tif frappe.conf.shelves:\n\t\tcreate_custom")),
    ],
  ])("code that %s is no model", async ([, files]) => {
    const bench = await served(files);
    expect((await update(bench, BIN)).changed).not.toContain("install.py");
  });
});

describe("an app that keeps them in data files", () => {
  test("a field joins its DocType's file, and another DocType gets a file", async () => {
    const bench = await served(inData(["after_migrate"]));
    expect((await update(bench, adding("Depot Item"))).changed).toEqual(["field_lists/depot_item.json"]);
    expect((await update(bench, adding("Depot Transfer"))).changed).toEqual(["field_lists/depot_transfer.json"]);
    expect(jsonOf(bench, `${APP}/field_lists/depot_transfer.json`)).toMatchObject({
      "Depot Transfer": [{ fieldname: "bin", module: "Courier" }],
    });
  });

  test("a loader that never updates, or runs only on install, needs a patch", async () => {
    const bench = await served(inData(["after_migrate"]));
    expect((await update(bench, changing({ fieldname: "shelf", label: "Rack" }))).patch).toContain('"label", "Rack"');
    expect((await update(await served(inData()), adding("Depot Item"))).patch).toContain('"fieldname": "bin"');
  });
});

test("an app that keeps them in fixtures gets both kinds there, with its filters", async () => {
  const bench = await served({ ...inFixtures(), [CUSTOM]: null });
  const { changed } = await update(bench, { ...adding("Depot Item"), properties: { track_changes: 1 } });
  expect(changed).toEqual(["fixtures/custom_field.json", "fixtures/property_setter.json", "hooks.py"]);
  expect(bench.read(HOOKS)).toContain('"Depot Item-bin"');
  expect(bench.read(HOOKS)).toContain('"Depot Item-main-track_changes"');
});

describe("store", () => {
  test("overrides the habit", async () => {
    const bench = await served(inCode());
    await update(bench, { ...BIN, store: "custom" });
    expect(bench.read(SETUP)).toBe(TABLE);
    expect(jsonOf(bench, `${CUSTOM}/depot_item.json`).custom_fields).toMatchObject([{ fieldname: "bin" }]);
  });

  test("code starts a module that runs on install and on migrate, and the next field follows", async () => {
    const bench = await served();
    const { changed } = await update(bench, {
      ...adding("Depot Item"),
      properties: { max_attachments: 2 },
      store: "code",
    });
    expect(changed).toEqual(["custom_fields.py", "hooks.py", "property_setters.py"]);
    const next = await update(bench, { doctype: "Depot Item", add_fields: [{ label: "Tray" }] });
    expect(next.changed).toEqual(["custom_fields.py"]);
  });

  test("data is refused where the app loads none", async () => {
    const { refused } = await served();
    expect(await refused("update_doctype", { app: "courier", ...adding("Depot Item"), store: "data" })).toContain(
      "Choose another store",
    );
  });
});
