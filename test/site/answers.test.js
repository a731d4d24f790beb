import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { APP, commitAll, custom, customFields, doctype, lay } from "../migration/states.js";
import { scratchBench } from "../support/bench.js";

const answers = ["doctype-schema", "doctype-list", "lifecycle", "field-usages", "findings", "migration"];
const source = Object.assign(
  {},
  ...(await importSource(
    ...answers.map((name) => `tools/answers/${name}.ts`),
    ...["bench/connect.ts", "bench/target.ts", "bench/site/count.ts", "checks/migration/counts.ts"],
    ...["recipes/rename-field.ts", "recipes/rename-doctype.ts", "recipes/update-doctype.ts"],
  )),
);

const script = 'frappe.ui.form.on("Van Route", {\n\trefresh(frm) {\n\t\talert(frm.doc.distance);\n\t},\n});';
const RECORDS = [
  ...customFields("Van Route", { custom_toll: "Currency", custom_lane: { is_system_generated: 1 } }),
  ...customFields("Depot Order", { delivery_address: "Data" }),
  {
    ...{ doctype: "Property Setter", name: "Van Route-driver-reqd", doc_type: "Van Route" },
    ...{ doctype_or_field: "DocField", field_name: "driver", property: "reqd", value: "1" },
  },
  {
    doctype: "DocType",
    name: "Toll Gate",
    module: "Courier",
    custom: 1,
    fields: [{ fieldname: "gate", fieldtype: "Data" }],
  },
  { doctype: "Client Script", name: "Warn/far", dt: "Van Route", enabled: 1, script },
  ...[{ name: "Cap" }, { name: "Off", disabled: 1 }].map((keys) => ({
    ...{ doctype: "Server Script", script_type: "DocType Event", reference_doctype: "Van Route" },
    ...{ doctype_event: "Before Save", script: "doc.distance = 1", ...keys },
  })),
  {
    ...{
      doctype: "Workflow",
      name: "Approval",
      document_type: "Van Route",
      is_active: 1,
      workflow_state_field: "status",
    },
    ...{ states: [{ state: "Planned" }, { state: "Done" }], transitions: [{ condition: "doc.distance < 90" }] },
  },
];

function benchOn(root, site = {}, from = root) {
  return source.benchWithSite(
    { root: from },
    {
      ...{ name: "shop", dir: join(root, "sites/shop"), apps: ["frappe", "depot", "courier"], records: RECORDS },
      ...{ shipped: [], permissions: [], patches: [], allowsServerScripts: true, ...site },
    },
  );
}

function opened(state = {}, site = {}) {
  const { root } = scratchBench();
  lay(root, {}, state);
  return benchOn(root, site);
}

describe("a DocType's description", () => {
  test("marks what only the site has", async () => {
    const bench = await opened({}, { permissions: [{ parent: "Van Route", role: "Driver", read: 1 }] });
    const text = source.doctypeSchema(bench, { doctype: "Van Route" });
    expect(text).toContain("custom_toll: Currency [custom, site shop]");
    expect(text).toContain("driver: Link (User) reqd [Property Setter: reqd (site shop)]");
    expect(text).toContain("Permissions (on site shop, in place of all the standard ones):\n  Driver: read\n");
    expect(text).toContain('Server Script "Off": Before Save [disabled]');
    expect(source.doctypeSchema(bench, { doctype: "toll_gate" })).toContain('site shop: DocType "Toll Gate"');
    expect(source.doctypeList(bench, {})).toContain("site shop / (database): Toll Gate [custom: 1]");
  });

  test("takes a field that an app ships from the app", async () => {
    const text = source.doctypeSchema(await opened(), { doctype: "Depot Order" });
    expect(text).toMatch(/delivery_address: .*\[custom, courier\]/);
  });
});

