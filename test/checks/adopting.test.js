import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { BIN } from "../../scripts/lib/client.js";
import { APP, commitAll } from "../migration/states.js";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { cli, served } from "../support/server.js";
import { dedent, hooks, HOOKS, PACKAGE, ROUTE } from "./rule-cases.js";

const API = `${PACKAGE}/api.py`;
const FORM = doctypeFile("courier", "van_route", ".js");
const SCHEMA = doctypeFile("courier", "van_route", ".json");
const BASELINE = "apps/courier/frappewright-baseline.jsonl";
const CLASS = "from frappe.model.document import Document\nclass VanRoute(Document):\n";
const reads = (name, field) => `def ${name}(route):\n\treturn frappe.db.get_value("Van Route", route, "${field}")\n`;
const LEGACY = {
  ...hooks('doc_events = {"Depot Order": {"on_submit": "courier.gone.notify"}}'),
  [API]: `import frappe\n${reads("length_of", "distanse")}`,
  [FORM]: 'frappe.ui.form.on("Van Route", {\n\trefresh(frm) {\n\t\tfrm.set_value("vann", 1);\n\t},\n});\n',
};

const check = (bench, ...args) => cli(bench, ["check", "--app", "courier", ...args]);
const places = (bench, ...args) =>
  JSON.parse(check(bench, "--format", "json", ...args).stdout).map(({ path, line }) => `${path}:${line}`);
const entries = (bench) => bench.read(BASELINE).trimEnd().split("\n").slice(1).map(JSON.parse);

function withBaseline(files = LEGACY, ...args) {
  const bench = scratchBench(files);
  expect(check(bench, "--write-baseline", ...args)).toMatchObject({ status: 0, stderr: "" });
  return bench;
}

