import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { withLock } from "../../src/files/lock.js";
import { served } from "../support/server.js";

const HOST = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
const HOOK = { doctype: "Van Route", event: "validate", code: "self.distance = 1" };
const onLinux = test.runIf(process.platform === "linux");

/** The claim is dated ahead, so that its age can never be what clears it. */
async function expectNotToBlock(holder) {
  const bench = await served();
  await bench.ok("list_doctypes");
  const claim = `apps/courier/.frappewright-${HOST}-${holder}.lock`;
  bench.write(claim, "");
  const later = new Date(Date.now() + 3_600_000);
  utimesSync(bench.path(claim), later, later);
  await bench.ok("add_controller_hook", HOOK);
  expect(existsSync(bench.path(claim))).toBe(false);
}

test("a dead process's lock does not block", () =>
  expectNotToBlock(`${spawnSync(process.execPath, ["-e", "0"]).pid}-0`));

onLinux("nor does one whose process id has gone to another process", async () => {
  const bench = await served();
  const app = bench.path("apps/courier");
  const claim = await withLock(app, () => readdirSync(app).find((name) => name.endsWith(".lock")));
  await expectNotToBlock(claim.replace(/^.*-\d+-(\w+)\.lock$/, `${bench.pid}-$1`));
});

onLinux("nor does one of a dead process that its parent has not collected", async () => {
  const script = "import os, sys\npid = os.fork()\nif pid: print(pid, flush=True); sys.stdin.read()";
  const parent = spawn("python3", ["-c", script]);
  onTestFinished(() => parent.kill());
  await expectNotToBlock(`${Number(await once(parent.stdout, "data"))}-0`);
});

test("a live process's lock is waited for", async () => {
  const bench = await served();
  await bench.ok("add_controller_hook", { ...HOOK, dry_run: true });
  let answer;
  await withLock(bench.path("apps/courier"), async () => {
    answer = bench.ok("add_controller_hook", HOOK);
    expect(await Promise.race([answer, sleep(500, "waiting")])).toBe("waiting");
  });
  expect(await answer).toMatch(/^Wrote/);
});
