import * as z from "zod";
import { importSource } from "../lib/import-source.js";
import { code, table } from "../lib/markdown.js";

const [{ TOOLS }, { WALKTHROUGHS }] = await importSource("tools/index.ts", "mcp/walkthroughs.ts");

const INTRODUCTION = `# Tool reference

<!-- Written by "npm run generate" from the tools' own definitions. -->

Each tool is also a command, in kebab case: \`frappewright locate-doctype "Sales Invoice"\`. A tool refuses an argument that it does not know. A type in brackets is a list. \`serve --read-only\` lists only the tools that read.`;

const RESOURCES = table(
  ["URI", "Holds"],
  [
    [code("skill://<skill>/SKILL.md"), "A skill. Its references are under `skill://<skill>/references/`"],
    [code("frappe://doctype/{name}"), "What `describe_doctype` answers. Clients can complete the name"],
  ],
);

export function generate() {
  const overview = TOOLS.map(({ name, effect }) => [`[${code(name)}](#${name})`, effect === "reads" ? "No" : "Yes"]);
  const prompts = WALKTHROUGHS.map(({ name, description, inputs }) => [
    code(name),
    description,
    inputs.map((input) => code(input.name)).join(", "),
  ]);
  const parts = [
    INTRODUCTION,
    table(["Tool", "Writes files"], overview),
    ...TOOLS.flatMap(toolSection),
    "## Prompts",
    "Every argument is optional: a prompt asks for what is missing. Claude Code shows them as slash commands.",
    table(["Prompt", "Does", "Arguments"], prompts),
    "## Resources",
    RESOURCES,
  ];
  return { "docs/tools.md": `${parts.join("\n\n")}\n` };
}

function toolSection({ name, description, schema }) {
  const rows = argumentRows(z.toJSONSchema(schema, { io: "input" }), "");
  return [`## ${name}`, asText(description), table(["Argument", "Type", "Required", "Meaning"], rows)];
}

/** A row for each argument, and for each described or required member of one. */
function argumentRows({ properties = {}, required = [] }, prefix) {
  const members = Object.entries(properties);
  const isPlain = ([name, schema]) => prefix && !schema.description && !required.includes(name) && !nestedIn(schema);
  const isLong = members.filter(isPlain).length > 6;
  const rows = members
    .filter((member) => !isLong || !isPlain(member))
    .flatMap(([name, schema]) => {
      const row = [
        code(prefix + name),
        typeOf(schema),
        required.includes(name) ? "Yes" : "",
        asText(schema.description),
      ];
      const nested = nestedIn(schema);
      return [row, ...(nested ? argumentRows(nested.schema, `${prefix}${name}${nested.suffix}.`) : [])];
    });
  const others = members.filter(isPlain).map(([name]) => code(name));
  return isLong ? [...rows, [code(`${prefix}…`), "", "", `Also ${others.join(", ")}`]] : rows;
}

function nestedIn(schema, suffix = "") {
  if (schema.properties) return { schema, suffix };
  if (schema.items) return nestedIn(schema.items, `${suffix}[]`);
  return schema.anyOf?.map((choice) => nestedIn(choice, suffix)).find(Boolean);
}

function typeOf(schema) {
  const values = schema.enum ?? ("const" in schema ? [schema.const] : undefined);
  if (values) return values.map(code).join(", ");
  if (schema.anyOf) return [...new Set(schema.anyOf.map(typeOf))].join(" or ");
  if (schema.type === "array" && schema.items) return `[${typeOf(schema.items)}]`;
  return [schema.type ?? "any"].flat().join(" or ");
}

/** Descriptions are plain text, in which Markdown would swallow `<table>` and `*`. */
function asText(description = "") {
  const parts = description.split(/(`[^`]*`)/);
  return parts.map((part, index) => (index % 2 ? part : part.replace(/[<*]|__/g, "\\$&"))).join("");
}
