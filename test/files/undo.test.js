import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served, serverOn } from "../support/server.js";

const CONTROLLER = doctypeFile("courier", "van_route", ".py");
const OWN = { doctype: "Van Route", event: "validate", code: "self.distance = 1" };
const OTHER = { doctype: "Depot Item", app: "courier", event: "validate", code: "doc.rate = 1", via: "override" };
const sha256 = (content) => createHash("sha256").update(content).digest("hex");
const journalOf = (bench) => join(bench.state, "frappewright", sha256(bench.root).slice(0, 16));
const idIn = (answer) => /Undo id: (\w+)/.exec(answer)[1];

test("goes back change by change after a restart, new folders and their caches included", async () => {
  const bench = await served();
  const states = [];
  for (const request of [OWN, OTHER, { ...OWN, code: "self.van = 'x'" }]) {
    states.push(bench.snapshot());
    await bench.ok("add_controller_hook", request);
  }
  await bench.close();
  const { ok, refused } = await serverOn(bench);
  await ok("undo_change");
  expect(bench.snapshot()).toEqual(states[2]);
  const created = Object.keys(states[2]).find((name) => states[2][name] === null && !(name in states[1]));
  bench.write(`${created}/__pycache__/a.pyc`, "");
  await ok("undo_change");
  expect(bench.snapshot()).toEqual(states[1]);
  await ok("undo_change");
  expect(bench.snapshot()).toEqual(states[0]);
  expect(await refused("undo_change")).toContain("no change to undo");
});

test("takes back an earlier change by its id, once, and not in a dry run", async () => {
  const bench = await served();
  const original = bench.read(CONTROLLER);
  const id = idIn(await bench.ok("add_controller_hook", OWN));
  await bench.ok("add_controller_hook", OTHER);
  expect(await bench.ok("undo_change", { id, dry_run: true })).toContain("-\t\tself.distance = 1");
  expect(bench.read(CONTROLLER)).not.toBe(original);
  await bench.ok("undo_change", { id });
  expect(bench.read(CONTROLLER)).toBe(original);
  expect(bench.read("apps/courier/courier/hooks.py")).toContain("override_doctype_class");
  expect(await bench.refused("undo_change", { id })).toContain("already undone");
  expect(await bench.refused("undo_change", { id: "../x" })).toContain("The latest are");
});

test("changes made from the bench and from inside an app are one history", async () => {
  const bench = await served();
  const inApp = await serverOn({ ...bench, root: bench.path("apps/courier/courier") });
  const states = [];
  for (const [index, server] of [bench, inApp, bench, inApp].entries()) {
    states.push(bench.snapshot());
    await server.ok("add_controller_hook", { ...OWN, code: `self.distance = ${index}` });
  }
  for (const server of [bench, inApp, bench, inApp]) {
    await server.ok("undo_change");
    expect(bench.snapshot()).toEqual(states.pop());
  }
});

test("from inside an app, a change in another app is never undone", async () => {
  const bench = await served();
  const id = idIn(await bench.ok("add_controller_hook", OWN));
  const { refused } = await serverOn({ ...bench, root: bench.path("apps/depot") });
  expect(await refused("undo_change")).toContain("no change to undo in depot");
  expect(await refused("undo_change", { id })).toContain("made in another app");
  expect(await refused("undo_change", { app: "courier" })).toContain("read and never written");
});

test("refuses, naming the file, to lose a later edit", async () => {
  const bench = await served();
  await bench.ok("add_controller_hook", OTHER);
  bench.write("apps/courier/courier/hooks.py", `${bench.read("apps/courier/courier/hooks.py")}# mine\n`);
  const before = bench.snapshot();
  expect(await bench.refused("undo_change")).toMatch(/^apps\/courier\/courier\/hooks\.py: It has changed since/);
  expect(bench.snapshot()).toEqual(before);
});

test("refuses to take a new module from under a later DocType", async () => {
  const bench = await served();
  const before = bench.snapshot();
  const create = (name) =>
    bench.ok("create_doctype", {
      name,
      app: "courier",
      module: "Logs",
      fields: [{ label: "Text", fieldtype: "Data" }],
    });
  const id = idIn(await create("Van Log"));
  await create("Van Note");
  expect(await bench.refused("undo_change", { id })).toMatch(/van_note\.py: It lies in a package/);
  await bench.ok("undo_change");
  await bench.ok("undo_change", { id });
  expect(bench.snapshot()).toEqual(before);
});

test("the journal is its user's alone, and drops its oldest entries when full", async () => {
  const bench = await served();
  await bench.ok("add_controller_hook", OWN);
  const journal = journalOf(bench);
  expect([journal, join(journal, readdirSync(journal)[0])].map((path) => statSync(path).mode & 0o777)).toEqual([
    0o700, 0o600,
  ]);
  writeFileSync(join(journal, "00000000000.done"), Buffer.alloc(64 * 1024 * 1024));
  await bench.ok("add_controller_hook", OTHER);
  expect(readdirSync(journal)).toHaveLength(2);
  expect(readdirSync(journal)).not.toContain("00000000000.done");
});

test("leaves an entry of a later format alone", async () => {
  const bench = await served();
  await bench.ok("add_controller_hook", OWN);
  const record = join(journalOf(bench), readdirSync(journalOf(bench))[0]);
  writeFileSync(record, readFileSync(record, "utf8").replace('"format":1', '"format":3'));
  expect(await bench.refused("undo_change")).toContain(`${record} is damaged, or comes from a newer frappewright`);
});
