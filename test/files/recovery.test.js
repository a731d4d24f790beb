import { chmodSync, chownSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { cli, served, serverOn } from "../support/server.js";

const HOOKS = "apps/courier/courier/hooks.py";
const CONTROLLER = doctypeFile("courier", "van_route", ".py");
const OWN = { doctype: "Van Route", event: "validate", code: "self.distance = 1" };
const OTHER = { doctype: "Depot Item", app: "courier", event: "validate", code: "doc.rate = 1" };
const write = (request) => ["add-controller-hook", "--json", JSON.stringify(request)];

/** Leaves things as a writer does that is killed before it closes its entry, and gives that entry's path. */
function dieAtTheEnd(bench, command = write(OTHER)) {
  expect(cli(bench, command).status).toBe(0);
  const done = readdirSync(bench.state, { recursive: true }).find((name) => name.endsWith(".done"));
  const open = join(bench.state, done.replace(/done$/, "open"));
  renameSync(join(bench.state, done), open);
  return open;
}

/** The same, before its last file. */
function dieHalfWay(bench) {
  const hooks = bench.read(HOOKS);
  const open = dieAtTheEnd(bench);
  bench.write(HOOKS, hooks);
  return open;
}

test("a running server does not build on half of a dead writer's change", async () => {
  const bench = scratchBench();
  const server = await serverOn({ ...bench, root: bench.path("apps/courier") });
  await server.ok("list_doctypes");
  dieHalfWay(bench);
  await server.ok("add_controller_hook", { ...OTHER, code: "doc.rate = 2" });
  const handler = bench.read("apps/courier/courier/events/depot_item.py");
  expect(handler).toContain("doc.rate = 2");
  expect(handler).not.toContain("doc.rate = 1");
});

test("a running server does not take a dead writer's change for done", async () => {
  const bench = await served();
  await bench.ok("list_doctypes");
  dieAtTheEnd(bench);
  expect(await bench.ok("add_controller_hook", OTHER)).toMatch(/^Wrote[^]*An interrupted change was taken back/);
  cli(bench, ["list-doctypes"]);
  expect(bench.read(HOOKS)).toContain("depot_item.validate");
});

test("a running server does not refuse a write for a dead writer's change", async () => {
  const bench = await served();
  await bench.ok("list_doctypes");
  const request = (label) => ({ name: "Van Log", app: "courier", fields: [{ label, fieldtype: "Data" }] });
  dieAtTheEnd(bench, ["create-doctype", "--json", JSON.stringify(request("Driver"))]);
  expect(await bench.ok("create_doctype", request("Mate"))).toMatch(/^Wrote[^]*An interrupted change was taken back/);
  expect(bench.read(doctypeFile("courier", "van_log", ".json"))).not.toContain("Driver");
  expect(await bench.refused("create_doctype", request("Driver"))).toContain("already exists");
});

test("an undo that is tried again finishes the interrupted one, and goes no further back", async () => {
  const bench = await served();
  await bench.ok("list_doctypes");
  const before = bench.snapshot();
  dieHalfWay(bench);
  expect(await bench.ok("undo_change")).toMatch(/^Undid .* on Depot Item/);
  expect(bench.snapshot()).toEqual(before);
});

test.each(["", '{"format":1,"subj', '{"format":3}'])(
  "an open record that holds %j stops no write or undo, is named, and is kept",
  async (content) => {
    const bench = scratchBench();
    const record = dieHalfWay(bench);
    writeFileSync(record, content);
    const before = bench.snapshot();
    const { ok } = await serverOn(bench);
    for (const answer of [await ok("add_controller_hook", OWN), await ok("undo_change")])
      expect(answer).toContain(`git status, then remove ${record}.`);
    expect([bench.snapshot(), readFileSync(record, "utf8")]).toEqual([before, content]);
    rmSync(record);
    expect(await ok("add_controller_hook", OWN)).not.toContain("interrupted");
  },
);

test("half of a change made from the bench is taken back by a start in the app", () => {
  const bench = scratchBench();
  const before = bench.snapshot();
  dieHalfWay(bench);
  cli(bench, ["list-doctypes", "--root", "apps/courier"]);
  expect(bench.snapshot()).toEqual(before);
});

test("undo says so when git has taken the change away, and still works once it is back", async () => {
  const bench = await served();
  const original = bench.read(CONTROLLER);
  const [, id] = /Undo id: (\w+)/.exec(await bench.ok("add_controller_hook", OWN));
  const written = bench.read(CONTROLLER);
  bench.write(CONTROLLER, original);
  expect(await bench.ok("undo_change")).toMatch(/^No change: .* already gone/);
  bench.write(CONTROLLER, written);
  await bench.ok("undo_change", { id });
  expect(bench.read(CONTROLLER)).toBe(original);
});

test("undo names a deleted file, and the changes that can be undone instead", async () => {
  const bench = await served();
  const [, id] = /Undo id: (\w+)/.exec(await bench.ok("add_controller_hook", OTHER));
  await bench.ok("add_controller_hook", OWN);
  rmSync(bench.path(CONTROLLER));
  expect(await bench.refused("undo_change")).toMatch(new RegExp(`van_route.py: It has been deleted[^]*${id}`));
});

test("a journal that cannot be kept stops the write, and names the way out", () => {
  const bench = scratchBench({ taken: "" });
  const before = bench.snapshot();
  expect(cli({ ...bench, state: bench.path("taken") }, write(OWN)).stderr).toContain("XDG_STATE_HOME");
  expect(bench.snapshot()).toEqual(before);
});

test.runIf(process.getuid?.() === 0)("root leaves a file its owner and its whole mode", () => {
  const bench = scratchBench();
  chownSync(bench.path(CONTROLLER), 1234, 5678);
  chmodSync(bench.path(CONTROLLER), 0o2775);
  expect(cli(bench, write(OWN)).status).toBe(0);
  expect(statSync(bench.path(CONTROLLER))).toMatchObject({ uid: 1234, gid: 5678, mode: 0o102775 });
});
