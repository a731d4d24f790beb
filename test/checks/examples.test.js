import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { dedent } from "../../scripts/lib/examples.js";
import { importSource } from "../../scripts/lib/import-source.js";
import { PACKAGE, sharedBench } from "./rule-cases.js";

const [{ allGroups }, { COMPARING_RULES }] = await importSource(
  "checks/groups.ts",
  "checks/migration/comparing-rules.ts",
);
const rules = new Map((await allGroups()).flatMap((group) => group.rules).map((rule) => [rule.id, rule]));
const shared = sharedBench();

function textOf(content, path) {
  if (typeof content === "string") return dedent(content);
  const json = existsSync(shared.path(path)) ? JSON.parse(shared.read(path)) : {};
  const laid = { ...json, ...content };
  if (json.fields && content.fields) laid.fields = [...json.fields, ...content.fields];
  if (json.field_order && !content.field_order)
    laid.field_order = [...json.field_order, ...(content.fields ?? []).map(({ fieldname }) => fieldname)];
  return JSON.stringify(laid, null, 1);
}

function check({ beside, version, strict }, file, content) {
  shared.reset();
  if (version) shared.write("apps/frappe/frappe/__init__.py", `__version__ = "${version}.0.0"\n`);
  for (const [name, each] of Object.entries({ ...beside, [file]: content }))
    shared.write(`${PACKAGE}/${name}`, textOf(each, `${PACKAGE}/${name}`));
  return shared.ok("check_app", strict ? { strict } : {});
}

test("every rule that reads one state of the files has an example", () => {
  const without = [...rules.values()].filter((rule) => !rule.example && !COMPARING_RULES.includes(rule));
  expect(without.map(({ id }) => id)).toEqual(["rule-failed"]);
});

describe.each([...rules].filter(([, { example }]) => example))("the example of %s", (id, { example }) => {
  test("is reported when wrong", async () => {
    expect(await check(example, example.file, example.wrong)).toContain(` [${id}] `);
  });
  test("is clean when right", async () => {
    expect(await check(example, example.rightFile ?? example.file, example.right)).toContain(": no findings.");
  });
});