describe("the text report", () => {
  const FILES = {
    ...LEGACY,
    [API]: `import frappe\n${reads("a", "distanse")}${reads("b", "distanse")}def c(answer):\n\tfrappe.log_error(answer.text, "Failed")\n`,
  };

  test("puts errors first, groups one cause, counts info and ends with a count for each rule", () => {
    const bench = scratchBench(FILES);
    const { stdout } = check(bench);
    expect(stdout.startsWith(`${HOOKS}:2:44: error`)).toBe(true);
    expect(stdout.match(/\[unknown-field]/g)).toHaveLength(1);
    expect(stdout).toContain(`The same cause in 1 more place:\n    ${API}:5\n`);
    expect(stdout).not.toContain("[log-error-order]");
    expect(stdout).toMatch(
      / 1 {2}error +unresolved-hook-path\n +2 {2}warning +unknown-field\n.*\n +1 {2}info +log-error-order\n/,
    );
    expect(check(bench, "--level", "info").stdout).toContain("[log-error-order]");
  });

  test("shows the code on a terminal", () => {
    const terminal = "data:text/javascript,process.stdout.isTTY=true";
    const options = { cwd: scratchBench(LEGACY).root, encoding: "utf8", env: { NO_COLOR: "1" } };
    const { stdout } = spawnSync(process.execPath, ["--import", terminal, BIN, "check"], options);
    expect(stdout).toContain('  3 | frm.set_value("vann", 1);\n    |                ^^^^\n');
  });

  test("owns up to what a level hides, and fails on the level that is given", () => {
    const bench = scratchBench({ [API]: LEGACY[API] });
    const { status, stdout } = check(bench, "--level", "error");
    expect([status, stdout]).toEqual([0, expect.stringContaining("0 errors, 1 warning, 0 info. Not shown")]);
    expect(check(bench, "--fail-on", "warning").status).toBe(1);
    expect(check(scratchBench(LEGACY), "--fail-on", "never").status).toBe(0);
  });

  test("names a command where a tool's answer names a tool", async () => {
    const bench = await served({ [FORM]: 'frappe.call("courier.api.gone");\n', [API]: "" });
    expect(await bench.ok("check_app")).toContain("with add_whitelisted_method.");
    expect(check(bench).stdout).toContain("with frappewright add-whitelisted-method.");
  });

  test("refuses flags that cannot be honoured", () => {
    const bench = scratchBench();
    for (const [args, cause] of [
      [["--unsafe"], "goes with --fix"],
      [["--write-baseline", "--since", "HEAD"], "cannot go with --since"],
      [["--target-version", "17"], "one of 15, 16"],
      [["--target-version", "15", "--frappe-version", "16"], "below this Frappe"],
      [["--since", "HEAD"], "in no git repository"],
    ])
      expect(check(bench, ...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  });
});

describe("the baseline", () => {
  test("has a format and a sorted line for each finding, which later checks leave out", async () => {
    const bench = await served(LEGACY);
    check(bench, "--write-baseline");
    expect(bench.read(BASELINE)).toBe(
      dedent(`
      {"format":1}
      {"file":"courier/api.py","rule":"unknown-field","symbol":"length_of","subject":"Van Route: distanse"}
      {"file":"courier/courier/doctype/van_route/van_route.js","rule":"set-value-unknown-field","symbol":"Van Route.refresh","subject":"vann"}
      {"file":"courier/hooks.py","rule":"unresolved-hook-path","symbol":"doc_events.Depot Order.on_submit","subject":"courier.gone.notify"}
    `).trimEnd() + "\n",
    );
    expect(check(bench)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/no new findings.\nThe baseline hides 3 /),
    });
    expect(check(bench, "--no-baseline").status).toBe(1);
    expect(check(bench, "--write-baseline").stdout).toMatch(/^No change/);
    expect(await bench.ok("check_app", { fail_on: "info" })).toContain("The check passes");
    expect(await bench.ok("check_app", { no_baseline: true, fail_on: "error" })).toContain("The check fails");
  });

  test("survives moved and reformatted code, and hides no new fault", () => {
    const bench = withBaseline();
    bench.write(
      HOOKS,
      "required_apps = ['depot']\ndoc_events = {\n  'Depot Order': {\n    'on_submit': 'courier.gone.notify',\n    'on_cancel': 'courier.gone.notify',\n  },\n}\n",
    );
    bench.write(
      FORM,
      "frappe.ui.form.on('Van Route', {\n  refresh: function (frm) {\n    setTimeout(() => frm.set_value('vann', 2));\n    frm.set_value('distanse', 2);\n  }\n});\n",
    );
    bench.write(
      API,
      `import frappe\n${reads("other", "distanse")}\n\n${reads("length_of", "distanse").replaceAll('"', "'")}`,
    );
    expect(places(bench)).toEqual([`${API}:3`, `${HOOKS}:5`, `${FORM}:4`]);
  });

  test("knows a finding about a whole file, whatever its first line", () => {
    const text = 'app_title = "Courier"\nafter_migrate = "courier.api.count"\n';
    const api = "from depot.depot.doctype.depot_order.depot_order import DepotOrder\ndef count(): ...\n";
    const bench = withBaseline({ [HOOKS]: text, [API]: api });
    expect(entries(bench)).toMatchObject([{ rule: "undeclared-required-app" }]);
    bench.write(HOOKS, `# Hooks\n${text}`);
    expect(places(bench)).toEqual([]);
  });

  test("knows a schema's field by its name, not its place", () => {
    const bench = scratchBench();
    const schema = JSON.parse(bench.read(SCHEMA));
    const lay = (...names) => {
      const fields = [...names.map((fieldname) => ({ fieldname, fieldtype: "Link" })), ...schema.fields];
      bench.write(
        SCHEMA,
        JSON.stringify({ ...schema, fields, field_order: fields.map((each) => each.fieldname) }, null, 1),
      );
    };
    lay("garage");
    check(bench, "--write-baseline");
    lay("trailer", "garage");
    const { stdout } = check(bench);
    expect(stdout).toContain("trailer");
    expect(stdout).not.toContain("garage");
  });

  test("a narrowed run neither calls the rest gone nor drops it", () => {
    const bench = withBaseline();
    bench.write(API, null);
    for (const narrowing of [[HOOKS], ["--rule", "unresolved-hook-path"]]) {
      expect(check(bench, ...narrowing).stdout).not.toContain("gone from");
      expect(check(bench, "--write-baseline", ...narrowing).stdout).toMatch(/^No change/);
    }
    expect(check(bench, "--level", "error").stdout).toContain("gone from the code: 1.");
    expect(check(bench, "--write-baseline", "--level", "error").stdout).toContain("0 added, 1 dropped");
    expect(entries(bench).map(({ rule }) => rule)).toEqual(["set-value-unknown-field", "unresolved-hook-path"]);
  });

  test("keeps what a run cannot see: for want of a flag, an app, a rule or a readable file", () => {
    const bench = withBaseline({
      ...LEGACY,
      [ROUTE]: `import frappe\n${CLASS}\tdef go(self): frappe.get_doc("Garage Door", "a")\n`,
    });
    check(bench, "--write-baseline", "--strict");
    bench.write(
      BASELINE,
      `${bench.read(BASELINE)}{"file":"courier/hooks.py","rule":"of-next-year","symbol":"","subject":"","note":1}\n`,
    );
    bench.write(API, "def (");
    expect(check(bench).stdout).not.toContain("gone from");
    expect(entries(bench).filter(({ flags }) => flags)).toMatchObject([
      { rule: "unknown-doctype", flags: ["--strict"] },
    ]);
    bench.write(FORM, "");
    bench.write("apps/depot", null);
    expect(check(bench, "--write-baseline").stdout).toContain("0 dropped");
  });

  test("matches a name whose accents are decomposed", () => {
    const bench = withBaseline(hooks('after_install = "courier.d\u00e9p\u00f4t.run"'));
    bench.write(BASELINE, bench.read(BASELINE).normalize("NFD"));
    expect(places(bench)).toEqual([]);
  });

  test("is read with a BOM and CRLF, and refused where it cannot be understood", () => {
    const bench = withBaseline();
    const text = bench.read(BASELINE);
    bench.write(BASELINE, `\uFEFF${(text + text).replaceAll("\n", "\r\n")}`);
    expect(places(bench)).toEqual([]);
    for (const [broken, cause] of [
      ['{"format":2}\n["anything"]\n', "format 2"],
      [`${text}<<<<<<< HEAD\n=======\n>>>>>>> other\n`, "merge conflict on line 5"],
      [`${text}{"file":\n`, "Line 5"],
      ["", 'no line {"format":1}'],
    ]) {
      bench.write(BASELINE, broken);
      expect(check(bench, "--write-baseline")).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
      expect(bench.read(BASELINE)).toBe(broken);
    }
    expect(check(bench).status).toBe(2);
    expect(places(bench, "--no-baseline")).toHaveLength(3);
  });
});

