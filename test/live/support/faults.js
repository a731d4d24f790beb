import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { copyFixtureApps } from "./overlay.js";

/**
 * Puts a fault into the fixture apps for one test, and expects a finding that `check_app` did not give before.
 * In `files`, a string is the whole file and a function edits it.
 */
export async function plant(site, { rule, level = "error", files }) {
  const finding = `${level} [${rule}]`;
  expect(await site.ok("check_app", { rule })).not.toContain(finding);
  onTestFinished(() => copyFixtureApps(site.root));
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(site.root, name), typeof content === "string" ? content : content(site.read(name)));
  expect(await site.ok("check_app", { rule })).toContain(finding);
  await site.reload();
}

export const adding = (addition) => (text) => `${text}\n${addition}\n`;
