import { expect, test } from "vitest";
import { scratchBench } from "../support/bench.js";
import { served, serverOn } from "../support/server.js";

const promptText = async (client, name, given) =>
  (await client.getPrompt({ name, arguments: given })).messages[0].content.text;
const namesOf = (list) => list.map(({ name }) => name);

test("the prompts need no argument, and name only tools, arguments and skills that exist", async () => {
  const { client } = await served();
  const { prompts } = await client.listPrompts();
  const { tools } = await client.listTools();
  const known = tools.flatMap(({ name, inputSchema }) => [name, ...Object.keys(inputSchema.properties ?? {})]);
  expect(namesOf(prompts)).toEqual([
    "add_grid_button",
    "add_list_settings",
    "add_hook",
    "new_doctype",
    "review_app",
    "upgrade_app",
  ]);
  const uris = [];
  for (const { name } of prompts) {
    const text = await promptText(client, name);
    expect(known).toEqual(expect.arrayContaining(text.match(/\b[a-z]+(_[a-z]+)+\b/g)));
    uris.push(...(text.match(/skill:\S+?\.md/g) ?? []));
  }
  expect(uris).not.toEqual([]);
  for (const uri of uris) await client.readResource({ uri });
});

test("the grid button prompt asks only for what is missing", async () => {
  const { client } = await served();
  const partial = await promptText(client, "add_grid_button", { doctype: "Depot Order", label: " " });
  expect(partial).toContain("- doctype: Depot Order");
  expect(partial.match(/^- .*\?$/gm)).toEqual([
    "- What should the button say?",
    "- What should a press do with its row?",
  ]);
  const whole = await promptText(client, "add_grid_button", { doctype: "Depot Order", label: "Go", action: "Ship it" });
  expect(whole).not.toContain("Ask me");
});

test("a prompt completes its DocType", async () => {
  const { client } = await served();
  const request = { ref: { type: "ref/prompt", name: "add_hook" }, argument: { name: "doctype", value: "van" } };
  expect((await client.complete(request)).completion.values).toEqual(["Van Route", "Van Route Stop"]);
});

test("the instructions name every tool in under 2 KB", async () => {
  const { client } = await served();
  expect(Buffer.byteLength(client.getInstructions())).toBeLessThan(2000);
  for (const name of namesOf((await client.listTools()).tools)) expect(client.getInstructions()).toContain(name);
});

test("a read-only server's instructions and prompts speak of no writing tool", async () => {
  const { tools } = await (await served()).client.listTools();
  const { client } = await serverOn(scratchBench(), { args: ["--read-only"] });
  expect(namesOf((await client.listPrompts()).prompts)).toEqual(["review_app"]);
  const words = `${client.getInstructions()} ${await promptText(client, "review_app")}`;
  for (const { name, annotations } of tools) if (!annotations.readOnlyHint) expect(words).not.toContain(name);
  expect(words).not.toContain("dry_run");
});
