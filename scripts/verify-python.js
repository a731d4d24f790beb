// Compares our Python syntax check with CPython on every file under some folders, and on seeded mutations of them.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { compare, mutated, picker, piecesOf } from "./lib/python-syntax.js";

const USAGE =
  "Usage: npm run verify:python -- <folder>… [--python <interpreter>]… [--seed 1] [--mutations 10000] [--only-mutations]";
const BATCH = 250;

const { values, positionals } = options();
const [seed, mutations] = [Number(values.seed), Number(values.mutations)];
// npm runs a script in the project's folder, and says where the user was.
const folders = positionals.map((path) => resolve(process.env.INIT_CWD ?? ".", path));
const isFolder = (path) => statSync(path, { throwIfNoEntry: false })?.isDirectory();
if (folders.length === 0 || !folders.every(isFolder) || ![seed, mutations].every(Number.isInteger)) stop(USAGE);

const paths = folders.flatMap(pythonFilesUnder).sort();
if (paths.length === 0) stop("There is no Python file in these folders.");
const pick = picker(seed);

if (!values["only-mutations"])
  run("files", paths.length, (index) => ({ name: paths[index], bytes: readFileSync(paths[index]) }));
run("mutations", mutations, () => {
  const text = mutated(somePiece(), pick);
  return { name: JSON.stringify(text), bytes: Buffer.from(text) };
});

function run(title, count, sampleAt) {
  const totals = { valid: 0, refused: 0, missed: 0 };
  for (let start = 0; start < count; start += BATCH) {
    const samples = Array.from({ length: Math.min(BATCH, count - start) }, (_, index) => sampleAt(start + index));
    const { valid, differences } = compare(samples, values.python);
    totals.valid += valid;
    for (const { name, ours, theirs } of differences) {
      totals[ours ? "refused" : "missed"]++;
      console.log(ours ? `refused\t${ours}\t${name}` : `missed\t${theirs}\t${name}`);
      process.exitCode = 1;
    }
  }
  const { valid, refused, missed } = totals;
  console.log(
    `${count} ${title}: we refuse ${refused} of ${valid} valid, and accept ${missed} of ${count - valid} invalid.`,
  );
}

function somePiece() {
  for (let tries = 0; tries < 1000; tries++) {
    const pieces = piecesOf(readFileSync(paths[pick(paths.length)], "utf8"));
    if (pieces.length > 0) return pieces[pick(pieces.length)];
  }
  return stop("These files have no function or class to mutate.");
}

function pythonFilesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(site-packages|node_modules)$/.test(entry.name) ? [] : pythonFilesUnder(path);
    return entry.isFile() && entry.name.endsWith(".py") ? [path] : [];
  });
}

function options() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        python: { type: "string", multiple: true, default: ["python3"] },
        seed: { type: "string", default: "1" },
        mutations: { type: "string", default: "10000" },
        "only-mutations": { type: "boolean" },
      },
    });
  } catch (error) {
    return stop(`${error.message}\n${USAGE}`);
  }
}

function stop(message) {
  console.error(message);
  process.exit(2);
}
