import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { BIN } from "../../scripts/lib/client.js";
import { scratchBench } from "../support/bench.js";

test("a long report reaches a slow reader whole", async () => {
  const hooks = Array.from({ length: 2000 }, (_, index) => `"courier.absent.job_${index}",\n`);
  const { root } = scratchBench({ "apps/courier/courier/hooks.py": `after_migrate = [\n${hooks.join("")}]\n` });
  const { stdout } = spawn(process.execPath, [BIN, "check", "--root", root, "--format", "json"]);
  await once(stdout, "readable");
  await sleep(200);
  const findings = JSON.parse(await text(stdout));
  expect(findings.filter(({ rule }) => rule === "unresolved-hook-path")).toHaveLength(hooks.length);
});

test("a command succeeds for a caller that has closed its standard error", async () => {
  const command = spawn(process.execPath, [BIN, "--version"]);
  command.stderr.destroy();
  expect(await once(command, "exit")).toEqual([0, null]);
});
