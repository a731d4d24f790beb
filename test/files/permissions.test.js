import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { BIN } from "../../scripts/lib/client.js";
import { scratchBench } from "../support/bench.js";
import { cli } from "../support/server.js";

const REQUEST = { doctype: "Depot Item", app: "courier", event: "validate", code: "doc.rate = 1" };
const WRITE = ["add-controller-hook", "--json", JSON.stringify(REQUEST)];
const EVENTS = "apps/courier/courier/events";

// No mode stops root, so root runs the command as nobody, where that user can reach it.
const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
const canRun = process.platform !== "win32" && spawnSync(process.execPath, [BIN, "--help"], user).status === 0;

function usersBench(files) {
  const bench = scratchBench(files);
  const top = dirname(bench.root);
  for (const name of user.uid ? [".", ...readdirSync(top, { recursive: true })] : [])
    chownSync(join(top, name), user.uid, user.gid);
  return bench;
}

function makeReadOnly(folder) {
  chmodSync(folder, 0o555);
  onTestFinished(() => chmodSync(folder, 0o755));
}

describe.runIf(canRun)("for an ordinary user, a read-only folder", () => {
  test.each([
    ["stops a write", [], WRITE],
    ["stops an undo", [WRITE], ["undo-change"]],
  ])("%s before any file changes, and is named", (_, first, command) => {
    const bench = usersBench();
    for (const args of first) cli(bench, args, user);
    makeReadOnly(bench.path(EVENTS));
    const before = bench.snapshot();
    expect(cli(bench, command, user).stderr).toBe(
      `${EVENTS}: Cannot write in it: permission is denied.\nNothing was written.\n`,
    );
    expect(bench.snapshot()).toEqual(before);
  });

  test("of caches does not stop an undo", () => {
    const bench = usersBench({ [EVENTS]: null });
    cli(bench, WRITE, user);
    bench.write(`${EVENTS}/__pycache__/depot_item.pyc`, "");
    makeReadOnly(bench.path(`${EVENTS}/__pycache__`));
    expect(cli(bench, ["undo-change"], user).stdout).toMatch(/^Undid/);
    expect(readdirSync(bench.path(EVENTS))).toEqual(["__pycache__"]);
  });
});
