import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { APP, commitAll, doctype, lay } from "../migration/states.js";
import { cli, serverOn } from "../support/server.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const { site: name } = inject("settings");
const [{ openBench }, { siteConfigOf }, { readDatabase, ERRORS }] = await importSource(
  "bench/open.ts",
  "bench/site/config.ts",
  "bench/site/database.ts",
);
const config = siteConfigOf(openBench({ root: site.root }), name);

/** A value of every stored document, which no answer may show. */
const PRIVATE = "Quillfeather";

function run(...args) {
  const { stdout, stderr } = cli({ root: site.root, state: join(site.root, "state") }, [...args, "--site", name]);
  expect(stdout + stderr).not.toContain(PRIVATE);
  expect(stdout + stderr).not.toContain(config.password);
  return stdout + stderr;
}

const select = (options) => ({ fieldtype: "Select", options });
const link = (options) => ({ fieldtype: "Link", options });
const table = { fieldtype: "Table", options: "Crate Slat" };

/** For each field: what it was, what it becomes, the values of four documents, and how many of those break. */
const CHANGES = {
  to_int: ["Data", "Int", ["12", PRIVATE, "", null], 3],
  to_clean_int: ["Data", "Int", ["12", "-3", "0", "7"], 0],
  to_float: ["Data", "Float", ["1.5", "2e3", "1,5", ".5"], 1],
  to_date: ["Data", "Date", ["2025-02-03", "2025-02-30", PRIVATE, null], 2],
  to_json: ["Text", "JSON", ["{}", "[1]", PRIVATE, null], 1],
  to_short: ["Text", "Data", ["é".repeat(140), "x".repeat(141), "", null], 1],
  to_whole: ["Float", "Int", [1, 2.5, 0, 3], 1],
  to_day: ["Datetime", "Date", ["2025-02-03 00:00:00", "2025-02-03 10:00:00", null, null], 1],
  to_unique: ["Data", { unique: 1 }, ["a", "A", null, null], 2],
  to_required: ["Data", { reqd: 1 }, [PRIVATE, "", null, "0"], 2],
  to_link: ["Data", link("User"), ["Guest", PRIVATE, "", null], 1],
  to_select: ["Data", select("Big\nIt's small"), ["Big", "big", "It's small", ""], 1],
  to_fewer: [select("A\nB"), select("A"), ["A", "B", "B", null], 2],
  slats: [table, { ...table, reqd: 1 }, undefined, 3],
};
const fieldsAt = (index) => Object.fromEntries(Object.entries(CHANGES).map(([key, each]) => [key, each[index]]));
const SLAT = doctype("Crate Slat", { wood: "Data" }, { istable: 1 });
const BEFORE = {
  ...SLAT,
  ...doctype("Crate", { ...fieldsAt(0), weight: "Percent" }),
  ...doctype("Crate Settings", { colour: "Data", size: "Data" }, { issingle: 1 }),
  "api.py": `
    import frappe

    def gate_of(name):
        frappe.get_all("Toll Gate", fields=["gate", "gait"])
        return frappe.db.get_value("Van Route", name, "custom_toll")`,
  post: { ran: "pass", skipped: "pass" },
};
const AFTER = {
  ...BEFORE,
  ...doctype("Crate", fieldsAt(1)),
  ...doctype("Crate Settings", { colour: select("Red"), size: { reqd: 1 } }, { issingle: 1 }),
  post: { ...BEFORE.post, fresh: "pass" },
};

