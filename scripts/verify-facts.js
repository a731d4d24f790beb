// Looks in checkouts of Frappe for every file and symbol that the skills and src/ cite. What is cited for other
// versions must be absent, and the tables must agree with the checkout's own schemas.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { importSource } from "./lib/import-source.js";
import { citationsIn, skillFiles } from "./lib/skills.js";

// A Select's options stand in one JSON string, apart by escaped line ends.
const WORD_START = String.raw`(?:\b|(?<=\\n))`;
const USAGE = "Usage: npm run verify:facts -- <frappe checkout>…";

// npm runs a script in the project's folder, and says where the user was.
const checkouts = process.argv.slice(2).map((path) => checkoutAt(resolve(process.env.INIT_CWD ?? ".", path)));
if (checkouts.length === 0) stop(USAGE);

const [
  { CITED },
  { LATE_V15, mayHoldIn, surelyHoldsIn },
  { openBench },
  { detectVersion },
  features,
  present,
  tables,
  { APP_HOOKS },
] = await importSource(
  "framework/evidence.ts",
  "framework/version.ts",
  "bench/open.ts",
  "bench/apps/version.ts",
  "bench/frappe/features.ts",
  "bench/frappe/properties.ts",
  "framework/properties.ts",
  "framework/app-hooks.ts",
  ...citingModules(),
);
const citations = [
  ...CITED.map((citation) => ({ ...citation, origin: "src" })),
  ...skillFiles().flatMap((page) => citationsIn(page).map((citation) => ({ ...citation, origin: page.path }))),
];

for (const { folder, version } of checkouts) {
  const bench = openBench({ root: dirname(folder) });
  const release = detectVersion(bench);
  const due = citations.filter((citation) => surelyHoldsIn(release, citation));
  const undue = citations.filter((citation) => !mayHoldIn(release, citation));
  const lost = due.flatMap((citation) => faultOf(citation, folder) ?? []);
  const found = undue
    .filter((citation) => !faultOf(citation, folder))
    .map(
      ({ origin, file, symbol }) => `${origin}: frappe/${file} has ${symbol}, which is cited for other versions only`,
    );
  // Between the minors that were seen, the tables do not claim to know.
  const isSeen = mayHoldIn(release, LATE_V15) === surelyHoldsIn(release, LATE_V15);
  const differences = isSeen ? differencesFromTables(bench, release) : [];
  for (const fault of [...lost, ...found, ...differences]) console.error(fault);
  console.log(
    `Frappe ${version}: ${due.length - lost.length} of ${due.length} citations hold, ` +
      `${undue.length - found.length} of ${undue.length} for other versions are absent, ` +
      `and the tables differ in ${differences.length}.`,
  );
  if (lost.length + found.length + differences.length > 0) process.exitCode = 1;
}

function differencesFromTables(bench, { major, minor }) {
  // No app is in this folder, so only the tables can answer.
  const withoutSource = openBench({ root: dirname(fileURLToPath(import.meta.url)), version: major, minor });
  const [real, listed] = [factsOn(bench), factsOn(withoutSource)];
  return [
    ...real.filter((fact) => !listed.includes(fact)).map((fact) => `tables: Frappe has ${fact}, which they lack`),
    ...listed.filter((fact) => !real.includes(fact)).map((fact) => `tables: Frappe lacks ${fact}, which they have`),
  ];
}

function factsOn(bench) {
  const properties = [...tables.PROPERTY_SOURCES].flatMap(([table, { slug }]) =>
    [...present.propertiesOn(bench, table)].flatMap(([key, { type, hasSetter, isInCustomField }]) => [
      `the property ${slug}.${key}`,
      ...(Array.isArray(type) ? type.map((choice) => `the value ${choice} of ${slug}.${key}`) : []),
      ...(hasSetter ? [`${slug}.${key} in Customize Form`] : []),
      ...(isInCustomField && slug === "docfield" ? [`${key} in Custom Field`] : []),
    ]),
  );
  const hooks = [...APP_HOOKS.keys()].filter((name) => features.mayReadHook(bench, name));
  return [
    ...properties,
    ...hooks.map((name) => `the hook ${name}`),
    ...features.fieldtypesOn(bench).map((name) => `the fieldtype ${name}`),
    ...features.frequenciesOn(bench).map((name) => `the frequency ${name}`),
    ...features.timespansOn(bench).map((name) => `the timespan ${name}`),
  ];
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
