import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";

const APP = "apps/courier/courier";
const [OLD, NEW] = ["courier.courier.doctype.van_route", "courier.courier.doctype.delivery_run"];
const RENAME = { doctype: "Van Route", to: "Delivery Run" };
const PATCH = `${APP}/patches/rename_van_route_to_delivery_run.py`;
const moved = (suffix) => doctypeFile("courier", "delivery_run", suffix);
const json = (value) => JSON.stringify(value, null, 1);

/** In a marked text, `«old|new»` changes and all else stays. */
const [before, after] = ["$1", "$2"].map((side) => (text) => text.replace(/«(.*?)\|(.*?)»/g, side));
const NAME = "«Van Route|Delivery Run»";
const SLUG = "«van_route|delivery_run»";
const CLASS = "«VanRoute|DeliveryRun»";
const MODULE = `courier.courier.doctype.${SLUG}.${SLUG}`;

/** Renames with these marked files in the app, compares each, and gives the answer. */
async function renamed(files, request = RENAME, others = {}) {
  const given = Object.entries(files).map(([name, text]) => [`${APP}/${before(name)}`, before(text)]);
  const bench = await served({ ...Object.fromEntries(given), ...others });
  const start = bench.snapshot();
  const answer = await bench.ok("rename_doctype", request);
  for (const [name, text] of Object.entries(files)) expect(bench.read(`${APP}/${after(name)}`), name).toBe(after(text));
  return { bench, answer, start };
}

function schema(name, fields, more = {}) {
  return json({ doctype: "DocType", name, module: "Courier", fields, ...more });
}

test("moves the folder, writes the patch, repeats as no change, and is undone to the byte", async () => {
  const folder = `courier/doctype/${SLUG}`;
  const { bench, answer, start } = await renamed({
    [`${folder}/${SLUG}.py`]: `from frappe.model.document import Document\r\n\r\n\r\nclass ${CLASS}(Document):\r\n\tpass\r\n`,
    [`${folder}/${SLUG}_list.js`]: `frappe.listview_settings["${NAME}"] = {};\n`,
    [`${folder}/test_${SLUG}.py`]: `from .${SLUG} import ${CLASS}\n\n\nclass «TestVanRoute|TestDeliveryRun»:\n\tkind = ${CLASS}\n`,
    [`${folder}/templates/${SLUG}_row.html`]: "<p></p>\n",
    [`${folder}/van_route_maths.py`]: "",
    [`${folder}/logo.png`]: "\0\x01",
    [`fixtures/${SLUG}.json`]: json([{ doctype: NAME, name: "ROUTE-1", van: "A" }]),
  });
  expect(existsSync(bench.path(`${APP}/courier/doctype/van_route`))).toBe(false);
  expect(JSON.parse(bench.read(moved(".json"))).name).toBe("Delivery Run");
  expect(bench.read(`${APP}/patches.txt`)).toContain(
    "[pre_model_sync]\ncourier.patches.rename_van_route_to_delivery_run\n",
  );
  expect(
    spawnSync("python3", ["-c", "import sys; compile(sys.stdin.read(), 'p', 'exec')"], { input: bench.read(PATCH) })
      .status,
  ).toBe(0);
  expect(answer).toContain(`Moved: ${APP}/courier/doctype/{van_route => delivery_run}/logo.png`);
  expect(answer).toContain(`--- a/${doctypeFile("courier", "van_route", ".py")}\n+++ b/${moved(".py")}`);
  expect(answer).not.toContain("Warning");
  expect(await bench.ok("check_app", { app: "courier" })).not.toContain("error");
  expect(await bench.ok("rename_doctype", RENAME)).toMatch(/^No change/);
  expect(await bench.ok("undo_change")).toContain("Moved back: ");
  expect(bench.snapshot()).toEqual(start);
});

test("follows imports, the class and dotted paths", async () => {
  await renamed({
    "plain.py": `from ${MODULE} import ${CLASS}\n\n\ndef f(doc: "${CLASS}", van_route):\n\treturn isinstance(doc, ${CLASS}) and f(VanRoute=van_route.VanRoute)\n`,
    "aliased.py": `from ${MODULE} import ${CLASS} as Base\n\n\nclass VanRoute(Base):\n\tpass\n`,
    "shadowed.py": `from ${MODULE} import «VanRoute|DeliveryRun as VanRoute»\n\n\nclass VanRoute(VanRoute):\n\tpass\n`,
    "clash.py": `from ${MODULE} import «VanRoute|DeliveryRun as VanRoute»\n\nDeliveryRun = [VanRoute]\n`,
    "second_hand.py": `from courier.plain import ${CLASS}\nfrom courier import clash\n\nkind = ${CLASS}\n`,
    "third_hand.py": "from courier.clash import VanRoute\n\nkind = VanRoute\n",
    "starred.py": `from ${MODULE} import *\n\nkind = ${CLASS}\n`,
    "whole.py": `import ${MODULE}\nfrom courier.courier.doctype.${SLUG} import «van_route|delivery_run as van_route»\n\nkinds = [van_route.${CLASS}, ${MODULE}.${CLASS}]\n`,
    "courier/doctype/van_route_stop/near.py": `from ..${SLUG}.${SLUG} import ${CLASS}\nfrom ..van_route_stop import van_route_stop\n`,
    "paths.py": `import frappe\n\nfrappe.enqueue("${MODULE}.plan")\nfrappe.reload_doc("courier", "doctype", "${SLUG}")\nkind = "${MODULE}.${CLASS}"\nother = "courier.courier.doctype.van_route_stop.van_route_stop"\n`,
    "public/js/joined.js": `{% include "courier/courier/doctype/${SLUG}/${SLUG}.js" %}\nfrappe.call("${MODULE}.plan");\n`,
  });
});