describe("--since", () => {
  test("reports what is new, in unchanged files too, and not what only moved", async () => {
    const bench = await served({
      ...LEGACY,
      ...hooks('after_install = "courier.setup.run"\nbefore_install = "courier.gone.run"'),
      [`${PACKAGE}/setup.py`]: "def run():\n\tpass\n",
    });
    commitAll(bench.path(APP));
    expect(check(bench, "--since", "HEAD")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("no new findings since HEAD."),
    });
    bench.write(`${PACKAGE}/setup.py`, "def start():\n\tpass\n");
    bench.write(API, null);
    bench.write(`${PACKAGE}/routes.py`, `\n\n${LEGACY[API]}${reads("other", "distanse")}`);
    expect(places(bench, "--since", "HEAD")).toEqual([`${HOOKS}:2`, `${PACKAGE}/routes.py:7`]);
    expect(await bench.ok("check_app", { app: "courier", since: "HEAD" })).toContain(
      "already there at HEAD: 3 findings",
    );
  });

  test("adds what migrate would do, and sees a change of settings", () => {
    const project = "apps/courier/pyproject.toml";
    const bench = scratchBench({ [API]: LEGACY[API], [project]: '[tool.frappewright]\nignore = ["unknown-field"]\n' });
    commitAll(bench.path(APP));
    bench.write(project, "");
    bench.write(SCHEMA, bench.read(SCHEMA).replaceAll('"distance"', '"length"'));
    const rules = (...args) =>
      JSON.parse(check(bench, "--format", "json", "--since", "HEAD", ...args).stdout).map(({ rule }) => rule);
    expect(rules()).toEqual(expect.arrayContaining(["unknown-field", "field-renamed-without-patch"]));
    expect(rules(API)).toEqual(["unknown-field"]);
  });
});
