import { spawnSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BIN } from "../../scripts/lib/client.js";
import { importSource } from "../../scripts/lib/import-source.js";
import { doctypeFile, scratchBench, scratchFolder } from "../support/bench.js";
import { cli, served } from "../support/server.js";
import { HOOKS, PACKAGE, ROUTE } from "./rule-cases.js";

const CLASS = "from frappe.model.document import Document\nclass VanRoute(Document):\n";
const WARNING = { [ROUTE]: `${CLASS}\tdef after_save(self): print()\n` };
const BOTH = { ...WARNING, [HOOKS]: 'app_name = "courier"\nafter_install = "courier.100%.gone"\n' };

const rulesIn = ({ stdout }) => JSON.parse(stdout).map(({ rule }) => rule);
const json = (bench, ...args) => cli(bench, ["check", "--format", "json", ...args]);

describe("frappewright check", () => {
  test("exits 0 without an error, 1 with one, and 2 where it cannot run", () => {
    expect(cli(scratchBench(), ["check"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/in depot, courier: no findings/),
      stderr: "",
    });
    expect(cli(scratchBench(WARNING), ["check"]).status).toBe(0);
    const bench = scratchBench(BOTH);
    expect(cli(bench, ["check"])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(`${HOOKS}:2:17: error [unresolved-hook-path]`),
    });
    const refusals = [
      [["--format", "xml"], "text, json, sarif, github"],
      [["--app", "nope"], 'no app "nope"'],
      [["--rule", "look-alike-hok"], "look-alike-hook"],
      [["gone.py"], "no file or folder gone.py"],
      [["sites"], "in no Frappe app"],
      [["--app", "depot", HOOKS], "is in courier"],
    ];
    for (const [args, cause] of refusals)
      expect(cli(bench, ["check", ...args])).toMatchObject({
        status: 2,
        stdout: "",
        stderr: expect.stringContaining(cause),
      });
  });

  test("words a decorator in a script without the parser's advice", () => {
    const bench = scratchBench({ [ROUTE.replace(".py", ".js")]: "@frappe.whitelist()\ndef go():\n" });
    expect(cli(bench, ["check"]).stdout).toContain('syntax error: Unexpected "@". None of this script runs');
  });

  test("writes json, sarif and github", () => {
    const bench = scratchBench(BOTH);
    const [error] = JSON.parse(json(bench).stdout);
    expect(Object.keys(error)).toEqual(["path", "line", "column", "rule", "level", "message", "fix"]);
    expect(error).toMatchObject({ path: HOOKS, line: 2, column: 17, level: "error" });

    const { version, runs } = JSON.parse(cli(bench, ["check", "--format", "sarif"]).stdout);
    const ids = runs[0].tool.driver.rules.map(({ id }) => id);
    expect(version).toBe("2.1.0");
    expect(ids).toEqual([...new Set(ids)]);
    expect(runs[0].results.map(({ ruleId, level }) => [ids.includes(ruleId), level])).toEqual([
      [true, "error"],
      [true, "warning"],
    ]);
    expect(runs[0].results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: HOOKS },
      region: { startLine: 2, startColumn: 17, endLine: 2, endColumn: 36 },
    });
    expect(runs[0].tool.driver.rules.every(({ help }) => help.text)).toBe(true);
    bench.write(HOOKS, `\n\n${BOTH[HOOKS]}`);
    const [moved] = JSON.parse(cli(bench, ["check", "--format", "sarif"]).stdout).runs[0].results;
    expect(moved.partialFingerprints.primaryLocationLineHash).toMatch(/^[\da-f]{16}:1$/);
    expect(moved.partialFingerprints).toEqual(runs[0].results[0].partialFingerprints);
    bench.write(HOOKS, BOTH[HOOKS]);

    const [line] = cli(bench, ["check", "--format", "github"]).stdout.split("\n");
    expect(line).toContain(`::error file=${HOOKS},line=2,col=17,title=unresolved-hook-path::"courier.100%25.gone"`);
  });

  test("narrows to paths, an app, a rule and a level", () => {
    const bench = scratchBench(BOTH);
    expect(rulesIn(json(bench, ROUTE, `${PACKAGE}/courier`, "apps/courier/pyproject.toml"))).toEqual([
      "look-alike-hook",
    ]);
    expect(rulesIn(json(bench, "--app", "depot"))).toEqual([]);
    expect(rulesIn(json(bench, "--rule", "look-alike-hook"))).toEqual(["look-alike-hook"]);
    expect(rulesIn(json(bench, "--level", "error"))).toEqual(["unresolved-hook-path"]);
    expect(rulesIn(json({ ...bench, root: bench.path("apps/depot") }))).toEqual([]);
  });

  test("takes a bench, a lone app and a linked app from outside the root", () => {
    const bench = scratchBench(BOTH);
    const elsewhere = { ...bench, root: scratchFolder() };
    expect(rulesIn(json(elsewhere, bench.root))).toHaveLength(2);
    const real = join(scratchFolder(), "checkout");
    cpSync(bench.path("apps/courier"), real, { recursive: true });
    expect(rulesIn(json(elsewhere, real))).toHaveLength(2);
    bench.write("apps/courier", null);
    symlinkSync(real, bench.path("apps/courier"));
    expect(JSON.parse(json(bench, join(real, "courier/hooks.py")).stdout)).toMatchObject([{ path: HOOKS }]);
  });

  test("shows progress on a terminal, and clears it", () => {
    const terminal = "data:text/javascript,process.stderr.isTTY=true";
    const { stderr } = spawnSync(process.execPath, ["--import", terminal, BIN, "check"], {
      cwd: scratchBench().root,
      encoding: "utf8",
      env: {},
    });
    expect(stderr).toMatch(/Checking 1\/\d+ apps\//);
    expect(stderr.endsWith("\r\x1b[2K")).toBe(true);
  });
});

