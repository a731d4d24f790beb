import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { served, serverOn } from "../support/server.js";

const PACKAGE = "apps/courier/courier";
const CONTROLLER = doctypeFile("courier", "van_route", ".py");
const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index, index + 1)}\n`).join("");
const HANDLER = 'doc_events = {"Van Route": {"validate": "courier.events.seen"}}\n';

async function located(files) {
  const server = await serverOn(scratchBench(files), { env: { NODE_OPTIONS: "--max-old-space-size=128" } });
  return server.ok("locate_doctype", { doctype: "Van Route" });
}

test.each([
  ["strings doubled forty times", `x = "a"\n${"x = x + x\n".repeat(40)}`],
  ["lists doubled forty times", `x = ["a"]\n${"x += x\nx.extend(x)\n".repeat(40)}`],
  ["tuples that hold themselves twice", `x = ("a",)\n${"x = (x, x)\n".repeat(40)}y = {x: 1}\n`],
  [
    "functions that double a list",
    `def f0(): return ["a"]\n${lines(40, (a, b) => `def f${b}(): return f${a}() + f${a}()`)}x = f40()\n`,
  ],
  ["a long chain of calls", `def f0(): return 1\n${lines(2000, (a, b) => `def f${b}(): return f${a}()`)}x = f2000()\n`],
  [
    "many translated labels",
    `from frappe import _\nx0 = "a"\n${lines(60, (a, b) => `x${b} = _(x${a})\ny${b} = _("b")`)}`,
  ],
])("%s in hooks.py leave the other hooks readable", async (_, code) => {
  expect(await located({ [`${PACKAGE}/hooks.py`]: code + HANDLER })).toContain("courier.events.seen");
});

test.each([
  [
    "diamonds",
    `class A0: pass\nclass B0: pass\n${lines(30, (a, b) => `class A${b}(A${a}, B${a}): pass\nclass B${b}(A${a}, B${a}): pass`)}class VanRoute(A30): pass\n`,
  ],
  ["a long chain", `class A0: pass\n${lines(3000, (a, b) => `class A${b}(A${a}): pass`)}class VanRoute(A3000): pass\n`],
  ["a cycle", "from courier.other import Other\nclass VanRoute(Other): pass\n"],
  ["modules that all import one another", "from courier.m0 import *\nclass VanRoute(Document): pass\n"],
])("a controller whose bases come through %s is found", async (_, code) => {
  const stars = lines(14, (index) => `from courier.m${index} import *`);
  const files = Object.fromEntries(Array.from({ length: 14 }, (_, index) => [`${PACKAGE}/m${index}.py`, stars]));
  const other = "from courier.courier.doctype.van_route.van_route import VanRoute\nclass Other(VanRoute): pass\n";
  expect(await located({ ...files, [`${PACKAGE}/other.py`]: other, [CONTROLLER]: code })).toMatch(
    /van_route\.py:\d+.*VanRoute/,
  );
});

test("a FIFO where the controller should be is neither read nor replaced", async () => {
  const bench = await served({ [CONTROLLER]: null });
  expect(spawnSync("mkfifo", [bench.path(CONTROLLER)]).status).toBe(0);
  const request = { doctype: "Van Route", event: "validate", code: "self.van = 1" };
  expect(await bench.refused("add_controller_hook", request)).toContain("not an ordinary file");
});

test("a refusal does not repeat all of a huge argument", async () => {
  const refusal = await (await served()).refused("describe_doctype", { doctype: "x".repeat(100_000) });
  expect(refusal).toMatch(/^There is no DocType "x+ … x+" in frappe/);
  expect(refusal.length).toBeLessThan(7000);
});