beforeAll(async () => {
  lay(site.root, {}, BEFORE);
  commitAll(join(site.root, APP));
  await site.reload();
  await site.python(
    `
from frappe.custom.doctype.property_setter.property_setter import make_property_setter
from frappe.model.sync import sync_for
from frappe.permissions import add_permission

sync_for("courier")

def put(doctype, **values):
    return frappe.get_doc({"doctype": doctype, **values}).insert()

for index in range(4):
    crate = put("Crate", weight=index, slats=[{"wood": private}] if index == 0 else [])
    for field, stored in columns.items():
        if stored:
            frappe.db.sql(f"update tabCrate set {field} = %s where name = %s", (stored[index], crate.name))
frappe.db.set_single_value("Crate Settings", "colour", private)

put("Patch Log", patch="courier.patches.ran")
put("Patch Log", patch="courier.patches.skipped", skipped=1)
put("Custom Field", dt="Van Route", fieldname="custom_toll", label="Toll", fieldtype="Currency", insert_after="van")
make_property_setter("Van Route", "driver", "reqd", 1, "Check")
add_permission("Van Route", "Website Manager")
put("DocType", name="Toll Gate", module="Courier", custom=1, fields=[
    {"fieldname": "gate", "fieldtype": "Data"},
    {"fieldname": "route", "fieldtype": "Link", "options": "Van Route"},
    {"fieldname": "far", "fieldtype": "Float", "fetch_from": "route.distance"},
])
put("Client Script", name="Warn/far", dt="Van Route", enabled=1,
    script='frappe.ui.form.on("Van Route", {\\n  refresh(frm) {\\n    alert(frm.doc.distance);\\n  },\\n});')
frappe.get_doc({"doctype": "Server Script", "name": "Cap", "script_type": "DocType Event", "script": "doc.distance = 1",
    "reference_doctype": "Van Route", "doctype_event": "Before Save"}).db_insert()
put("Workflow", workflow_name="Approval", document_type="Van Route", is_active=1, workflow_state_field="workflow_state",
    states=[{"state": state, "doc_status": "0", "allow_edit": "All"} for state in ("Pending", "Approved")],
    transitions=[{"state": "Pending", "action": "Approve", "next_state": "Approved", "allowed": "All",
        "condition": "doc.distance < 90"}])
None`,
    { columns: fieldsAt(2), private: PRIVATE },
  );
});

test("describes a DocType with what the site has added", () => {
  const text = run("describe-doctype", "Van Route");
  expect(text).toContain(`custom_toll: Currency "Toll" [custom, site ${name}]`);
  expect(text).toContain(`[Property Setter: reqd (site ${name})]`);
  expect(text).toContain(`Permissions (on site ${name}, in place of all the standard ones):`);
  expect(text).toContain('Client Script "Warn/far": Form');
  expect(text).toContain('Workflow "Approval": Pending, Approved, in workflow_state');
  expect(run("describe-doctype", "Depot Order")).toMatch(/delivery_address: .*\[custom, courier\]/);
  expect(run("describe-doctype", "toll gate")).toContain("far: Float fetch_from=route.distance");
});

