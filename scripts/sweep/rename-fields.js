// Renames one field of each of an app's DocTypes in a scratch copy. Every written file must parse, a strict check must
// gain no error but on a line that the answer names as left, and the undo must be exact.
// All are planned on the same bench, and those that share no file are checked together: opening a bench is the cost.
import { existsSync, readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { importSource } from "../lib/import-source.js";
import { copyOfBench, givenPath } from "../lib/scratch.js";
import { stampsOf, syntaxFaults } from "./judge.js";

const options = { app: { type: "string", multiple: true }, most: { type: "string" } };
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
if (positionals.length !== 1 || !flags.app) {
  console.error("Usage: npm run sweep:renames -- <bench> --app NAME… [--most COUNT]");
  process.exit(2);
}

const SUFFIX = "_swept";
const BATCH = 40;
const { root, state } = copyOfBench(givenPath(positionals[0]));
process.env.XDG_STATE_HOME = state;
const modules = await importSource(
  ...["bench/open.ts", "bench/schemas/doctypes.ts", "checks/run.ts", "files/commit.ts", "files/refusal.ts"],
  ...["recipes/rename-field.ts", "syntax/words.ts", "tools/answers/undo.ts", "tools/runtime/recover.ts"],
);
const product = Object.assign({}, ...modules);
const bench = product.openBench({ root, strict: true });
const tally = { renamed: 0, refused: 0, left: 0, faults: 0 };

function tell(kind, { doctype, field }, text) {
  tally[kind]++;
  console.log(`${kind === "faults" ? "FAULT" : kind} ${doctype}.${field}: ${text}`);
}

/** The fields that hold data, first the one that the DocType's own code names most. */
function fieldsByUse({ dir, fields }, texts) {
  const code = [...texts].flatMap(([path, text]) =>
    path.startsWith(dir + sep) && !path.endsWith(".json") ? text : [],
  );
  const usesOf = (name) => product.offsetsOfWord(code.join("\n"), name).length;
  const names = fields.filter(({ fieldtype }) => !/Break$/.test(fieldtype)).map(({ fieldname }) => fieldname);
  return names
    .map((name) => ({ name, uses: usesOf(name) }))
    .sort((a, b) => b.uses - a.uses || b.name.length - a.name.length)
    .map(({ name }) => name);
}

async function plan(doctype, texts) {
  let [request, reason] = [{ doctype: doctype.name, field: "" }, "It has no field."];
  for (const field of fieldsByUse(doctype, texts).slice(0, 3)) {
    request = { app: doctype.app.name, doctype: doctype.name, field, to: field.toLowerCase().slice(0, 55) + SUFFIX };
    try {
      const change = await product.renameField(bench, request);
      const files = change.files.filter(({ after }) => after.text !== "" && !after.path.endsWith("patches.txt"));
      return { ...request, change, files };
    } catch (error) {
      if (!(error instanceof product.Refusal)) return tell("faults", request, error.stack);
      reason = error.message;
    }
  }
  return tell("refused", request, reason);
}

/** Groups in which no two plans write the same file. */
function batchesOf(plans) {
  const batches = [];
  const pathsOf = (each) => each.files.map(({ after }) => after.path);
  for (const each of plans) {
    const free = batches.find((batch) => !batch.flatMap(pathsOf).some((path) => pathsOf(each).includes(path)));
    if (free) free.push(each);
    else batches.push([each]);
  }
  return batches;
}

/** The errors at the places that have one of the words. A patch that is new is checked whole. */
async function errorsAt(app, path, words, isNew) {
  const { text } = app.files.open(path);
  const places = words.flatMap((word) => product.offsetsOfWord(text, word));
  if (places.length === 0) return [];
  const focus = isNew ? undefined : (start, end) => places.some((at) => start <= at && at < end);
  return (await product.checkFile(app, path, focus)).filter(({ level }) => level === "error");
}

/** Each plan has its own patches.txt. This one lists the patches of all. */
function joinedList(sources) {
  const [first, ...rest] = sources.filter(({ path }) => path.endsWith("patches.txt"));
  const lines = rest.flatMap(({ text }) => text.split("\n")).filter((line) => !first.text.includes(line));
  return first ? [first.splice({ start: first.text.length, text: `\n${lines.join("\n")}\n` })] : [];
}

async function checkBatch(app, batch, texts) {
  const planned = batch.flatMap(({ change }) => change.files.map(({ after }) => after));
  const written = [...planned, ...joinedList(planned)];
  const renamed = product.openBench(bench.options, bench.files.with(written)).app(app.name);
  const words = batch.flatMap(({ field, to }) => [field, to]);
  const keyOf = ({ rule, message }) => `${rule} ${message.replaceAll(SUFFIX, "")}`;
  for (const path of new Set([...texts.keys(), ...written.map((each) => each.path)])) {
    const errors = await errorsAt(renamed, path, words, !app.files.isFile(path));
    const known = errors.length > 0 && app.files.isFile(path) ? (await errorsAt(app, path, words)).map(keyOf) : [];
    for (const error of errors.filter((each) => !known.includes(keyOf(each)))) {
      const name = relative(root, path);
      const suspects = batch.filter(({ field }) => error.message.includes(field));
      const namer = suspects.find(({ change }) => namesLine(change, name, error.line));
      const blamed =
        namer ?? suspects.find(({ doctype }) => error.message.includes(doctype)) ?? suspects[0] ?? batch[0];
      tell(namer ? "left" : "faults", blamed, `${name}:${error.line}: ${error.message} [${error.rule}]`);
    }
  }
}

function namesLine({ notes, warnings }, name, line) {
  const urgent = [...notes, ...warnings].join("\n").replace(/^Left, as nothing ties it[^]*/m, "");
  const rows = urgent.split("\n").map((row) => row.trim());
  const numbersIn = (row) => /^\d+(, \d+)*/.exec(row.slice(name.length + 1))?.[0].split(", ") ?? [];
  return rows.some((row) => row.startsWith(`${name}:`) && numbersIn(row).includes(String(line)));
}

function checkSyntax(plans) {
  const files = plans.flatMap((each) => each.files.map((file) => ({ ...file, plan: each })));
  const faults = syntaxFaults(files.map(({ after: { path, bytes } }) => ({ path, bytes })));
  for (const [index, { before, after, plan }] of files.entries())
    if (faults[index] && !(before && syntaxFaults([{ path: before.path, bytes: before.bytes }])[0]))
      tell("faults", plan, `${relative(root, after.path)}: ${faults[index]}`);
}

async function checkUndo(plan) {
  const { change } = plan;
  const bytesAt = (path) => (existsSync(path) ? readFileSync(path) : undefined);
  const before = change.files.map(({ after }) => bytesAt(after.path));
  const id = product.commit(change, product.journalOf(bench));
  const isWritten = change.files.every(({ after }) => readFileSync(after.path).equals(after.bytes));
  await product.undoAnswer(product.openBench({ root }), { id });
  const after = change.files.map(({ after }) => bytesAt(after.path));
  if (!isWritten || !isDeepStrictEqual(before, after)) tell("faults", plan, "not written, or not restored");
}

for (const app of flags.app.map((name) => bench.app(name))) {
  const paths = [...stampsOf([app.dir]).keys()];
  const readable = app.allFiles.filter((path) => /\.(py|js|json|html|vue|md)$/.test(path));
  const texts = new Map(
    readable.flatMap((path) => product.unlessRefused(() => [[path, app.files.open(path).text]]) ?? []),
  );
  const doctypes = product.doctypesOf(app).slice(0, Number(flags.most ?? Infinity));
  for (let start = 0; start < doctypes.length; start += BATCH) {
    const plans = [];
    for (const doctype of doctypes.slice(start, start + BATCH)) plans.push((await plan(doctype, texts)) ?? []);
    checkSyntax(plans.flat());
    for (const batch of batchesOf(plans.flat())) await checkBatch(app, batch, texts);
    for (const each of plans.flat()) await checkUndo(each);
    tally.renamed += plans.flat().length;
    console.log(`${app.name}: ${Math.min(start + BATCH, doctypes.length)} of ${doctypes.length} DocTypes`);
  }
  if (!isDeepStrictEqual(paths, [...stampsOf([app.dir]).keys()]))
    tell("faults", { doctype: app.name, field: "*" }, "files were added or lost after undo");
}

console.log(`${tally.renamed} renamed, ${tally.refused} refused, ${tally.left} named as left, ${tally.faults} faults`);
process.exitCode = tally.faults > 0 ? 1 : 0;
