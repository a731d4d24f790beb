import { expect, test } from "vitest";
import { scratchBench } from "./support/bench.js";
import { served, serverOn } from "./support/server.js";

test("the tool list fits its budget, and every tool declares all four hints", async () => {
  const { tools } = await (await served()).client.listTools();
  expect(tools).toHaveLength(24);
  expect(JSON.stringify(tools).length).toBeLessThan(44_000);
  for (const { annotations, title, description, inputSchema } of tools) {
    expect(Object.keys(annotations).sort()).toEqual([
      "destructiveHint",
      "idempotentHint",
      "openWorldHint",
      "readOnlyHint",
    ]);
    expect(title).toMatch(/^[A-Z][A-Za-z ]+$/);
    expect(description.length).toBeLessThan(2000);
    expect(inputSchema.additionalProperties).toBe(false);
    for (const [name, property] of Object.entries(inputSchema.properties ?? {}))
      expect(property.description, name).toBeTruthy();
  }
});

test("--read-only lists no tool that writes", async () => {
  const { tools } = await (await serverOn(scratchBench(), { args: ["--read-only"] })).client.listTools();
  expect(tools.map(({ name }) => name)).toContain("locate_doctype");
  expect(tools.filter(({ annotations }) => !annotations.readOnlyHint)).toEqual([]);
});
