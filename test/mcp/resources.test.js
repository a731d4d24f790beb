import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import * as z from "zod";
import { skillFiles } from "../../scripts/lib/skills.js";
import { doctypeFile, scratchFolder } from "../support/bench.js";
import { served, serverOn } from "../support/server.js";

const outsideAnyApp = () => serverOn({ root: scratchFolder(), state: scratchFolder() });
const textAt = async (client, uri) => (await client.readResource({ uri })).contents[0].text;

async function completions(client, value) {
  const ref = { type: "ref/resource", uri: "frappe://doctype/{name}" };
  return (await client.complete({ ref, argument: { name: "name", value } })).completion.values;
}

test("every skill and reference is a resource, outside an app too", async () => {
  const { client } = await outsideAnyApp();
  const { resources } = await client.listResources();
  const pages = skillFiles().map(({ path, text }) => [path.replace("skills/", "skill://"), text]);
  expect(resources.map(({ uri }) => uri)).toEqual(pages.map(([uri]) => uri));
  for (const [uri, text] of pages) expect(await textAt(client, uri)).toBe(text);
  await expect(textAt(client, "skill://frappe-naming/missing.md")).rejects.toThrow(/not found/i);
});

test("the skills extension lists every skill, with the digests of what is served", async () => {
  const { client } = await outsideAnyApp();
  const { skills } = await client.request({ method: "skills/list", params: {} }, z.looseObject({}));
  expect(skills).toHaveLength(14);
  const pages = skills.flatMap(({ resources }) => resources);
  expect(pages).toHaveLength(skillFiles().length);
  for (const { uri, digest } of pages) {
    const served = createHash("sha256").update(await textAt(client, uri));
    expect(digest).toBe(`sha256:${served.digest("hex")}`);
  }
  const { skill } = await client.request({ method: "skills/get", params: { uri: skills[0].uri } }, z.looseObject({}));
  expect(skill).toEqual(skills[0]);
});

test("a DocType is a resource, however its name is spelt", async () => {
  const { client, ok } = await served();
  const description = await ok("describe_doctype", { doctype: "Depot Order" });
  for (const name of ["Depot%20Order", "Depot Order", "depot_order"])
    expect(await textAt(client, `frappe://doctype/${name}`)).toBe(description);
  await expect(textAt(client, "frappe://doctype/Depot%20Ordr")).rejects.toThrow("Did you mean Depot Order");
  await expect(textAt(client, "frappe://doctype/100%")).rejects.toThrow('no DocType "100%"');
});

test("names complete from the disk as it is now, those that start so first", async () => {
  const { client, write } = await served();
  expect(await completions(client, "depot_o")).toEqual(["Depot Order", "Depot Order Line"]);
  write(doctypeFile("courier", "route_plan", ".json"), '{"name": "Route Plan", "module": "Courier"}');
  expect(await completions(client, "rout")).toEqual(["Route Plan", "Van Route", "Van Route Stop"]);
  expect(await completions((await outsideAnyApp()).client, "")).toEqual([]);
});