test("follows the name through hooks, queries, scripts, templates and addresses", async () => {
  const { answer } = await renamed({
    "hooks.py": `app_name = "courier"\ndoc_events = {"${NAME}": {}, "Van Route Stop": {}}\nfixtures = [{"dt": "Custom Field", "filters": [["name", "in", ["${NAME}-custom_tint"]]]}]\n`,
    "queries.py": [
      "import frappe",
      "from frappe import _",
      `frappe.db.sql("select r.van from \`tab${NAME}\` r, \`tabVan Route Stop\` s where s.parenttype = '${NAME}'")`,
      `part = " join \`tab${NAME}\` on "`,
      `frappe.get_all("${NAME}")`,
      `columns = ["Route:Link/${NAME}:120", {"label": "Van Route", "options": "${NAME}"}]`,
      `sources = ["${NAME}", "Van Route Stop"]`,
      'heading = _("Van Route")',
      "# Each Van Route has stops.",
      "",
    ].join("\n"),
    "public/js/open.js": `frappe.set_route("Form", "${NAME}", name);\nopen("/app/«van-route|delivery-run»/1", "/app/van-route-stop", "/api/resource/«Van%20Route|Delivery%20Run»/1");\nalert(__("Van Route"));\n`,
    "www/runs.html": `<h1>Van Route</h1>{% for run in frappe.get_all("${NAME}") %}{% endfor %}\n`,
  });
  expect(answer).toMatch(/Changed only because the whole string is the name.*\n {2}\S+queries\.py:7\n/);
  expect(answer).toMatch(/Left in labels, messages and comments:[^]*queries\.py:6, 8, 9\n/);
  expect(answer).toContain("bench build --app courier");
});

test("follows it through schemas, customisations and records, and raises what migrate would skip", async () => {
  const link = { fieldname: "custom_run", fieldtype: "Link", label: "Van Route", options: NAME };
  const format = `${APP}/courier/print_format/slip/slip.json`;
  const record = {
    doctype: "Print Format",
    name: "Slip",
    doc_type: "Van Route",
    modified: "2020-01-01 00:00:00.000000",
  };
  const { bench } = await renamed(
    {
      "courier/doctype/van_log/van_log.json": schema("Van Log", [
        link,
        { fieldname: "source", fieldtype: "Select", options: `User\n${NAME}`, default: NAME },
        { fieldname: "origin", fieldtype: "Dynamic Link", options: "source" },
      ]),
      "uses.py": `import frappe\n\nlog = frappe.get_doc("Van Log", "1")\nlog.source = "${NAME}"\n`,
      [`courier/custom/${SLUG}.json`]: json({
        doctype: NAME,
        custom_fields: [{ ...link, dt: NAME, name: `${NAME}-custom_run` }],
        property_setters: [{ doc_type: NAME, field_name: "van", property: "bold", name: `${NAME}-van-bold` }],
      }),
      "fixtures/client_script.json": json([
        { doctype: "Client Script", dt: NAME, script: `frappe.ui.form.on("${NAME}", {});` },
      ]),
    },
    RENAME,
    { [format]: json(record) },
  );
  const { doc_type: doctype, modified } = JSON.parse(bench.read(format));
  expect([doctype, modified > "2021"]).toEqual(["Delivery Run", true]);
});

test("leaves and lists a string that may be something else of that name", async () => {
  const { answer } = await renamed({
    "courier/doctype/van_log/van_log.json": schema("Van Log", [
      { fieldname: "kind", fieldtype: "Select", options: "Van Route\nOther" },
    ]),
    "kinds.py": `def f(row):\n\trow.kind = "Van Route"\n\trow.ref_doctype = "${NAME}"\n\treturn ["Van Route"]\n`,
  });
  expect(answer).toMatch(/may mean something else there.*\n {2}\S+kinds\.py:2, 4\n {2}\S+van_log\.json:9\n/);
});