test("a change of permissions is warned of only where the site has its own", async () => {
  const request = { doctype: "Van Route", permissions: [{ role: "Guest", read: 1 }] };
  const saidOn = async (permissions) => {
    const { warnings, notes } = await source.updateDocType(await opened({}, { permissions }), request);
    return [...warnings, ...notes].join("\n");
  };
  expect(await saidOn([{ parent: "Van Route", role: "Driver", read: 1 }])).toContain("no effect on site shop");
  expect(await saidOn([{ parent: "Role", role: "Driver", read: 1 }])).not.toContain("Role Permissions Manager");
});

describe("the lifecycle", () => {
  const saving = (bench, doctype = "Van Route") => source.lifecycle(bench, { doctype, action: "save" });

  test("has the enabled Server Scripts, and the Workflow", async () => {
    const text = saving(await opened());
    expect(text).toMatch(/validate .*\n(?: {5}.*\n)* {5}site shop: Server Script "Cap" \(Before Save\)\n/);
    expect(text).not.toContain('"Off"');
    expect(text).toContain('site shop: Workflow "Approval" lets a save change state only by a transition');
  });

  test("says that a Server Script fails where they are off", async () => {
    expect(saving(await opened({}, { allowsServerScripts: false }))).toContain("so this step fails");
  });

  test("follows the site's apps", async () => {
    const hooks = (app) => `doc_events = {"Role": {"validate": "${app}.api.check"}}\n`;
    const { root } = scratchBench({
      "apps/depot/depot/hooks.py": hooks("depot"),
      [`${APP}/courier/hooks.py`]: hooks("courier"),
    });
    const handlers = async (...apps) => saving(await benchOn(root, { apps }), "Role").match(/\w+(?=\.api\.check)/g);
    expect(await handlers("frappe", "courier", "depot")).toEqual(["courier", "depot"]);
    expect(await handlers("frappe", "depot")).toEqual(["depot"]);
  });
});

test("an app that the site lacks is named as such, and one that the bench lacks is missing", async () => {
  const { root } = scratchBench();
  const site = { apps: ["frappe", "depot", "billing"] };
  const message = "courier is not installed on site shop";
  await expect(benchOn(root, site, join(root, APP))).rejects.toThrow(message);
  const bench = await benchOn(root, site);
  await expect(source.findingsReport(bench, { app: "courier" })).rejects.toThrow(message);
  await expect(source.findingsReport(bench, { paths: [APP] })).rejects.toThrow(message);
  expect(source.doctypeList(bench, {})).toContain("Not installed on the site, so left out: courier");
  expect(bench.missingApps).toEqual(["billing"]);
});

test("usages are placed in the site's records", async () => {
  const text = await source.fieldUsages(await opened(), { doctype: "Van Route", field: "distance" });
  expect(text).toContain('site shop: Client Script "Warn/far" script, line 3: alert(frm.doc.distance);');
  expect(text).toContain('site shop: Server Script "Cap" script: doc.distance = 1');
  expect(text).toContain('site shop: Workflow "Approval" condition: doc.distance < 90');
});

describe("a change", () => {
  test.each([
    ["renameField", { doctype: "Van Route", field: "distance", to: "length_km" }],
    ["renameDocType", { doctype: "Van Route", to: "Van Trip" }],
  ])("by %s names the site's records, and edits none", async (recipe, request) => {
    const bench = await opened();
    const change = await source[recipe](bench, request);
    expect([...change.notes, ...change.warnings].join("\n")).toContain('site shop: Client Script "Warn/far"');
    expect(change.files.filter(({ after }) => !bench.app("courier").holds(after.path))).toEqual([]);
  });

  test("never goes to the site", async () => {
    const bench = await opened();
    expect(() => source.writableApp(bench, "site shop")).toThrow("A site is read and never written");
    const target = source.targetOf(bench, { doctype: "Toll Gate", app: "courier" });
    expect([...target.change("it").warnings].join()).toContain("Toll Gate is a custom DocType of site shop");
  });
});

