import { importSource } from "../lib/import-source.js";
import { code, table } from "../lib/markdown.js";

const INTRODUCTION = `# Rules

<!-- Generated from src/checks/ by "npm run generate". -->

What \`frappewright check\` and \`check_app\` report. [Checking an app](checking.md) has usage, output formats and
silencing. The level is the rule's usual one: \`error\` is certainly broken, \`warning\` very likely does not do what was
meant, and \`info\` is worth a look.
`;

export async function generate() {
  const [{ allGroups }] = await importSource("checks/groups.ts");
  const byTitle = new Map();
  for (const { title, rules } of await allGroups()) byTitle.set(title, [...(byTitle.get(title) ?? []), ...rules]);
  const sections = [...byTitle].map(([title, rules]) => {
    const rows = [...new Set(rules)].map(({ id, level, description }) => [code(id), level, description]);
    return `## ${title}\n\n${table(["Rule", "Level", "Finds"], rows).trimEnd()}\n`;
  });
  return { "docs/rules.md": [INTRODUCTION, ...sections].join("\n") };
}