describe("files that cannot be read", () => {
  const CONFLICT = "<<<<<<< HEAD\na\n=======\nb\n>>>>>>> other\n";

  test("each is one finding, and the run goes on", () => {
    const broken = {
      [HOOKS]: `app_name = "courier"\n${CONFLICT}`,
      [`${PACKAGE}/api.py`]: "x = 1\ndef broken(:\n",
      [`${PACKAGE}/latin.py`]: Buffer.from("x = 1\ny = 'é'\n", "latin1"),
      [`${PACKAGE}/patches.txt`]: `[pre_model_sync]\n${CONFLICT}`,
      [doctypeFile("courier", "van_route", ".js")]: "\nfrappe.ui.form.on('Van Route', {;",
      [doctypeFile("courier", "van_route_stop", ".json")]: '{\n"name": }',
    };
    const findings = JSON.parse(json(scratchBench({ ...broken, ...WARNING })).stdout);
    const errors = findings.filter(({ level }) => level === "error");
    expect(errors.map(({ path, line, rule }) => `${path}:${line} ${rule}`).sort()).toEqual(
      Object.keys(broken)
        .map((path) => `${path}:2 unreadable-file`)
        .sort(),
    );
    expect(errors.find(({ path }) => path === HOOKS).message).toContain("conflict markers");
    expect(findings.map(({ rule }) => rule)).toContain("look-alike-hook");
  });

  test("only those that Frappe loads are judged", () => {
    const others = [
      "public/js/lib/old.js",
      "public/js/page.bundle.js",
      "templates/includes/cart.js",
      "courier/web_form/order/order.js",
      "courier/doctype/van_route_stop/van_route_stop.js",
      "courier/doctype/van_route/test_records.json",
      "vendor/old.py",
      "templates/boilerplate/controller.py",
      "hooks copy.py",
      "../frontend/src/main.js",
    ];
    const files = Object.fromEntries(
      others.map((path) => [`${PACKAGE}/${path}`, "frappe.call( {{ name }} <div/> class"]),
    );
    expect(rulesIn(json(scratchBench(files)))).toEqual([]);
  });

  test("a rule that throws is a finding, and the others still run", async () => {
    const [{ ruleGroup }, { Source }] = await importSource("checks/rule.ts", "files/source.ts");
    const faulty = { id: "faulty", level: "error", check: () => null.length };
    const sound = { id: "sound", level: "info", check: () => [{ offset: 0, message: "m", fix: "f" }] };
    const findings = ruleGroup("Tests", () => [1], [faulty, sound]).check(undefined, new Source("a.py", ""));
    expect(findings).toMatchObject([
      { rule: "rule-failed", message: expect.stringContaining("faulty") },
      { rule: "sound" },
    ]);
  });
});

describe("check_app", () => {
  test("puts errors first, and cuts a long answer with a count", async () => {
    const paths = Array.from({ length: 200 }, (_, index) => `\t"/assets/courier/js/gone${index}.js",\n`).join("");
    const { ok, refused } = await served({
      [HOOKS]: `app_include_js = [\n${paths}]\nafter_install = "courier.gone.run"\n`,
    });
    const answer = await ok("check_app");
    expect(answer.split("\n")[0]).toMatch(/1 error, 200 warnings/);
    expect(answer.split("\n")[1]).toContain(`${HOOKS}:203: error`);
    expect(answer).toMatch(/… and \d+ more \(included-asset-not-loaded \d+\): narrow/);
    expect(answer.length).toBeLessThan(15_000);
    expect((await ok("check_app", { app: "courier", paths: ["hooks.py"], level: "error" })).split("\n")).toHaveLength(
      2,
    );
    expect(await refused("check_app", { paths: [".."], app: "nope" })).toContain('no app "nope"');
  });

  test("sees an edit by hand at the next call", async () => {
    const { ok, write } = await served(WARNING);
    expect(await ok("check_app")).toContain("look-alike-hook");
    write(`${PACKAGE}/api.py`, "def run(route):\n\troute.after_save()\n");
    expect(await ok("check_app")).toContain("no findings");
  });
});

