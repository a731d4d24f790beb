// Applies each writing tool to every eligible DocType of a scratch copy. docs/measurements.md says what is checked.
import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { connect } from "../lib/client.js";
import { importSource } from "../lib/import-source.js";
import { addEmptyApp, copyOfBench, emptyBench, givenPath, printTable } from "../lib/scratch.js";
import { CASES, EXTENDER } from "./cases.js";
import { damagedLine, stampsOf, syntaxFaults } from "./judge.js";

const BATCH = 25;
const GOAL = 0.995;

const options = { app: { type: "string", multiple: true }, case: { type: "string" } };
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
if (positionals.length !== 1) {
  console.error("Usage: npm run sweep -- <bench> [--app NAME]… [--case PATTERN]");
  process.exit(2);
}

const original = givenPath(positionals[0]);
const [bench, untouched] = [copyOfBench(original), emptyBench()];
for (const each of [bench, untouched]) addEmptyApp(each, EXTENDER, "Sweeper");
const [{ openBench }, { doctypesOf }] = await importSource("bench/open.ts", "bench/schemas/doctypes.ts");
const seen = openBench({ root: bench.root });
const cases = CASES.filter(({ name }) => new RegExp(flags.case ?? "").test(name));
const tally = new Map(cases.map(({ name }) => [name, { eligible: 0, edited: 0 }]));
const faults = [];
const server = await connect(bench);

/** What the last edit left at a path, else what it held at the start. */
function bytesBefore(path, written) {
  const pristine = [original, untouched.root].map((root) => join(root, relative(bench.root, path))).find(existsSync);
  return written.findLast((file) => file.path === path)?.bytes ?? (pristine && readFileSync(pristine));
}

/** Makes one edit, and gives each file that it wrote. */
async function edit({ name, tool }, label, request, written) {
  tally.get(name).eligible++;
  const { text: answer, isError } = await server.call(tool, request);
  const paths = [...answer.matchAll(/^\+\+\+ b\/(.+)$/gm)].map((match) => join(bench.root, match[1]));
  if (isError || paths.length === 0) {
    console.log(`refused  ${label}: ${answer.split("\n")[0]}`);
    if (!answer.endsWith("Nothing was written.")) faults.push(`${label}: neither edited nor refused with a reason`);
    return [];
  }
  const about = { label, isRemoval: request.remove };
  const files = paths.map((path) => ({
    ...about,
    path,
    before: bytesBefore(path, written),
    bytes: readFileSync(path),
  }));
  for (const [warning] of answer.matchAll(/^Warning: .* \[[a-z-]+\]$/gm)) console.log(`finding  ${label}: ${warning}`);
  const repeat = await server.call(tool, request);
  if (!repeat.text.startsWith("No change")) faults.push(`${label}: a repeat gave "${repeat.text.split("\n")[0]}"`);
  tally.get(name).edited++;
  return files;
}

async function sweep(app, doctypes) {
  const folders = [app.packageDir, seen.app(EXTENDER).dir];
  const start = stampsOf(folders);
  const written = [];
  for (const doctype of doctypes) {
    for (const each of cases.filter(({ fits }) => fits(doctype, doctypesOf(app)))) {
      written.push(...(await edit(each, `${app.name}, ${doctype.name}, ${each.name}`, each.request(doctype), written)));
    }
  }

  const report = (label, path, fault) => fault && faults.push(`${label}: ${relative(bench.root, path)}: ${fault}`);
  syntaxFaults(written).forEach((fault, index) => report(written[index].label, written[index].path, fault));
  // A removal, read backwards, only adds.
  for (const { label, path, before, bytes, isRemoval } of written)
    report(label, path, before && (isRemoval ? damagedLine(bytes, before) : damagedLine(before, bytes)));
  const originals = new Map(written.toReversed().map(({ path, before }) => [path, before]));
  for (const [path, stamp] of stampsOf(folders))
    report(
      app.name,
      path,
      stamp !== "folder" && stamp !== start.get(path) && !originals.has(path) && "written, but in no diff",
    );

  while (!(await server.call("undo_change")).isError);
  const end = stampsOf(folders);
  for (const path of new Set([...start.keys(), ...end.keys()]))
    report(app.name, path, start.has(path) !== end.has(path) && "added or lost after undo");
  for (const [path, before] of originals)
    report(app.name, path, before && !before.equals(readFileSync(path)) && "not restored by undo");
}

for (const app of flags.app?.map((name) => seen.app(name)) ?? seen.apps) {
  // Of two folders that define one name, an edit goes to the later.
  const doctypes = [...new Map(doctypesOf(app).map((doctype) => [doctype.name, doctype])).values()];
  for (let start = 0; start < doctypes.length; start += BATCH) await sweep(app, doctypes.slice(start, start + BATCH));
  if (doctypes.length > 0)
    console.log(`swept    ${app.name}: ${doctypes.length} DocTypes, ${faults.length} faults so far`);
}
await server.close();

const rows = [...tally].map(([name, { eligible, edited }]) => [
  name,
  eligible,
  edited,
  `${((100 * edited) / (eligible || 1)).toFixed(2)}%`,
]);
printTable([["Case", "Eligible", "Edited", "Rate"], ...rows]);
for (const [name, { eligible, edited }] of tally)
  if (edited < GOAL * eligible) faults.push(`${name}: under ${GOAL * 100}% edited`);
for (const fault of faults) console.log(`FAULT    ${fault}`);
console.log(`${faults.length} faults`);
process.exitCode = faults.length > 0 ? 1 : 0;
