import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { citationsIn, skillFiles } from "../../scripts/lib/skills.js";
import { served } from "../support/server.js";

const pages = skillFiles();
const skills = pages.filter(({ path }) => path.endsWith("/SKILL.md"));
const names = skills.map(({ path }) => path.split("/")[1]);

test.each(skills)("$path keeps to the Agent Skills limits", ({ path, text }) => {
  const [, name, description, body] = /^---\nname: (.*)\ndescription: (.*)\n---\n([^]*)/.exec(text);
  expect(name).toMatch(/^[a-z0-9]+(-[a-z0-9]+)*$/);
  expect(path).toBe(`skills/${name}/SKILL.md`);
  expect(name.length).toBeLessThanOrEqual(64);
  expect(description.length).toBeLessThanOrEqual(1024);
  expect(description, "plain YAML text").not.toMatch(/: | #|[<>]/);
  expect(body.split("\n").length).toBeLessThan(500);
  expect(body.length / 3, "tokens, at three characters each").toBeLessThan(5000);
});

test.each(skills)("$path opens with its use and its tool, cites Frappe, and ends with pitfalls", (page) => {
  const sections = page.text.split(/^(?=## )/m);
  expect(sections[0]).toMatch(/\nUse this .*\*\*`\w+/);
  expect(citationsIn(page).length).toBeGreaterThan(1);
  expect(sections.at(-1)).toMatch(/^## Pitfalls.*\n\n\| Symptom \| Cause \| Fix \|/);
});

test.each(pages)("$path has sections that a search can give whole", ({ path, text }) => {
  expect(path).toMatch(/^skills\/[^/]+\/(SKILL|references\/[^/]+)\.md$/);
  for (const section of text.split(/^(?=## )/m)) expect(section.length, section.slice(0, 60)).toBeLessThan(3000);
  for (const [name] of text.matchAll(/(?<!\.)\bfrappe-[a-z-]+/g)) expect(names).toContain(name);
});

test("every link leads to a file", () => {
  const links = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((\S+?\.md)\)/g)].map(([, link]) => new URL(link, new URL(`../../${path}`, import.meta.url))),
  );
  expect(links).not.toEqual([]);
  expect(links.filter((link) => !existsSync(link))).toEqual([]);
});

test("every tool and argument that a skill names exists", async () => {
  const { tools } = await (await served()).client.listTools();
  const known = tools.flatMap(({ name, inputSchema }) => [
    name,
    ...Object.keys(inputSchema.properties ?? {}).map((argument) => `${name}: ${argument}`),
  ]);
  // A skill writes a tool in bold code: **`tool`** or **`tool(argument, argument)`**.
  const mentions = pages.flatMap(({ text }) => [...text.matchAll(/\*\*`(\w+)(?:\((.*?)\))?`\*\*/g)]);
  const named = mentions.flatMap(([, tool, list]) => [
    tool,
    ...(list?.split(", ") ?? []).map((each) => `${tool}: ${each}`),
  ]);
  expect(named.length).toBeGreaterThan(50);
  expect(named.filter((name) => !known.includes(name))).toEqual([]);
});