describe("silencing", () => {
  const PROJECT = "apps/courier/pyproject.toml";

  test("by a comment on the line or above it, for the rules that it names", async () => {
    const methods = [
      "def after_save(self): print()  # frappewright: ignore[commit-in-hook, look-alike-hook]",
      "def on_save(self): print()",
      "# frappewright: ignore",
      "def on_delete(self): print()",
      "def on_load(self): print()  # frappewright: ignore[commit-in-hook]",
    ];
    const bench = scratchBench({ [ROUTE]: CLASS + methods.map((line) => `\t${line}\n`).join("") });
    expect(JSON.parse(json(bench).stdout).map(({ line }) => line)).toEqual([4, 7]);
  });

  test("in pyproject.toml, where a mistake is a finding", async () => {
    const { ok, write } = await served(WARNING);
    const after = async (settings) => {
      write(PROJECT, `[project]\n${settings}\n`);
      return ok("check_app");
    };
    for (const setting of [
      'ignore = ["look-alike-hook"]',
      'exclude = ["courier/**/van_*"]',
      'per-file-ignores = { "van_route.py" = ["look-alike-hook"] }',
    ])
      expect(await after(`[tool.frappewright]\n${setting}`)).toContain("no findings");
    const mistakes = [
      ['[tool.frappewright]\nignore = ["look-alike-hooks"]', 3, "Did you mean look-alike-hook"],
      ['[tool.frappewright]\nignore = "look-alike-hook"', 3, "list of strings"],
      ['[tool.frappewright]\ndisable = ["look-alike-hook"]', 3, 'no setting "disable"'],
      ['[tool.frappewright]\nexclude = ["courier/gone"]', 3, "matches no file"],
      ['[tool.frapewright]\nignore = ["look-alike-hook"]', 2, "Name it [tool.frappewright]"],
      ["[tool.frappewright]\nignore = look-alike-hook", 3, "No setting in this file applies"],
    ];
    for (const [settings, line, words] of mistakes) {
      const answer = await after(settings);
      expect(answer).toContain(`${PROJECT}:${line}: warning [invalid-setting]`);
      expect(answer).toContain(words);
      expect(answer).toContain("[look-alike-hook]");
    }
  });
});

describe("frappewright hook", () => {
  const edited = (path) =>
    JSON.stringify({ hook_event_name: "PostToolUse", tool_name: "Edit", tool_input: { file_path: path } });
  const SILENT = { status: 0, stdout: "", stderr: "" };

  test("shows the edited file's errors, and nothing less", () => {
    const bench = scratchBench(BOTH);
    const hook = (path, where = bench) => cli(where, ["hook"], { input: edited(bench.path(path)) });
    expect(hook(HOOKS)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(`${HOOKS}:2: error`) });
    expect(hook(HOOKS, { ...bench, root: scratchFolder() }).status).toBe(2);
    expect(hook(ROUTE)).toMatchObject(SILENT);
  });

  test("is silent on other files and odd input, parses none of them, and never blocks for a fault of its own", () => {
    const bench = scratchBench({
      "tools/broken.py": "def (",
      "apps/courier/setup.py": "def (",
      [`${PACKAGE}/README.md`]: "",
    });
    // Without this, nothing can be parsed.
    const env = { NODE_OPTIONS: "--import=data:text/javascript,delete%20WeakMap.prototype.set" };
    const files = ["tools/broken.py", "apps/courier/setup.py", `${PACKAGE}/README.md`, `${PACKAGE}/gone.py`];
    for (const input of [
      "",
      "{",
      "null",
      '{"tool_input": {"file_path": 1}}',
      edited("a\0.py"),
      ...files.map((path) => edited(bench.path(path))),
    ])
      expect(cli(bench, ["hook"], { input, env })).toMatchObject(SILENT);
    const failure = { status: 0, stdout: expect.stringContaining("cannot check edits") };
    expect(cli(bench, ["hook"], { input: edited(bench.path(HOOKS)), env })).toMatchObject(failure);
  });
});
