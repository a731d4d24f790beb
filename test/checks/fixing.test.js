import { describe, expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { scratchBench } from "../support/bench.js";
import { cli, served } from "../support/server.js";
import { dedent, hooks, HOOKS, ORDER, PACKAGE, ROUTE } from "./rule-cases.js";

const CLASS = "from frappe.model.document import Document\nclass VanRoute(Document):\n";
const method = (name, body = "print(self)") => `\tdef ${name}(self):\n\t\t${body}\n\n`;
const API = {
  [`${PACKAGE}/api.py`]: [..."abc"].map((name) => `def ${name}(doc, method=None):\n\tprint(doc)\n`).join(""),
};
const FAULTY = {
  ...API,
  [ROUTE]: CLASS + method("validate") + method("validate") + method("after_save"),
  ...hooks(`
    doc_events = {
        "Depot Order": {
            # Tell the driver
            "on_submit": "courier.api.a",
            "validate": "courier.api.a",
        },
        "Depot Order": {"on_submit": "courier.api.b"},
        "Depot Order": {
            "on_submit": [
                "courier.api.c",
            ],
        },
    }`),
};

describe("fix_findings", () => {
  test("makes a fix after which a query only needs a look before an upgrade", async () => {
    const path = `${PACKAGE}/api.py`;
    const { ok, read } = await served({
      [path]: 'import frappe\n\n\ndef of(van):\n\treturn frappe.db.get_value("Van Route", {"van": van}, "distanse")\n',
    });
    await ok("fix_findings", { unsafe: true, target_version: 16 });
    expect(read(path)).toContain('"distance"');
    expect(await ok("check_app", { target_version: 16, level: "info" })).toContain("default-sort-changed");
  });

  test("makes only safe fixes unless asked, and counts the others", async () => {
    const { ok, read } = await served(FAULTY);
    expect(await ok("check_app")).toContain("fix_findings can fix 1. fix_findings with unsafe can fix 3 more");
    const answer = await ok("fix_findings");
    expect(answer).toContain("unsafe: true would fix 3 more");
    expect(answer).not.toContain("Then run");
    expect(read(ROUTE)).toBe(CLASS + method("validate") + method("after_save"));
    expect(await ok("fix_findings")).toMatch(/^No change: no finding has a safe fix/);
  });

  test("repeats until overlapping fixes are made, as one change that can be undone", async () => {
    const { ok, read } = await served(FAULTY);
    expect(await ok("fix_findings", { unsafe: true, dry_run: true })).toContain("+\tdef on_update(self):");
    expect(read(ROUTE)).toBe(FAULTY[ROUTE]);
    expect(await ok("fix_findings", { unsafe: true })).toMatch(/^Wrote fixes for 4 findings \(2 files in courier\)/);
    expect(read(HOOKS)).toContain(
      dedent(`
      doc_events = {
          # Tell the driver
          "Depot Order": {
              "validate": "courier.api.a",
              "on_submit": [
                  "courier.api.a",
                  "courier.api.b",
                  "courier.api.c",
              ],
          },
      }`),
    );
    expect(await ok("check_app")).toContain("no findings");
    await ok("undo_change");
    expect([read(ROUTE), read(HOOKS)]).toEqual([FAULTY[ROUTE], FAULTY[HOOKS]]);
  });

  test("drops the fix that would bring a new finding, and keeps the others of its file", async () => {
    const kept = method("after_save", "self.distance = 3");
    const { ok, read } = await served({ [ROUTE]: CLASS + kept + method("before_delete") });
    expect(await ok("fix_findings", { unsafe: true })).toContain(
      "after_save: it would bring a new finding, field-set-after-write.",
    );
    expect(read(ROUTE)).toBe(CLASS + kept + method("on_trash"));
  });

  test("leaves what is ignored, excluded, in the baseline or not asked for", async () => {
    const ignored = `${CLASS}\t# frappewright: ignore\n${method("after_save")}`;
    const bench = await served({ ...FAULTY, [ROUTE]: ignored + method("before_delete") });
    const fix = (args) => bench.ok("fix_findings", { unsafe: true, ...args });
    expect(await fix({ rule: "duplicate-method" })).toMatch(/^No change/);
    bench.write("apps/courier/pyproject.toml", '[tool.frappewright]\nexclude = ["hooks.py"]\n');
    cli(bench, ["check", "--write-baseline"]);
    expect(await fix()).toMatch(/^No change.*\nThe baseline hides 1 finding with a fix/);
    await fix({ no_baseline: true });
    expect([bench.read(ROUTE), bench.read(HOOKS)]).toEqual([ignored + method("on_trash"), FAULTY[HOOKS]]);
  });

  test("offers no fix that would lose a handler or a comment", async () => {
    const { ok } = await served({
      ...API,
      [ROUTE]: CLASS + method("validate", "pass  # For later") + method("validate"),
      ...hooks(
        'override_whitelisted_methods = {"frappe.client.get": "courier.api.a", "frappe.client.get": "courier.api.b"}',
      ),
    });
    const answer = await ok("check_app");
    expect(answer).toMatch(/repeated-hook-key[^]*duplicate-method/);
    expect(answer).not.toContain("can fix");
  });

  test("asks which app, where several have fixes", async () => {
    const order = CLASS.replace("VanRoute", "DepotOrder") + method("after_save");
    const { ok, refused, read } = await served({ ...FAULTY, [ORDER]: order });
    expect(await refused("fix_findings", { unsafe: true })).toContain("depot, courier");
    await ok("fix_findings", { unsafe: true, app: "courier" });
    expect(read(ORDER)).toBe(order);
  });
});

test("check --fix exits by what is left, keeps line ends, and leaves standard output to the format", () => {
  const bench = scratchBench({ ...FAULTY, [ROUTE]: FAULTY[ROUTE].replaceAll("\n", "\r\n") });
  expect(cli(bench, ["check"]).stdout).toContain("--fix can fix 1. --fix --unsafe can fix 3 more");
  expect(cli(bench, ["check", "--fix", "--unsafe", "--dry-run"])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Dry run/),
  });
  const { status, stdout, stderr } = cli(bench, ["check", "--fix", "--unsafe", "--format", "json"]);
  expect([status, JSON.parse(stdout), stderr]).toEqual([0, [], expect.stringMatching(/^Wrote /)]);
  expect(bench.read(ROUTE)).toBe((CLASS + method("validate") + method("on_update")).replaceAll("\n", "\r\n"));
});

