// Renames a sample of an app's DocTypes in a scratch copy, one at a time. Each time every written file must parse, a
// strict check must gain no error but in a file that the answer names as left, and the undo must be exact.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { parseArgs } from "node:util";
import { connect } from "../lib/client.js";
import { importSource } from "../lib/import-source.js";
import { copyOfBench, givenPath } from "../lib/scratch.js";
import { stampsOf, syntaxFaults } from "./judge.js";

const options = {
  app: { type: "string", multiple: true },
  most: { type: "string", default: "25" },
  answers: { type: "boolean" },
};
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
if (positionals.length !== 1 || !flags.app) {
  console.error("Usage: node scripts/sweep/rename-doctypes.js <bench> --app NAME… [--most COUNT] [--answers]");
  process.exit(2);
}

const bench = copyOfBench(givenPath(positionals[0]));
const [{ openBench }, { doctypesOf }, { checkFile }] = await importSource(
  "bench/open.ts",
  "bench/schemas/doctypes.ts",
  "checks/run.ts",
);
const server = await connect(bench);
const faults = [];
const tally = { renamed: 0, refused: 0 };
const appNow = (name) => openBench({ root: bench.root, strict: true }).app(name);
const filesIn = (stamps) => [...stamps.keys()].filter((path) => stamps.get(path) !== "folder");

async function errorsIn(appName, paths) {
  const [app, errors] = [appNow(appName), []];
  for (const path of paths.filter((each) => app.allFiles.includes(each)))
    errors.push(...(await checkFile(app, path)).filter(({ level }) => level === "error"));
  return errors;
}

async function sweep({ app, name }, originals) {
  const report = (path, fault) => fault && faults.push(`${name}: ${relative(bench.root, path)}: ${fault}`);
  const start = stampsOf([app.dir]);
  const { text: answer, isError } = await server.call("rename_doctype", {
    app: app.name,
    doctype: name,
    to: `Swept ${name}`.slice(0, 61).trim(),
  });
  if (flags.answers || isError) console.log(`${isError ? "refused " : "answer  "} ${name}: ${answer}`);
  tally[isError ? "refused" : "renamed"]++;
  if (isError) return;

  const now = stampsOf([app.dir]);
  const written = filesIn(now).filter((path) => now.get(path) !== start.get(path));
  const touched = filesIn(start).filter((path) => now.get(path) !== start.get(path));
  const spellings = [name, `doctype.${name.toLowerCase().replace(/[ -]/g, "_")}.`];
  const left = filesIn(now).filter(
    (path) => !written.includes(path) && spellings.some((each) => originals.get(path).includes(each)),
  );
  const contents = written.map((path) => ({ path, bytes: readFileSync(path) }));
  const broken = syntaxFaults(contents).flatMap((fault, index) => (fault ? { ...contents[index], fault } : []));
  const errors = await errorsIn(app.name, [...written, ...left]);

  await server.ok("undo_change");
  const end = stampsOf([app.dir]);
  for (const path of new Set([...start.keys(), ...end.keys()]))
    report(path, start.has(path) !== end.has(path) && "added or lost after undo");
  for (const path of touched)
    report(path, end.has(path) && !originals.get(path).equals(readFileSync(path)) && "not restored");

  const faultsBefore = syntaxFaults(touched.map((path) => ({ path, bytes: originals.get(path) })));
  for (const { path, fault } of broken) report(path, !faultsBefore.includes(fault) && fault);
  // A moved file keeps its lines, so an error is known by its rule and line.
  const keyOf = ({ rule, line }) => `${rule} ${line}`;
  const suspects = [...touched, ...left.filter((path) => errors.some((each) => each.path === path))];
  const known = new Set(errors.length > 0 ? (await errorsIn(app.name, suspects)).map(keyOf) : []);
  for (const { path, line, message } of errors.filter((each) => !known.has(keyOf(each)))) {
    const isNamed = left.includes(path) && answer.includes(`  ${relative(bench.root, path)}:`);
    if (isNamed) console.log(`left     ${name}: ${relative(bench.root, path)}:${line}: ${message}`);
    else report(path, `line ${line}: ${message}`);
  }
}

for (const app of flags.app.map(appNow)) {
  const originals = new Map(filesIn(stampsOf([app.dir])).map((path) => [path, readFileSync(path)]));
  const all = doctypesOf(app);
  const count = Math.min(all.length, Number(flags.most));
  for (let index = 0; index < count; index++) await sweep(all[Math.floor((index * all.length) / count)], originals);
}
await server.close();

for (const fault of faults) console.log(`FAULT    ${fault}`);
console.log(`${tally.renamed} renamed, ${tally.refused} refused, ${faults.length} faults`);
process.exitCode = faults.length > 0 ? 1 : 0;
