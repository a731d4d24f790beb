import { describe, expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { doctypeFile } from "../support/bench.js";
import { dedent, hooks, onVersion, PACKAGE, sharedBench, testRules } from "./rule-cases.js";

const API = `${PACKAGE}/api.py`;
const FORM = doctypeFile("courier", "van_route", ".js");
const python = (text) => ({ [API]: `import frappe\n${dedent(text)}` });

describe("before the upgrade", () =>
  testRules(
    {
      "rejected-query": {
        "each clause": python(`
          def run(key):
              frappe.get_list("Van Route", fields=["van", "sum(distance) as d"]) <- error: only with the upgrade
              frappe.db.get_value("Van Route", {"van": key}, "max(distance)") <- error: ship today
              frappe.get_all("Van Route", {"van": key}, "van, distance * 2 as d") <- error: PermissionError
              frappe.get_all("Van Route", order_by="field(status, 'a') desc") <- error: in order_by
              frappe.get_all("Van Route", group_by="van desc") <- error: direction
              frappe.get_all("Van Route", filters=[["ifnull(van, '')", "=", ""]]) <- error: not set
              frappe.get_all("Van Route", filters={"distance": ["between", 1, 2]}) <- error: ValueError
              frappe.get_all("Van Route", fields=[f"sum({key}) as d"]) <- error: sum(…)`),
        "strings that come through a variable": python(`
          def run(more):
              fields = ["van"]
              if more:
                  fields.append("count(name) as n") <- error
              frappe.get_all("Van Route", fields=fields)
              fields = ["van"]
              frappe.get_all("Van Route", fields=fields)`),
        "what v16 takes": python(`
          def run(key, way, fields):
              frappe.get_all("Van Route", fields=["*", "van as v", "\`tabVan Route\`.\`status\`", "driver.email"])
              frappe.get_all("Van Route", fields="name, van", order_by=f"{key} {way}, \`tabVan Route\`.van DESC")
              frappe.get_all("Van Route", fields, {"van": "a (b)"})
              frappe.get_all("Van Route", filters=[["Van Route Stop", "idx", "in", [1, 2, 3]]], group_by="van, status")
              frappe.get_all("Van Route", filters=["A-1 (old)"])
              frappe.db.get_value("Van Route", "A-1 (old)", ["van", "status"])`),
        "an except for a user's permissions does not expect it": python(`
          def run():
              try:
                  return frappe.get_list("Van Route", fields=["'van' as title"]) <- error
              except frappe.PermissionError:
                  return []`),
        "code for each version": python(`
          def run():
              if frappe.__version__.startswith("15"):
                  return frappe.get_all("Van Route", fields=["count(name) as n"])`),
      },
      "rejected-desk-query": {
        "each way to ask": {
          [FORM]: `
            frappe.db.get_list("Van Route", { fields: ["sum(distance) as d"] }); <- error: {SUM: "distance", as: "d"}
            frappe.db.get_value("Van Route", { van: "a" }, "max(distance)"); <- error: whitelisted
            frappe.call({ method: "frappe.client.get_list", args: { doctype: "Van Route", order_by: "\`van\` asc" } }); <- error
            frappe.db.get_list("Van Route", { fields: ["van"], filters: { van: "a (b)" }, order_by: "van asc" });
            frappe.call({ method: "frappe.ping", args: { fields: ["sum(distance)"] } });`,
        },
      },
      "rejected-stored-query": {
        "a template and a record": {
          [`${PACKAGE}/templates/a.html`]: `
            {% set far = frappe.get_all("Van Route", fields=["max(distance) as d"]) %} <- error
            {# frappe.get_all("Van Route", fields=["max(distance) as d"]) #}
            {{ frappe.db.get_value("Van Route", doc.name, "van") }}`,
          [`${PACKAGE}/fixtures/server_script.json`]: `
            [{"doctype": "Server Script", "name": "Far",
              "script": "far = frappe.db.get_value(\\"Van Route\\", {}, \\"max(distance)\\")"}] <- error`,
        },
      },
      "query-result-changed": {
        "each kind": python(`
          import json
          def run():
              frappe.get_all("Van Route", fields=["*"], pluck="van") <- warning: name and not its van
              frappe.get_all("Van Route", fields=["van", "name"], pluck="van")
              frappe.get_all("Van Route", filters=json.dumps({"van": "a"})) <- warning: JSON
              frappe.db.exists("Van Route", {"van": ["!=", None]}) <- warning: NULL
              frappe.get_all("Van Route", {"van": ["!=", None]})`),
      },
      "single-read-changed": {
        "filters and types": python(`
          def run():
              frappe.db.get_value("Depot Settings", {}, "default_zone") <- error: ProgrammingError
              frappe.db.get_value("Depot Settings", "Depot Settings", "default_zone")
              allowed = frappe.db.get_value("Depot Settings", None, "allow_backorders") <- warning: "0"
              frappe.utils.cint(frappe.db.get_value("Depot Settings", None, "allow_backorders"))
              return allowed == "0"`),
      },
      "default-sort-changed": {
        "only where the first of several rows counts": python(`
          def run(van):
              first = frappe.db.get_value("Van Route", {"van": van}, "status") <- info
              named = frappe.db.get_value("Van Route", {"name": van}, "status")
              every = frappe.get_all("User", {"enabled": 1})
              if frappe.db.get_value("Van Route", {"van": van}):
                  return first, named, every`),
      },
      "removed-name": {
        "on v14": {
          ...onVersion(14),
          ...python(`
            from frappe.desk.moduleview import add_setup_section, get_data <- error: nothing here uses
            try:
                from frappe.utils import get_time_zone
            except ImportError:
                get_time_zone = None
            def run(doc):
                frappe.db.set(doc, "van", "a") <- error: v15
                frappe.cache().get_value("a")
                return frappe.config.get_modules_from_app("courier") <- error: only with the upgrade`),
        },
      },
      "removed-python-module": {
        "dropped and undeclared": python(`
          import imghdr <- error: 3.14
          import boto3 <- warning: boto3
          from os import path`),
        declared: {
          "apps/courier/pyproject.toml": '[project]\ndependencies = ["boto3~=1.34", "standard-imghdr"]',
          ...python("import boto3, imghdr"),
        },
      },
      "changed-signature": {
        "on v14": {
          ...onVersion(14),
          ...python(`
            from frappe.desk.query_report import build_xlsx_data
            def run(doc):
                rows, widths = build_xlsx_data(doc, [], 1) <- error: three values
                frappe.db.sql("select 1", (), True) <- error: as_dict by name
                frappe.db.sql("select 1", (), as_dict=True)
                frappe.has_permission("User", "read", doc, None, False, True) <- warning: other parameters
                frappe.get_doc("User", "a", for_update=True)`),
        },
      },
      "transaction-in-handler": {
        "not where the request fails anyway": {
          ...hooks('doc_events = {"Van Route": {"on_update": "courier.api.run"}}'),
          ...python(`
            def run(doc, method):
                if doc.van:
                    frappe.db.rollback()
                    frappe.throw("No")
                if doc.driver:
                    frappe.db.commit() <- warning: lost
                    frappe.throw("No")
                frappe.db.commit() <- info`),
        },
      },
      "removed-doctype": {
        "not a label": python(`
          def run():
              frappe.get_doc("Blog Post", "a") <- warning: the app blog
              return {"label": "Google Drive"}`),
        "a hook and a script": {
          ...hooks('doc_events = {"Energy Point Log": {"validate": "frappe.ping"}} <- warning: never runs'),
          [FORM]: 'frappe.call("frappe.client.get_list", { doctype: "Newsletter" }); <- warning',
        },
        "with the app that has it": {
          ...hooks('required_apps = ["depot", "blog"]'),
          ...python('frappe.get_doc("Blog Post", "a")'),
        },
      },
      "permission-hook-returns-none": {
        "written for both versions": {
          ...hooks('has_permission = {"Van Route": "courier.api.may"}'),
          ...python(`
            def may(doc):
                if frappe.__version__ >= "16":
                    return True
                return None`),
        },
        "as on v16": {
          ...hooks('has_permission = {"Van Route": "courier.api.may"}'),
          ...python(`
            def may(doc): <- warning: ship today
                if doc.van:
                    return False`),
        },
      },
    },
    { target_version: 16, level: "info" },
  ));

const FAULTY = `
  import imghdr
  def run(van):
      frappe.get_all("Van Route", fields=["name", "van"], pluck="van")
      frappe.db.get_value("Van Route", {"van": van}, "status")
      frappe.get_list("Van Route", fields=["sum(distance) as d"])
      return imghdr.what(vann)`;

describe("the report and the fixes", () => {
  const shared = sharedBench();
  const lay = (files) => {
    shared.reset();
    for (const [path, text] of Object.entries(files)) shared.write(path, text);
  };
  const rulesIn = (answer) => [...answer.matchAll(/ \[([a-z-]+)\] /g)].map(([, rule]) => rule);
  const fixed = async (line, unsafe) => {
    lay(python(`def run(van):\n    return ${line}\n`));
    await shared.ok("fix_findings", { target_version: 16, unsafe });
    return /return (.*)/.exec(shared.read(API))[1];
  };

  test("goes from what stops migrate to what was not checked", async () => {
    lay({ ...python(FAULTY), [`${PACKAGE}/__init__.py`]: "import cgi\n" });
    const lines = (await shared.ok("check_app", { target_version: 16 })).split("\n");
    expect(lines.map((line) => rulesIn(line)[0] ?? line.replace(/[:,].*/, "")).slice(1, 13)).toEqual([
      "Stops install or migrate on v16",
      "removed-python-module",
      "Raises on v16",
      "removed-python-module",
      "rejected-query",
      "Changes silently on v16",
      "query-result-changed",
      "Needs a look before v16",
      "Info",
      "Not of the upgrade",
      "undefined-name",
      "fix_findings can fix 1. fix_findings with unsafe can fix 1 more",
    ]);
    expect(lines.slice(13).join("\n")).toMatch(/^Not checked:(\n- .*)+$/);
  });

  test("v15 has none of it without the flag, and v16 has all that is a fault there", async () => {
    lay(python(FAULTY));
    expect(rulesIn(await shared.ok("check_app", {}))).toEqual(["undefined-name"]);
    lay({ ...python(FAULTY), ...onVersion(16) });
    const answer = await shared.ok("check_app", {});
    expect(rulesIn(answer).sort()).toEqual([
      "query-result-changed",
      "rejected-query",
      "removed-python-module",
      "undefined-name",
    ]);
    expect(answer).not.toMatch(/ship|Not checked/);
  });

  test("an override of the wrong class is one error, and not a warning too", async () => {
    lay({
      ...hooks('override_doctype_class = {"Depot Order": "courier.api.Order"}'),
      [API]: "from frappe.model.document import Document\nclass Order(Document):\n    pass\n",
    });
    const answer = await shared.ok("check_app", { target_version: 16, rule: "override-not-subclass" });
    expect(answer).toContain("1 error, 0 warnings");
    expect(answer).toContain("Raises on v16: 1.");
  });

  test.each([
    [
      'frappe.db.get_value("Van Route", {"van": van}, "sum(distance)")',
      'frappe.db.get_value("Van Route", {"van": van}, Sum(frappe.qb.Field("distance")))',
    ],
    [
      'frappe.get_all("Van Route", {"docstatus": 0}, "count(*)")',
      'frappe.qb.get_query("Van Route", filters={"docstatus": 0}, fields=[Count("*").as_("count(*)")]).run(as_dict=True)',
    ],
    ['frappe.get_list("Van Route", ["distinct van"])', 'frappe.get_list("Van Route", ["van"], distinct=True)'],
    ['frappe.get_all("Van Route", order_by="`van` asc")', 'frappe.get_all("Van Route", order_by="van asc")'],
    ['frappe.get_doc("Van Route", van, ["van"])', 'frappe.get_doc("Van Route", van)'],
  ])("a safe fix of %s", async (before, after) => {
    expect(await fixed(before, false)).toBe(after);
  });

  test.each([
    'frappe.get_list("Van Route", fields=["sum(distance) as d"])',
    'frappe.get_all("Van Route", {"van": van}, ["sum(distance) as d"])',
    'frappe.get_all("Van Route", {"status": ["!=", "Done"]}, ["sum(distance) as d"])',
  ])("no safe fix of %s", async (line) => {
    expect(await fixed(line, false)).toBe(line);
  });

  test("a script's aggregate becomes an object only with unsafe", async () => {
    lay({ [FORM]: 'frappe.db.get_list("Van Route", { fields: ["van", "sum(distance) as d"] });\n' });
    expect(await shared.ok("fix_findings", { target_version: 16 })).toMatch(/^No change/);
    await shared.ok("fix_findings", { target_version: 16, unsafe: true });
    expect(shared.read(FORM)).toContain('["van", {SUM: "distance", as: "d"}]');
  });

  test("a fix that breaks this bench says so", async () => {
    lay(python('def run():\n    return frappe.get_list("Van Route", fields=["sum(distance) as d"])\n'));
    const answer = await shared.ok("fix_findings", { target_version: 16, unsafe: true });
    expect(answer).toContain("Fixes that break on this bench's v15: 1.");
    expect(shared.read(API)).toContain('fields=[{"SUM": "distance", "as": "d"}]');
  });
});

test("a range excludes a release only where no patch of it fits", async () => {
  const [{ excludes }] = await importSource("checks/upgrades/version-range.ts");
  const frappe = [
    ">=15.0.0,<16.0.0",
    "~=15.0",
    "^15.1.0",
    "==15.*",
    "<=15.99",
    "",
    ">=15",
    "<17",
    "<=16.0.0",
    "<16 || ^16",
  ];
  expect(frappe.filter((range) => excludes(range, [16]))).toEqual(frappe.slice(0, 5));
  const pythons = [">=3.10,<3.14", "~=3.11.0", "==3.10.*", ">=3.10", "~=3.10", "<4", "<3.14.2", "<=3.14"];
  expect(pythons.filter((range) => excludes(range, [3, 14]))).toEqual(pythons.slice(0, 3));
});
