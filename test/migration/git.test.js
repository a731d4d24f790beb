import { chmodSync, existsSync, writeFileSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { sharedBench } from "../checks/rule-cases.js";
import { scratchBench, snapshotOf } from "../support/bench.js";
import { serverOn } from "../support/server.js";
import { APP, commitAll, doctype, git, lay, PACKAGE, verdictsIn } from "./states.js";

const shared = sharedBench();
const [BEFORE, AFTER] = [doctype("Trip", { van: "Data" }), doctype("Trip", { van: "Int" })];
const FOUND = ["aborts column-conversion-fails"];
const preview = (args) => shared.ok("preview_migration", { app: "courier", ...args });

beforeEach(() => {
  shared.reset();
  lay(shared.path(""), {}, BEFORE);
});

test("names the ref and its commit, and changes nothing", async () => {
  const commit = commitAll(shared.path(APP));
  git(shared.path(APP), "tag", "v1");
  lay(shared.path(""), BEFORE, AFTER);
  commitAll(shared.path(APP));
  const snapshot = snapshotOf(shared.path(""));
  expect(await preview()).toMatch(/with HEAD \(\w{10}\): no source file changed\.\nTo preview what is committed/);
  const answer = await preview({ since: "v1" });
  expect(answer).toContain(
    `Compared the working tree of courier with v1 (${commit.slice(0, 10)}): 1 source file changed.`,
  );
  expect(verdictsIn(answer)).toEqual(FOUND);
  expect(snapshotOf(shared.path(""))).toEqual(snapshot);
});

test("says that there is no repository, no commit or no such ref", async () => {
  await expect(preview()).rejects.toThrow("It is in no git repository");
  git(shared.path(APP), "init", "-q");
  await expect(preview()).rejects.toThrow("has no commit yet");
  commitAll(shared.path(APP));
  await expect(preview({ since: "v9" })).rejects.toThrow('has no ref "v9"');
  await expect(preview({ since: "HEAD~5" })).rejects.toThrow('has no ref "HEAD~5"');
});

test.each(["--all", "-h", " HEAD", "HEAD\nHEAD"])("refuses %j as a ref", async (since) => {
  commitAll(shared.path(APP));
  await expect(preview({ since })).rejects.toThrow("is not a git ref");
});

test("says that git is not installed", async () => {
  const bench = scratchBench();
  const server = await serverOn(bench, { env: { PATH: bench.path("sites") } });
  await expect(server.ok("preview_migration", {})).rejects.toThrow("git is not on the PATH");
});

test("names an app that it could not compare", async () => {
  commitAll(shared.path(APP));
  expect(await shared.ok("preview_migration", {})).toContain("depot was not compared. It is in no git repository");
});

test("reads an app that lies deeper in a repository, and one that is newer than the ref", async () => {
  commitAll(shared.path("apps"));
  lay(shared.path(""), BEFORE, AFTER);
  expect(verdictsIn(await preview())).toEqual(FOUND);
  git(shared.path("apps"), "rm", "-rq", "--cached", "-f", "courier");
  git(shared.path("apps"), "commit", "-qm", "Without it");
  expect(await preview()).toContain("courier is not in HEAD");
});

test("takes other line ends for no change", async () => {
  commitAll(shared.path(APP));
  shared.write(`${PACKAGE}/hooks.py`, shared.read(`${PACKAGE}/hooks.py`).replaceAll("\n", "\r\n"));
  expect(await preview()).toContain("no source file changed");
});

test("runs no program that the repository configures", async () => {
  commitAll(shared.path(APP));
  const [program, trace] = [shared.path(`${APP}/.git/program`), shared.path(`${APP}/.git/trace`)];
  writeFileSync(program, `#!/bin/sh\ntouch '${trace}'\ncat\n`);
  chmodSync(program, 0o755);
  shared.write(`${APP}/.gitattributes`, "* filter=own diff=own\n");
  for (const key of ["filter.own.clean", "filter.own.smudge", "diff.own.textconv", "core.fsmonitor"])
    git(shared.path(APP), "config", key, program);
  lay(shared.path(""), BEFORE, AFTER);
  expect(verdictsIn(await preview())).toEqual(FOUND);
  expect(existsSync(trace)).toBe(false);
});

test("leaves out a rule that the app's settings ignore", async () => {
  commitAll(shared.path(APP));
  lay(shared.path(""), BEFORE, AFTER);
  const settings = '\n[tool.frappewright]\nignore = ["column-conversion-fails"]\n';
  shared.write(`${APP}/pyproject.toml`, shared.read(`${APP}/pyproject.toml`) + settings);
  expect(await preview()).toContain(": no findings.");
});
