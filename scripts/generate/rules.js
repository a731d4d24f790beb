import { extname } from "node:path";
import { dedent } from "../lib/examples.js";
import { importSource } from "../lib/import-source.js";
import { code, table } from "../lib/markdown.js";

const INTRODUCTION = `# Rules

<!-- Generated from src/checks/ by "npm run generate". -->

What \`frappewright check\` and \`check_app\` report. [Checking an app](checking.md) has usage, output formats and
silencing. The level is the rule's usual one: \`error\` is certainly broken, \`warning\` very likely does not do what was
meant, and \`info\` is worth a look. Where a rule is fixable, a finding with one clear cure [carries a fix](checking.md#fixing).

The tests run every example on the app \`courier\` in \`fixtures/bench\`. Paths start at its package, and an example
of a schema shows only the keys that matter.
`;

const LANGUAGES = { ".py": "python", ".js": "js", ".json": "json", ".html": "jinja", ".toml": "toml" };

export async function generate() {
  const [{ allGroups }, { FIXABLE_RULES }] = await importSource("checks/groups.ts", "checks/fix/fixable.ts");
  const byTitle = new Map();
  for (const { title, rules } of await allGroups())
    byTitle.set(title, new Set([...(byTitle.get(title) ?? []), ...rules]));
  const links = (rules) => [...rules].map(({ id }) => `[${id}](#${id})`).join(", ");
  const index = table(
    ["Subject", "Rules"],
    [...byTitle].map(([title, rules]) => [title, links(rules)]),
  );
  const sections = [...byTitle].flatMap(([title, rules]) => [
    `## ${title}\n`,
    ...[...rules].map((rule) => sectionOf(rule, FIXABLE_RULES.has(rule.id))),
  ]);
  return { "docs/rules.md": [INTRODUCTION, `${index.trimEnd()}\n`, ...sections].join("\n") };
}

function sectionOf({ id, level, description, example }, isFixable) {
  return [
    `### ${id}\n`,
    `${code(level)}${isFixable ? ", fixable" : ""}. ${description}\n`,
    ...(example ? shown(example) : []),
  ].join("\n");
}

function shown({ file, wrong, right, rightFile = file, beside = {}, version, strict }) {
  const when = (version ? ` on v${version}` : "") + (strict ? " with `--strict`" : "");
  return [
    ...Object.entries(beside).map(([name, content]) => block(`With ${code(name)}:`, name, content)),
    block(`Wrong${when}, in ${code(file)}:`, file, wrong),
    block(rightFile === file ? "Right:" : `Right, in ${code(rightFile)}:`, rightFile, right),
  ];
}

function block(caption, file, content) {
  const text = typeof content === "string" ? dedent(content).trimEnd() : compact(content);
  return `${caption}\n\n\`\`\`${LANGUAGES[extname(file)] ?? "text"}\n${text}\n\`\`\`\n`;
}

/** One key a line. */
function compact(object) {
  const lines = Object.entries(object).map(
    ([key, value]) => `  "${key}": ${JSON.stringify(value, null, 1)?.replace(/\n */g, " ") ?? "null"}`,
  );
  return `{\n${lines.join(",\n")}\n}`;
}
