// Writes the docs and tables that are derived from src/. With --check it writes nothing, and fails on a stale one.
// Each other file in this folder exports `generate()`, which gives the full text of its files, by path from the top.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;
const here = new URL(".", import.meta.url);
const generators = readdirSync(here).filter((name) => name.endsWith(".js") && name !== "index.js");

for (const name of generators) {
  const { generate } = await import(new URL(name, here));
  for (const [path, text] of Object.entries(await generate())) update(path, text);
}

function update(path, text) {
  const file = fileURLToPath(new URL(`../../${path}`, here));
  if (existsSync(file) && readFileSync(file, "utf8") === text) return;
  if (check) {
    console.error(`${path} is stale. Run "npm run generate".`);
    process.exitCode = 1;
    return;
  }
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  console.log(`Wrote ${path}`);
}
