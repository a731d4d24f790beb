import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { connect } from "../../scripts/lib/client.js";
import { dedent } from "../../scripts/lib/examples.js";
import { doctypeFile, FIXTURE } from "../support/bench.js";

export const PACKAGE = "apps/courier/courier";
export const HOOKS = `${PACKAGE}/hooks.py`;
export const ROUTE = doctypeFile("courier", "van_route", ".py");
export const ORDER = doctypeFile("depot", "depot_order", ".py");

/** As in an app that is cloned alone. */
export const ALONE = { "apps/frappe": null, "apps/depot": null };

export function onVersion(major) {
  return { "apps/frappe/frappe/__init__.py": `__version__ = "${major}.0.0"\n` };
}

/** The files for a hooks.py that still requires depot. */
export function hooks(text) {
  return { [HOOKS]: `required_apps = ["depot"]\n${dedent(text)}` };
}

export { dedent };

/** One bench and one server for all of a file's tests, as starting one is slow. `reset` lays the fixture anew. */
export function sharedBench() {
  let folder, root, server;
  beforeAll(async () => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), "frappewright-rules-")));
    mkdirSync((root = join(folder, "bench")));
    server = await connect({ root, state: join(folder, "state") });
  });
  afterAll(async () => {
    await server.close();
    rmSync(folder, { recursive: true });
  });
  const path = (name) => join(root, name);
  return {
    path,
    ok: (...call) => server.ok(...call),
    read: (name) => readFileSync(path(name), "utf8"),
    write(name, text) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), text);
    },
    reset() {
      rmSync(path("apps"), { recursive: true, force: true });
      cpSync(FIXTURE, root, { recursive: true });
    },
  };
}

/** `<- level` at the end of a line expects the rule's finding there, and text after a colon in its words. */
const MARK = / +<- (error|warning|info)(?:: (.*))?$/;

/**
 * Declares tests from `{rule: {title: files}}`. Each lays its files over the fixture bench, and expects check_app
 * to report that rule on the marked lines and on no other. `args` go to check_app.
 */
export function testRules(rules, args = {}) {
  const shared = sharedBench();
  describe.each(Object.entries(rules))("%s", (rule, cases) => {
    const texts = Object.values(cases).flatMap((files) => Object.values(files));
    // Else a misspelt rule would pass on its silent cases.
    if (!texts.some((text) => text?.split("\n").some((line) => MARK.test(line))))
      throw new Error(`No line for ${rule}.`);
    test.each(Object.entries(cases))("%s", async (_, files) => {
      shared.reset();
      const expected = Object.entries(files).flatMap(([path, text]) => lay(shared, path, text));
      const answer = await shared.ok("check_app", args);
      const found = answer.split("\n").filter((line) => line.includes(` [${rule}] `));
      expect(answer).not.toMatch(/\[(rule-failed|unreadable-file)]/);
      expect(found.map((line) => line.split(" [")[0]).sort(), answer).toEqual(expected.map(({ at }) => at).sort());
      for (const { at, words = "" } of expected) expect(found.find((line) => line.startsWith(at))).toContain(words);
    });
  });
}

/** Writes a file without its marks, or removes it. Gives the marks. */
function lay(shared, path, text) {
  if (text === null) {
    rmSync(shared.path(path), { recursive: true });
    return [];
  }
  const lines = dedent(text).split("\n");
  shared.write(path, lines.map((line) => line.replace(MARK, "")).join("\n"));
  return lines.flatMap((line, index) => {
    const [, level, words] = MARK.exec(line) ?? [];
    return level ? [{ at: `${path}:${index + 1}: ${level}`, words }] : [];
  });
}
