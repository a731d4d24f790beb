import { execFileSync } from "node:child_process";
import { Script } from "node:vm";
import { expect, test } from "vitest";
import { scratchBench } from "../support/bench.js";
import { cli, served } from "../support/server.js";
import { libraryWith, SECTIONS } from "./examples.js";

const examples = SECTIONS.flatMap(({ files }) => Object.entries(files));
const endingIn = (suffix) => examples.filter(([path]) => path.endsWith(suffix)).map(([, code]) => code);

function findingsOn(files) {
  const { stdout } = cli(scratchBench(libraryWith(files)), ["check", "--app", "library", "--format", "json"]);
  return JSON.parse(stdout).map(({ path, rule, message }) => `${path} [${rule}] ${message}`);
}

test("every example parses", () => {
  const compile = "import json, sys\nfor code in json.load(sys.stdin): compile(code, code, 'exec')";
  execFileSync("python3", ["-c", compile], { input: JSON.stringify(endingIn(".py")) });
  for (const code of endingIn(".js")) new Script(code);
  for (const code of endingIn(".json")) JSON.parse(code);
  expect([".py", ".js", ".json", ".html", ".csv"].flatMap(endingIn)).toHaveLength(examples.length);
  expect(examples.length).toBeGreaterThan(20);
});

test.each(SECTIONS.filter(({ calls }) => calls.length === 0))("the checker finds nothing in $name", ({ files }) => {
  expect(findingsOn(files)).toEqual([]);
});

test("the checker does read the examples where they are put", () => {
  const broken = examples.map(([path, code]) => [path, /\/doctype\/.*\.(py|js)$/.test(path) ? `${code}\n(` : code]);
  const findings = findingsOn(Object.fromEntries(broken)).join("\n");
  for (const file of ["book_loan.py", "book_loan.js", "book_list.js"]) expect(findings).toContain(file);
});

test.each(SECTIONS.filter(({ calls }) => calls.length > 0))(
  "the tool call in $name works",
  async ({ files, calls }) => {
    const { ok } = await served(libraryWith(files));
    for (const [tool, input] of calls) expect(await ok(tool, { ...input, app: "library" })).toMatch(/^Wrote /);
  },
);
