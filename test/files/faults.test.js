import { chmodSync, symlinkSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { doctypeFile, scratchBench, scratchFolder, snapshotOf } from "../support/bench.js";
import { cli, served, serverOn } from "../support/server.js";

const HOOKS = "apps/courier/courier/hooks.py";
const CONTROLLER = doctypeFile("courier", "van_route", ".py");
const own = (code) => ({ doctype: "Van Route", event: "validate", code });
const SEVERAL_FILES = {
  doctype: "Depot Item",
  app: "courier",
  event: "validate",
  code: "doc.rate = 1",
  via: "override",
};
const WRITE = ["add-controller-hook", "--json", JSON.stringify(SEVERAL_FILES)];
const faulty = (FAULT) => ({
  env: { FAULT, NODE_OPTIONS: `--import=${new URL("../support/fault.js", import.meta.url)}` },
});

const filesIn = (snapshot) =>
  Object.entries(snapshot).filter(([name, content]) => content !== null && !name.includes(".frappewright"));

describe("a change to several files", () => {
  function bothStates() {
    const bench = scratchBench();
    const before = bench.snapshot();
    expect(cli(bench, WRITE).status).toBe(0);
    return [before, bench.snapshot()];
  }

  test.each([
    ["being written", false, WRITE],
    ["being undone", true, ["undo-change"]],
  ])("killed at any step of %s, is whole or absent after the next start", async (_, startsWritten, command) => {
    const states = bothStates();
    const reached = new Set();
    const bench = scratchBench();
    const isWritten = () => bench.read(HOOKS).includes("override_doctype_class");
    for (let step = 1; ; step++) {
      if (isWritten() !== startsWritten) expect(cli(bench, startsWritten ? WRITE : ["undo-change"]).status).toBe(0);
      if (cli(bench, command, faulty(`kill:${step}`)).signal !== "SIGKILL") break;
      for (const [name, content] of Object.entries(bench.snapshot())) {
        if (!name.includes(".frappewright")) expect(states.map((state) => state[name])).toContain(content);
      }
      const server = await serverOn(bench);
      await server.ok("list_doctypes");
      await server.close();
      expect(states).toContainEqual(bench.snapshot());
      reached.add(isWritten());
    }
    expect(reached.size).toBe(2);
  });

  test("meeting a full disk at any step, is refused with nothing left behind", () => {
    const bench = scratchBench();
    const before = bench.snapshot();
    let step = 1;
    for (let run; (run = cli(bench, WRITE, faulty(`ENOSPC:${step}`))).status !== 0; step++) {
      expect(run.stderr).toContain("the disk is full");
      expect(bench.snapshot()).toEqual(before);
    }
    expect(step).toBeGreaterThan(8);
  });

  test.each(["ENOSPC", "EBUSY"])("meeting %s at any step of its undo, stands whole and is undone later", (code) => {
    const bench = scratchBench();
    const before = bench.snapshot();
    cli(bench, WRITE);
    const after = bench.snapshot();
    let step = 1;
    for (let run; (run = cli(bench, ["undo-change"], faulty(`${code}:${step}`))).status !== 0; step++) {
      expect(run.stderr).toMatch(/Cannot .*\nNothing was written/);
      expect(bench.snapshot()).toEqual(after);
    }
    expect(step).toBeGreaterThan(5);
    expect(filesIn(bench.snapshot())).toEqual(filesIn(before));
  });

  test.each([
    ["written", [], WRITE],
    ["undone", [WRITE], ["undo-change"]],
  ])("on a disk that fails for good while it is %s, never says untruly that nothing was", (_, first, command) => {
    const outcomes = new Set();
    for (let step = 4; ; step += 2) {
      const bench = scratchBench();
      const before = bench.snapshot();
      for (const args of first) cli(bench, args);
      const found = filesIn(bench.snapshot());
      const { status, stderr } = cli(bench, command, faulty(`EIO:${step}:onward`));
      if (status === 0) break;
      const isUntouched = isDeepStrictEqual(filesIn(bench.snapshot()), found);
      outcomes.add(isUntouched);
      if (!isUntouched) expect(stderr).toMatch(/may be left half made.* remove \/.*\.open\.\n$/);
      cli(bench, ["list-doctypes"]);
      expect(bench.snapshot()).toEqual(before);
    }
    expect(outcomes).toContain(false);
  });

  test("with one file read-only, writes none", async () => {
    const bench = await served();
    chmodSync(bench.path(HOOKS), 0o444);
    const before = bench.snapshot();
    expect(await bench.refused("add_controller_hook", SEVERAL_FILES)).toContain(
      `${HOOKS}: Cannot write it: the file is read-only`,
    );
    expect(bench.snapshot()).toEqual(before);
  });
});

test("a rename that is killed while it moves a folder is absent after the next start", () => {
  const bench = scratchBench();
  const before = bench.snapshot();
  const rename = ["rename-doctype", "--json", JSON.stringify({ doctype: "Van Route", to: "Delivery Run" })];
  let step = 5;
  for (; cli(bench, rename, faulty(`kill:${step}`)).signal === "SIGKILL"; step += 7) {
    cli(bench, ["list-doctypes"]);
    // The last step only gives up the lock.
    if (!isDeepStrictEqual(bench.snapshot(), before)) break;
  }
  expect(step).toBeGreaterThan(30);
  expect(cli(bench, ["undo-change"]).stdout).toMatch(/^Undid .*rename of Van Route/);
  expect(bench.snapshot()).toEqual(before);
});

describe("writers at once", () => {
  const numbers = Array.from({ length: 20 }, (_, index) => index);
  const landed = (bench) =>
    bench
      .read(CONTROLLER)
      .match(/(?<=flags\.n)\d+/g)
      .map(Number);

  test("twenty calls to one server all land, in order", async () => {
    const bench = await served();
    await Promise.all(numbers.map((n) => bench.ok("add_controller_hook", own(`self.flags.n${n} = 1`))));
    expect(landed(bench)).toEqual(numbers);
  });

  test("two servers lose no edit, even with different roots and journals", async () => {
    const bench = scratchBench();
    const servers = [
      await serverOn(bench),
      await serverOn({ root: bench.path("apps/courier"), state: scratchFolder() }),
    ];
    await Promise.all(numbers.map((n) => servers[n % 2].ok("add_controller_hook", own(`self.flags.n${n} = 1`))));
    expect(landed(bench).sort((a, b) => a - b)).toEqual(numbers);
  });
});

describe("links and modes", () => {
  test.each([
    ["a file", CONTROLLER, "van_route.py", own("self.distance = 1")],
    [
      "a dangling link",
      "apps/courier/courier/events/depot_item.py",
      "absent.py",
      { ...SEVERAL_FILES, via: "doc_events" },
    ],
    ["a folder", "apps/courier/courier/events", ".", { ...SEVERAL_FILES, via: "doc_events" }],
  ])("%s that leads out of the app is not written", async (_, link, target, request) => {
    const bench = await served();
    const outside = scratchFolder();
    writeFileSync(join(outside, "van_route.py"), bench.read(CONTROLLER));
    writeFileSync(join(outside, "depot_order.py"), bench.read("apps/courier/courier/events/depot_order.py"));
    if (target !== "absent.py") bench.write(link, null);
    symlinkSync(join(outside, target), bench.path(link));
    const before = [snapshotOf(outside), bench.read(HOOKS)];
    expect(await bench.refused("add_controller_hook", request)).toContain("outside the app courier");
    expect([snapshotOf(outside), bench.read(HOOKS)]).toEqual(before);
  });

  test("a link within the app stays a link, and its file keeps its mode", async () => {
    const bench = await served();
    bench.write("apps/courier/courier/route.py", bench.read(CONTROLLER));
    chmodSync(bench.path("apps/courier/courier/route.py"), 0o775);
    bench.write(CONTROLLER, null);
    symlinkSync("../../../route.py", bench.path(CONTROLLER));
    await bench.ok("add_controller_hook", own("self.distance = 1"));
    expect(bench.read("apps/courier/courier/route.py")).toContain("self.distance = 1");
    expect(statSync(bench.path(CONTROLLER)).mode & 0o777).toBe(0o775);
  });
});