test("a faulty repair is dropped, with its reason", async () => {
  const [{ openBench }, { selectApps }, { outcomesOf }, { planFixes }] = await importSource(
    "bench/open.ts",
    "checks/selection.ts",
    "checks/outcome.ts",
    "checks/fix/plan.ts",
  );
  const text = `${CLASS}${method("after_save")}def seed():\n\tpass\n`;
  const prefixed = (name) => ({ start: text.indexOf(name), text: "_" });
  const { root } = scratchBench({
    [ROUTE]: text,
    ...hooks('after_install = "courier.courier.doctype.van_route.van_route.seed"'),
  });
  const [outcome] = await outcomesOf(selectApps(openBench({ root }), "courier"), { rules: [], level: "info" });
  for (const [splices, reason] of [
    [[{ start: 0, text: "(" }], "would not parse"],
    [[{ start: 0, text: "\n" }], "would stay"],
    [[{ start: 5, end: 5000, text: "" }], "does not fit"],
    [[prefixed("after_save"), prefixed("seed")], `unresolved-hook-path in ${HOOKS}`],
  ]) {
    const all = outcome.all.map((finding) => ({ ...finding, repair: { safety: "safe", splices } }));
    const { edited, dropped } = await planFixes({ ...outcome, all, reported: all }, false);
    expect([edited.size, ...dropped.values()]).toMatchObject([0, { reason: expect.stringContaining(reason) }]);
  }
});
