// Runs `check --fix --unsafe` on a scratch copy of each app, and judges the result from the command's output and the bytes.
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { importSource } from "../lib/import-source.js";
import { emptyBench, givenPath, printTable, writeFile } from "../lib/scratch.js";
import { stampsOf, syntaxFaults } from "./judge.js";

const COMMAND = fileURLToPath(new URL("../../bin/frappewright.js", import.meta.url));
const PLANTED = "planted.nowhere";

const options = { app: { type: "string", multiple: true }, baseline: { type: "boolean" }, keep: { type: "string" } };
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
if (positionals.length === 0) {
  console.error("Usage: npm run sweep:fixes -- <bench>… [--app NAME]… [--baseline] [--keep FOLDER]");
  process.exit(2);
}

const [{ openBench }] = await importSource("bench/open.ts");
const faults = [];
// Each scratch bench is removed by a listener of its own.
process.setMaxListeners(0);

/** A bench with a copy of one app, and links to the others. */
function scratchFor(original, name) {
  const bench = emptyBench();
  mkdirSync(join(bench.root, "apps"), { recursive: true });
  const filter = (path) => ![".git", "node_modules", "__pycache__"].includes(basename(path));
  const apps = readdirSync(join(original, "apps"));
  for (const app of apps) {
    const [from, to] = [realpathSync(join(original, "apps", app)), join(bench.root, "apps", app)];
    if (app === name) cpSync(from, to, { recursive: true, filter });
    else symlinkSync(from, to);
  }
  const ordered = openBench({ root: original }).apps.map((app) => app.name);
  writeFile(join(bench.root, "sites/apps.txt"), `${ordered.join("\n")}\n`);
  return bench;
}

function checker({ root, state }, name) {
  const env = { ...process.env, XDG_STATE_HOME: state, XDG_CACHE_HOME: state, NO_COLOR: "1" };
  return (...more) => {
    const args = [COMMAND, "check", "--root", root, "--app", name, ...more];
    const run = spawnSync(process.execPath, args, { env, encoding: "utf8", maxBuffer: 2 ** 28 });
    if (run.status !== 0 && run.status !== 1) throw new Error(`check ${more.join(" ")} failed: ${run.stderr}`);
    return run;
  };
}

/** Those of `findings` that `others` does not account for. Lines move, so numbers and lists of them do not count. */
function without(findings, others) {
  const keyOf = ({ path, rule, message }) => `${path} ${rule} ${message.replace(/\d+(, \d+)*/g, "")}`;
  const left = others.map(keyOf);
  return findings.filter((each) => {
    const index = left.indexOf(keyOf(each));
    return index < 0 || left.splice(index, 1).length === 0;
  });
}

function changedSince(stamps, folder) {
  return [...stampsOf([folder])].flatMap(([path, stamp]) => (stamps.get(path) === stamp ? [] : [path]));
}

function judgeFixes(original, bench, app, check) {
  const fault = (text) => faults.push(`${app.name}: ${text}`);
  const findings = () => JSON.parse(check("--format", "json").stdout);
  const folder = join(bench.root, "apps", app.name);
  const [before, start] = [findings(), stampsOf([folder])];
  const { stdout, stderr } = check("--fix", "--unsafe");
  const answer = stdout + stderr;
  const changed = changedSince(start, folder);
  const after = changed.length > 0 ? findings() : before;
  const gone = without(before, after);

  const read = (root) => changed.map((path) => ({ path, bytes: readFileSync(join(root, relative(bench.root, path))) }));
  const [was, is] = [syntaxFaults(read(original)), syntaxFaults(read(bench.root))];
  for (const [index, path] of changed.entries()) if (is[index] && !was[index]) fault(`${path}: ${is[index]}`);
  for (const { path, line, rule } of without(after, before)) fault(`${path}:${line} has a new ${rule}`);
  const claimed = Number(/fixes for (\d+) finding/.exec(answer)?.[1] ?? 0);
  if (gone.length < claimed) fault(`${claimed} findings were said to be fixed, and ${gone.length} are gone`);
  if (changed.length > 0) {
    const stamps = stampsOf([folder]);
    check("--fix", "--unsafe");
    if (changedSince(stamps, folder).length > 0) fault("a second run changed files");
  }
  if (flags.keep) {
    const stem = join(givenPath(flags.keep), app.name);
    writeFile(`${stem}.txt`, answer);
    writeFile(`${stem}.json`, JSON.stringify({ gone, left: after }, null, 1));
  }
  const grave = (some) => some.filter(({ level }) => level !== "info").length;
  return [grave(before), grave(gone), changed.length, answer.match(/^Not fixed:/gm)?.length ?? 0];
}

/** On the app as it came: a baseline makes the check pass, and a new fault then fails it alone. */
function judgeBaseline(bench, app, check) {
  const strictest = ["--fail-on", "info", "--format", "json"];
  check("--write-baseline");
  const passes = check(...strictest).status === 0;
  appendFileSync(join(bench.root, "apps", app.name, app.name, "hooks.py"), `\non_logout = "${app.name}.${PLANTED}"\n`);
  const { status, stdout } = check(...strictest);
  const found = JSON.parse(stdout);
  const failsAlone = status === 1 && found.length === 1 && found[0].message.includes(PLANTED);
  if (!passes) faults.push(`${app.name}: the check fails with a baseline`);
  if (!failsAlone) faults.push(`${app.name}: a planted fault gave ${found.length} findings and status ${status}`);
  return passes && failsAlone ? "holds" : "fails";
}

const rows = positionals.map(givenPath).flatMap((original) => {
  const isWanted = (app) => (flags.app ? flags.app.includes(app.name) : !app.isPublishedByFrappe);
  return openBench({ root: original })
    .apps.filter(isWanted)
    .map((app) => {
      const bench = scratchFor(original, app.name);
      const counts = judgeFixes(original, bench, app, checker(bench, app.name));
      const fresh = flags.baseline && scratchFor(original, app.name);
      const row = [app.name, ...counts, fresh ? judgeBaseline(fresh, app, checker(fresh, app.name)) : ""];
      console.error(row.join(" "));
      return row;
    });
});

const sum = (column) => rows.reduce((total, row) => total + row[column], 0);
const heading = ["App", "Errors and warnings", "Fixed", "Files", "Fixes dropped", flags.baseline ? "Baseline" : ""];
printTable([heading, ...rows, ["All", sum(1), sum(2), sum(3), sum(4), ""]]);
for (const fault of faults) console.log(`FAULT  ${fault}`);
process.exitCode = faults.length > 0 ? 1 : 0;