test("leaves and lists old patches, other apps and files that do not parse", async () => {
  const old = 'import frappe\n\n\ndef execute():\n\tfrappe.get_all("Van Route")\n';
  const theirs = `from ${OLD}.van_route import VanRoute\n`;
  const { bench, answer } = await renamed(
    {
      "patches/old.py": old,
      "courier/doctype/van_route/patches/older.py": old,
      "patches/replacements.py": `import frappe\n\nfrappe.get_all("${NAME}")\n`,
      "broken.py": 'print "Van Route"\n',
    },
    RENAME,
    { "apps/depot/depot/vans.py": theirs, [`${APP}/patches.txt`]: `courier.patches.old\n${OLD}.patches.older\n` },
  );
  expect(bench.read("apps/depot/depot/vans.py")).toBe(theirs);
  expect(bench.read(`${APP}/patches.txt`)).not.toContain(NEW);
  expect(answer).toMatch(/Other apps use Van Route.*\n {2}apps\/depot\/depot\/vans\.py:1\n/);
  expect(answer).toMatch(/do not parse.*\n {2}\S+broken\.py:1\n/);
  expect(answer).toMatch(/Left in old patches[^]*patches\/old\.py:5/);
});

test.each([
  ["VAN Route", "van_route", "VANRoute"],
  ["VanRoute", "vanroute", "VanRoute"],
  ["Van-Route", "van_route", "VanRoute"],
])("a change to %s, of case or spacing alone, works and can be made back", async (to, slug, className) => {
  const bench = await served();
  await bench.ok("rename_doctype", { doctype: "van route", to });
  expect(JSON.parse(bench.read(doctypeFile("courier", slug, ".json"))).name).toBe(to);
  expect(bench.read(doctypeFile("courier", slug, ".py"))).toContain(`class ${className}(`);
  expect(await bench.ok("rename_doctype", { doctype: "Van Route", to })).toMatch(/^No change/);
  await bench.ok("rename_doctype", { doctype: to, to: "Van Route" });
  expect(new Set(bench.read(`${APP}/patches.txt`).match(/^courier\..*/gm)).size).toBe(2);
});

test("a name of one word is changed only where it is shown to be the DocType, and its table gains backticks", async () => {
  const table = "«tabVan|`tabMotor Van`»";
  const { answer } = await renamed(
    {
      "vans.py": [
        "import frappe",
        `frappe.db.sql("select ${table}.name from ${table} join \`tabVan Route\`")`,
        `parts = ["${table}.name", "«tabVan|tabMotor Van»", "\`«tabVan|tabMotor Van»\`", "\`tabVan Hire\`"]`,
        'row = {"owner_type": "«Van|Motor Van»", "role": "Van", "options": "«Van|Motor Van»"}',
        'vehicles = ["Van", "Lorry"]',
        "",
      ].join("\n"),
    },
    { doctype: "Van", to: "Motor Van" },
    {
      [doctypeFile("courier", "van", ".json")]: schema("Van", [
        { fieldname: "owner_type", fieldtype: "Link", options: "DocType" },
      ]),
    },
  );
  expect(answer).toMatch(/may mean something else there.*\n {2}\S+vans\.py:5\n/);
});

test("a tree is told that its parent field must follow", async () => {
  const bench = await served();
  const answer = await bench.ok("rename_doctype", { doctype: "Depot Zone", to: "Depot Area", dry_run: true });
  expect(answer).toContain('{"doctype":"Depot Area","field":"parent_depot_zone","to":"parent_depot_area"}');
});

test("the name of a deleted DocType comes with a warning of its data", async () => {
  const bench = await served();
  await bench.ok("delete_doctype", { doctype: "Depot Transfer" });
  const answer = await bench.ok("rename_doctype", { doctype: "Depot Settings", to: "Depot Transfer" });
  expect(answer).toContain("A site that had the deleted Depot Transfer still has its data");
});

test("refuses a name that is taken or invalid, a folder or a class in the way, and another app's DocType", async () => {
  const bench = await served({ [`${APP}/courier/doctype/old_run/notes.txt`]: "" });
  const start = bench.snapshot();
  for (const [request, reason] of [
    [{ to: "Depot Order" }, "cannot be merged"],
    [{ to: "depot order" }, "cannot be merged"],
    [{ to: "../Run" }, "not a valid DocType name"],
    [{ to: "R".repeat(62) }, "too many"],
    [{ to: " " }, "name"],
    [{ to: "Old Run" }, "in the way"],
    [{ to: "Document" }, "The class must be called Document"],
    [{ doctype: "Van Rout" }, "Van Route"],
    [{ doctype: "Depot Order", app: "courier" }, "It belongs to depot"],
  ])
    expect(await bench.refused("rename_doctype", { ...RENAME, ...request })).toContain(reason);
  expect(bench.snapshot()).toEqual(start);
});