describe("the checker", () => {
  const findings = async (state) => {
    const text = await source.findingsReport(await opened(state), { app: "courier" });
    return [...text.matchAll(/: (\w+) \[([\w-]+)\]/g)].map(([, level, rule]) => `${level} ${rule}`);
  };
  const api = (...lines) => ({ "api.py": `import frappe\n\ndef look(name):\n    ${lines.join("\n    ")}\n` });
  const toll = 'frappe.db.get_value("Van Route", name, "custom_toll")';

  test.each([
    ["nothing of the site's", {}, []],
    ["its field, once a file", api(toll, toll), ["warning only-on-site"]],
    ["a field that code made there", api(toll.replace("toll", "lane")), ["info only-on-site"]],
    ["its DocType", api('frappe.get_all("Toll Gate", fields=["gate"])'), ["warning only-on-site"]],
    ["a field that it lacks too", api(toll.replace("toll", "fee")), ["error unknown-field"]],
    ["a shipped field", api('frappe.db.get_value("Depot Order", name, "delivery_address")'), []],
    ["a guarded field", api('if frappe.db.has_column("Van Route", "custom_toll"):', `    ${toll}`), []],
    [
      "a declared field",
      { ...api(toll), "../pyproject.toml": '[tool.frappewright.site-fields]\n"Van Route" = ["custom_*"]' },
      [],
    ],
    [
      "its field in a form script",
      { "courier/doctype/van_route/van_route.js": script.replace("distance", "custom_toll") },
      ["warning only-on-site"],
    ],
    [
      "a Link to its DocType",
      doctype("Crate", { gate: { fieldtype: "Link", options: "Toll Gate" } }),
      ["warning only-on-site"],
    ],
  ])("judges code that uses %s", async (_, state, expected) => {
    expect(await findings(state)).toEqual(expected);
  });
});

describe("a migration's preview", () => {
  async function preview(before, after, site) {
    const { root } = scratchBench();
    lay(root, {}, before);
    commitAll(join(root, APP));
    lay(root, before, after);
    return source.migrationPreview(await benchOn(root, site), { app: "courier" });
  }

  test("takes the patches from the Patch Log", async () => {
    const post = { ran: "pass", missed: "pass" };
    const patches = ["courier.patches.ran", "courier.patches.tried"];
    const text = await preview({ post }, { pre: { fresh: "pass" }, post: { ...post, tried: "pass" } }, { patches });
    expect(text).toContain(
      "Patches that will run on site shop:\n  courier.patches.fresh (before the sync)\n  courier.patches.missed (after the sync)\n" +
        "New patches that site shop has run already, so its rows are past that ref:\n  courier.patches.tried",
    );
  });

  test("sees that a Custom Field is no longer shipped, though the site has it", async () => {
    const records = customFields("Depot Item", { shelf: "Data" });
    const text = await preview(custom("Depot Item", { shelf: "Data" }), custom("Depot Item", {}), { records });
    expect(text).toContain("[customisation-stays]");
  });

  test.each([
    ["aborts", 2, "error", "2 rows on site shop are affected."],
    ["blocks saves", 1, "warning", "1 row on site shop is affected."],
    ["aborts", 0, "info", "No row on site shop is affected"],
    ["aborts", "too slow", "warning", "Not counted"],
    ["aborts", "absent", "warning", "Not counted"],
  ])("grades what %s in %s rows as %s", (outcome, count, level, words) => {
    const finding = { outcome, level: "warning", message: "It changes.", rows: { test: { kind: "repeated" } } };
    expect(source.withCount(finding, count, "shop")).toMatchObject({ level, message: expect.stringContaining(words) });
  });

  test("quotes names and binds values", () => {
    const test = { kind: "outside", options: ["It's"] };
    const [sql, ...values] = source.statementFor({ doctype: "A`B", isSingle: false, field: { name: "c`d" }, test });
    expect(sql).toContain("SELECT `c``d` AS `value` FROM `tabA``B`");
    expect([sql.includes("It's"), values]).toEqual([false, ["It's"]]);
  });
});
