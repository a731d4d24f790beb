// Looks in checkouts of Frappe for every file and symbol that the skills and src/ cite.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { importSource } from "./lib/import-source.js";
import { citationsIn, skillFiles } from "./lib/skills.js";

// A Select's options stand in one JSON string, apart by escaped line ends.
const WORD_START = String.raw`(?:\b|(?<=\\n))`;
const USAGE = "Usage: npm run verify:facts -- <frappe checkout>…";

// npm runs a script in the project's folder, and says where the user was.
const checkouts = process.argv.slice(2).map((path) => checkoutAt(resolve(process.env.INIT_CWD ?? ".", path)));
if (checkouts.length === 0) stop(USAGE);

const [{ CITED }, { holdsIn, nearestVersion }] = await importSource(
  "framework/evidence.ts",
  "framework/version.ts",
  ...citingModules(),
);
const citations = [
  ...CITED.map((citation) => ({ ...citation, origin: "src" })),
  ...skillFiles().flatMap((page) => citationsIn(page).map((citation) => ({ ...citation, origin: page.path }))),
];

for (const { folder, version } of checkouts) {
  const due = citations.filter((citation) => holdsIn(nearestVersion(parseInt(version)), citation));
  const faults = due.flatMap((citation) => faultOf(citation, folder) ?? []);
  for (const fault of faults) console.error(fault);
  console.log(`Frappe ${version}: ${due.length - faults.length} of ${due.length} citations hold.`);
  if (faults.length > 0) process.exitCode = 1;
}

/** Takes the repository, or the Python package in it. */
function checkoutAt(path) {
  for (const folder of [join(path, "frappe"), path]) {
    const version = /^__version__ = ["'](\d[^"']*)/m.exec(textOf(join(folder, "__init__.py")) ?? "")?.[1];
    if (version) return { folder, version };
  }
  stop(`${path} is not a checkout of Frappe: no frappe/__init__.py there gives a version.\n${USAGE}`);
}

function citingModules() {
  const source = fileURLToPath(new URL("../src", import.meta.url));
  return readdirSync(source, { recursive: true })
    .filter((name) => name.endsWith(".ts") && /\bcite\(/.test(textOf(join(source, name))))
    .map((name) => name.replaceAll("\\", "/"));
}

function faultOf({ file, symbol, origin }, folder) {
  const text = textOf(join(folder, file));
  if (text === undefined) return `${origin}: frappe/${file} is gone`;
  return holdsSymbol(text, symbol) ? undefined : `${origin}: frappe/${file} has no ${symbol}`;
}

/** As a whole name, so that `def save` is not found in `def save_version`. */
function holdsSymbol(text, symbol) {
  const escaped = symbol.replace(/[^\w\s]/g, "\\$&");
  return new RegExp(`${/^\w/.test(symbol) ? WORD_START : ""}${escaped}${/\w$/.test(symbol) ? "\\b" : ""}`).test(text);
}

function textOf(path) {
  return existsSync(path) ? readFileSync(path, "utf8") : undefined;
}

function stop(message) {
  console.error(message);
  process.exit(2);
}
