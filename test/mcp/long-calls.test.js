import { expect, test } from "vitest";
import { PACKAGE } from "../checks/rule-cases.js";
import { served } from "../support/server.js";

const READS = Array.from(
  { length: 60 },
  (_, n) => `def f${n}(name):\n\treturn frappe.get_doc("Depot Order", name).total\n`,
);
/** Enough that checking them takes some seconds on any machine. */
const MODULES = Object.fromEntries(
  Array.from({ length: 600 }, (_, n) => [`${PACKAGE}/module_${n}.py`, `import frappe\n${READS.join("")}`]),
);
const HOOK = { doctype: "Van Route", app: "courier", event: "validate", code: "self.flags.seen = 1" };

test("a long call sends progress, lets a ping be answered, and stops when it is cancelled", async () => {
  const { client, ok } = await served(MODULES);
  const stepAtWhichCancelled = async () => {
    const [stop, steps] = [new AbortController(), []];
    const onprogress = ({ message }) => steps.push(message) === 1 && client.ping().then(() => stop.abort());
    const call = { name: "check_app", arguments: { app: "courier" } };
    await expect(client.callTool(call, { signal: stop.signal, onprogress })).rejects.toThrow(/abort/i);
    return steps[0];
  };
  expect(await stepAtWhichCancelled()).toMatch(/^Checking apps\/courier\//);
  await ok("list_doctypes");
  // Had the first gone on, this one would find all its work done, and be answered.
  expect(await stepAtWhichCancelled()).toMatch(/^Checking apps\/courier\//);
});

test("a cancelled write is not made, nor a cancelled undo", async () => {
  const { client, ok, snapshot } = await served();
  const cancelled = async (name, input) => {
    const stop = new AbortController();
    const call = client.callTool({ name, arguments: input }, { signal: stop.signal });
    // The first call loads its recipe, so it is then under way.
    await client.ping();
    stop.abort();
    await expect(call).rejects.toThrow(/abort/i);
    await ok("list_doctypes");
  };
  const before = snapshot();
  await cancelled("add_controller_hook", HOOK);
  expect(snapshot()).toEqual(before);

  await ok("add_controller_hook", HOOK);
  const after = snapshot();
  const stop = new AbortController();
  const [first, queued] = [
    ok("check_app", { app: "courier" }),
    client.callTool({ name: "undo_change", arguments: {} }, { signal: stop.signal }),
  ];
  await client.ping();
  stop.abort();
  await expect(queued).rejects.toThrow(/abort/i);
  await first;
  await ok("list_doctypes");
  expect(snapshot()).toEqual(after);
});
