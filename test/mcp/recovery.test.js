import { readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchBench } from "../support/bench.js";
import { serverOn } from "../support/server.js";

/** A bench as a process leaves it that dies after its last write, and before it records the change as done. */
async function interrupted() {
  const bench = scratchBench();
  const before = bench.snapshot();
  const { ok, close } = await serverOn(bench);
  await ok("update_doctype", { doctype: "Van Route", add_fields: [{ label: "Toll", fieldtype: "Currency" }] });
  await close();
  const entry = readdirSync(bench.state, { recursive: true }).find((name) => name.endsWith(".done"));
  renameSync(join(bench.state, entry), join(bench.state, entry.replace(/done$/, "open")));
  expect(bench.snapshot()).not.toEqual(before);
  return { bench, before };
}

test("a half-made change is taken back at start, with no call", async () => {
  const { bench, before } = await interrupted();
  await serverOn(bench);
  await expect.poll(() => bench.snapshot(), { timeout: 30_000 }).toEqual(before);
});

test("the first call never sees a half-made change", async () => {
  const { ok } = await serverOn((await interrupted()).bench);
  expect(await ok("describe_doctype", { doctype: "Van Route" })).not.toContain("toll");
});

test("a read-only server leaves it alone", async () => {
  const { ok } = await serverOn((await interrupted()).bench, { args: ["--read-only"] });
  expect(await ok("describe_doctype", { doctype: "Van Route" })).toContain("toll");
});
