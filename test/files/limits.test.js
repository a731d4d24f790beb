import { describe, expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { serverOn } from "../support/server.js";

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
    ["nesting in the caller's code", {}, "add_controller_hook", own(`x = ${deep("[", "]")}`), /nested/],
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