test("shows a Server Script at its hook", () => {
  const text = run("explain-lifecycle", "--doctype", "Van Route", "--action", "save");
  expect(text).toMatch(/\d\. validate .*\n(?: {5}.*\n)*? {5}site \S+: Server Script "Cap" \(Before Save/);
  expect(text).toContain("in its order: frappe, depot, courier.");
});

test("finds a field in the site's records, and a rename says that it left them", () => {
  const usages = run("find-field-usages", "Van Route", "distance");
  const rename = run("rename-field", "Van Route", "distance", "length_km", "--dry-run");
  for (const record of [
    'Client Script "Warn/far"',
    'Server Script "Cap"',
    'Workflow "Approval"',
    'DocType "Toll Gate"',
  ])
    for (const text of [usages, rename]) expect(text).toContain(`site ${name}: ${record}`);
});

test("checks against the whole schema, and reports what only this site has", () => {
  const findings = JSON.parse(run("check", `${APP}/courier/api.py`, "--format", "json"));
  expect(findings.map(({ line, level, rule }) => `${line} ${level} ${rule}`)).toEqual([
    "4 warning only-on-site",
    "4 error unknown-field",
    "5 warning only-on-site",
  ]);
});

test("a server reads the site again for each call", async () => {
  const server = await serverOn({ root: site.root, state: join(site.root, "state") }, { args: ["--site", name] });
  const described = () => server.ok("describe_doctype", { doctype: "Van Route" });
  expect(await described()).not.toContain("custom_ferry");
  await site.python(
    `frappe.get_doc(doctype="Custom Field", dt="Van Route", fieldname="custom_ferry", fieldtype="Check").insert().name`,
  );
  expect(await described()).toContain("custom_ferry: Check");
});

test("the hook knows a field that only this site has", () => {
  const path = join(site.root, APP, "courier/tolls.py");
  const content = 'import frappe\n\n\ndef tolls():\n\treturn frappe.get_all("Van Route", pluck="custom_toll")\n';
  writeFileSync(path, content);
  onTestFinished(() => rmSync(path));
  const input = JSON.stringify({
    cwd: site.root,
    tool_name: "Write",
    tool_input: { file_path: path, content },
    tool_response: { type: "create" },
  });
  const hook = (...args) => cli({ root: site.root, state: join(site.root, "state") }, ["hook", ...args], { input });
  expect(hook().stderr).toContain('has no field "custom_toll"');
  expect(hook("--site", name)).toMatchObject({ status: 0, stdout: expect.stringContaining("only-on-site") });
});

describe("a migration's preview", () => {
  let text;
  const lineOn = (title) => text.split("\n").find((line) => line.includes(`] ${title} `));
  beforeAll(() => {
    lay(site.root, BEFORE, AFTER);
    text = run("preview-migration", "--app", "courier");
  });

  test.each(Object.entries(CHANGES))("counts the rows of %s", (field, [, , , count]) => {
    expect(lineOn(`Crate's ${field}`)).toContain(count === 0 ? "No row on site" : ` ${count} row`);
  });

  test("counts the values of a removed field, and those of a Single", () => {
    expect(lineOn("Crate's weight")).toContain(" 3 rows on site");
    expect(lineOn("Crate Settings's colour")).toContain(" 1 row on site");
    expect(lineOn("Crate Settings's size")).toContain(" 1 row on site");
  });

  test("is certain of an abort that rows bear out, and softens one that none does", () => {
    expect(lineOn("Crate's to_int")).toContain(": error [");
    expect(lineOn("Crate's to_clean_int")).toContain(": info [");
  });

  test("agrees with MariaDB on which columns convert", async () => {
    const columns = {
      ...{ to_int: "int not null", to_clean_int: "int not null", to_float: "decimal(21,9) not null" },
      ...{ to_date: "date", to_json: "json", to_short: "varchar(140)" },
    };
    const refused = await site.python(
      `
counts = {}
for field, column in columns.items():
    frappe.db.sql_ddl(f"create or replace temporary table probe (value {column})")
    counts[field] = 0
    for (value,) in frappe.db.sql(f"select {field} from tabCrate"):
        try:
            frappe.db.sql("insert into probe values (%s)", (value,))
        except Exception:
            counts[field] += 1
counts`,
      { columns },
    );
    expect(refused).toEqual(Object.fromEntries(Object.keys(columns).map((field) => [field, CHANGES[field][3]])));
  });

  test("lists the patches that the Patch Log lacks or has as skipped, and migrate runs just those", async () => {
    const listed = [...text.matchAll(/^ {2}(\S.*) \((?:before|after) the sync\)$/gm)].map((match) => match[1]);
    expect(listed).toEqual(["courier.patches.skipped", "courier.patches.fresh"]);
    await site.reload();
    const due = await site.python(`
from frappe.modules.patch_handler import executed, get_all_patches
[patch for patch in get_all_patches() if not executed(patch)]`);
    expect(due).toEqual(listed);
  });
});

describe("the connection", () => {
  test("cannot write", async () => {
    const write = readDatabase(config, (query) => query("UPDATE `tabCrate` SET `weight` = ?", 9));
    await expect(write).rejects.toThrow("ER_CANT_EXECUTE_IN_READ_ONLY_TRANSACTION");
  });

  test("has the server end a slow statement", async () => {
    const slow = (query) =>
      query("SELECT COUNT(*) FROM seq_1_to_9000000000 WHERE seq % 7 = ?", 9).catch((e) => e.errno);
    expect(await readDatabase(config, slow, { connect: 30, statement: 1, total: 120 })).toBe(ERRORS.tooSlow);
  });

  test("says that a password is wrong, and does not show it", async () => {
    const refusal = await readDatabase({ ...config, password: PRIVATE }, () => 0).catch((error) => error);
    expect(refusal.message).toContain("denied access");
    expect(refusal.message).not.toContain(PRIVATE);
  });
});
