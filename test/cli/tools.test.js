import { expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { cli } from "../support/server.js";

const HOOK = [
  "add-controller-hook",
  "--doctype",
  "Van Route",
  "--event",
  "validate",
  "--code",
  "self.stop_count = len(self.stops)",
];

test("a tool takes its arguments as flags, bare words, or JSON", () => {
  const bench = scratchBench();
  const byFlag = cli(bench, ["describe-doctype", "--doctype", "Van Route"]);
  expect(byFlag).toMatchObject({ status: 0, stdout: expect.stringContaining("stops: Table (Van Route Stop)") });
  expect(cli(bench, ["describe-doctype", "van_route"]).stdout).toBe(byFlag.stdout);
  expect(cli(bench, ["describe-doctype", "--json", '{"doctype": "Van Route"}']).stdout).toBe(byFlag.stdout);
  expect(cli(bench, ["describe-doctype", "--json", "-"], { input: '{"doctype": "Van Route"}' }).stdout).toBe(
    byFlag.stdout,
  );
});

test("--help comes from the schema", () => {
  const bench = scratchBench();
  expect(cli(bench, ["--help"]).stdout).toMatch(/^ {2}add-grid-button/m);
  expect(cli(bench, ["add-controller-hook", "--help"]).stdout).toMatch(
    /--via TEXT .*One of: controller, doc_events, override, extend/,
  );
});

test("a write shows its diff, in colour only where that is wanted, and a later command undoes it", () => {
  const bench = scratchBench();
  const before = bench.snapshot();
  expect(cli(bench, [...HOOK, "--dry-run"], { env: { FORCE_COLOR: "1" } }).stdout).toContain(
    "\x1b[32m+\tdef validate(self):",
  );
  expect(bench.snapshot()).toEqual(before);
  expect(cli(bench, HOOK).stdout).toContain("\n+\tdef validate(self):\n");
  expect(bench.read(doctypeFile("courier", "van_route", ".py"))).toContain("len(self.stops)");
  expect(cli(bench, ["undo-change"]).status).toBe(0);
  expect(bench.snapshot()).toEqual(before);
});

test.each([
  [["locate-doctyp"], 2, "Did you mean locate-doctype"],
  [[...HOOK, "--dryrun"], 2, "--dryrun"],
  [[...HOOK, "--json", '{"dryRun": true}'], 1, "Unknown argument dryRun"],
  [[...HOOK, "--json", "{"], 2, "--json is not valid JSON"],
  [["locate-doctype", "Van", "Route"], 2, "Quote a name"],
  [["locate-doctype", "Van Rout"], 1, "Did you mean Van Route"],
  [["list-doctypes", "--root", "nowhere"], 1, "is not a folder"],
])("%j fails with a reason and writes nothing", (args, status, reason) => {
  const bench = scratchBench();
  const before = bench.snapshot();
  expect(cli(bench, args)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(reason) });
  expect(bench.snapshot()).toEqual(before);
});
