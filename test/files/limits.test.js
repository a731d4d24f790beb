import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { served, serverOn } from "../support/server.js";

const CONTROLLER = doctypeFile("courier", "van_route", ".py");
const own = (code) => ({ doctype: "Van Route", event: "validate", code });

describe("past a limit", () => {
  const deep = (open, close) => open.repeat(20_000) + close.repeat(20_000);
  const SCRIPT = doctypeFile("courier", "van_route", ".js");
  const event = ["add_form_event", { doctype: "Van Route", event: "refresh", code: "frm.dirty();" }];
  test.each([
    [
      "file size",
      { [CONTROLLER]: "x = 1\n".repeat(400_000) },
      "add_controller_hook",
      own("self.van = 1"),
      /size limit/,
    ],
    [
      "Python nesting",
      { [CONTROLLER]: `x = ${deep("[", "]")}\n` },
      "add_controller_hook",
      own("self.van = 1"),
      /nested/,
    ],
    [
      "a long chain in Python",
      { [CONTROLLER]: `x = ${"1 + ".repeat(600)}1\n` },
      "add_controller_hook",
      own("self.van = 1"),
      /nested/,
    ],
    ["nesting in the caller's code", {}, "add_controller_hook", own(`x = ${deep("[", "]")}`), /nested/],
    [
      "a file that the edit would take past its size",
      { [CONTROLLER]: `class VanRoute(Document):\n\tnote = "${"x".repeat(2 * 1024 * 1024 - 50)}"\n` },
      "add_controller_hook",
      own("self.van = 1"),
      /would be over the size limit/,
    ],
    [
      "a long chain in the caller's code",
      {},
      "add_controller_hook",
      own(`x = ${"1 + ".repeat(600)}1`),
      /^"code", line 1: .*nested/,
    ],
    ["JavaScript nesting", { [SCRIPT]: `x = ${deep("[", "]")};\n` }, ...event, /nested/],
    [
      "JSON nesting",
      { [doctypeFile("courier", "van_route", ".json")]: `{"name": "Van Route", "fields": ${deep("[", "]")}}` },
      "update_doctype",
      { doctype: "Van Route", properties: { track_changes: 1 } },
      /nested/,
    ],
    ["argument size", {}, "add_controller_hook", own("x = 1\n".repeat(100_000)), /over the limit/],
  ])("%s is refused under a small heap, and the server lives on", async (_, files, tool, request, reason) => {
    const bench = scratchBench(files);
    const before = bench.snapshot();
    const server = await serverOn(bench, { env: { NODE_OPTIONS: "--max-old-space-size=128" } });
    expect(await server.refused(tool, request)).toMatch(reason);
    expect(await server.ok("list_doctypes")).toContain("Depot Order");
    expect(bench.snapshot()).toEqual(before);
  });
});

test("a write through a cycle of links is refused", async () => {
  const bench = await served({ [CONTROLLER]: null });
  symlinkSync("van_route.py", bench.path(CONTROLLER));
  expect(await bench.refused("add_controller_hook", own("self.van = 1"))).toContain("its links form a cycle");
});

test.each([
  ["add_controller_hook", "validate", (index) => `v${index} = self.distance`],
  ["add_form_event", "refresh", (index) => `const v${index} = frm.doc.distance;`],
])("%s takes thousands of lines under a small heap, and knows them again", async (tool, event, line) => {
  const { ok } = await serverOn(scratchBench(), { env: { NODE_OPTIONS: "--max-old-space-size=128" } });
  const code = Array.from({ length: 3000 }, (_, index) => line(index)).join("\n");
  expect(await ok(tool, { doctype: "Van Route", event, code })).toMatch(/^Wrote/);
  expect(await ok(tool, { doctype: "Van Route", event, code })).toMatch(/^No change/);
});
