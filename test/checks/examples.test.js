import { describe, expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { IN_DESK, PROBES } from "../live/fixes/effects.js";
import { layFiles } from "./example-files.js";
import { sharedBench } from "./rule-cases.js";

const [{ allGroups }, { COMPARING_RULES }, { FIXABLE_RULES }] = await importSource(
  "checks/groups.ts",
  "checks/migration/comparing-rules.ts",
  "checks/fix/fixable.ts",
);
const rules = new Map((await allGroups()).flatMap((group) => group.rules).map((rule) => [rule.id, rule]));
const shared = sharedBench();

function lay({ beside, version }, file, content) {
  shared.reset();
  if (version) shared.write("apps/frappe/frappe/__init__.py", `__version__ = "${version}.0.0"\n`);
  layFiles(shared, { ...beside, [file]: content });
}

test("every rule that reads one state of the files has an example", () => {
  const without = [...rules.values()].filter((rule) => !rule.example && !COMPARING_RULES.includes(rule));
  expect(without.map(({ id }) => id)).toEqual(["only-on-site", "rule-failed"]);
});

test("every rule that has a repair has a live case for it", () => {
  const confirmed = new Set([...PROBES.map(({ rule }) => rule), ...Object.keys(IN_DESK)]);
  expect([...confirmed].sort()).toEqual([...FIXABLE_RULES].sort());
  expect([...FIXABLE_RULES].filter((id) => !rules.has(id))).toEqual([]);
});

describe.each([...rules].filter(([, { example }]) => example))("the example of %s", (id, { example }) => {
  const args = { strict: example.strict, target_version: example.targetVersion };

  test("is reported when wrong, and its repair, if it has one, cures it", async () => {
    lay(example, example.file, example.wrong);
    const answer = await shared.ok("check_app", { ...args, rule: id });
    expect(answer).toContain(` [${id}] `);
    if (!/^fix_findings.* can fix \d/m.test(answer)) return;
    const fixed = await shared.ok("fix_findings", { ...args, rule: id, unsafe: true });
    expect(fixed).toMatch(/^Wrote /);
    expect(fixed).not.toContain("Not fixed:");
    expect(await shared.ok("check_app", { ...args, rule: id })).toContain(": no findings.");
  });
  test("is clean when right", async () => {
    lay(example, example.rightFile ?? example.file, example.right);
    expect(await shared.ok("check_app", args)).toContain(": no findings.");
  });
});
