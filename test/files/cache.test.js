import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { BIN } from "../../scripts/lib/client.js";
import { importSource } from "../../scripts/lib/import-source.js";
import { picker } from "../../scripts/lib/python-syntax.js";
import { layFiles } from "../checks/example-files.js";
import { PACKAGE } from "../checks/rule-cases.js";
import { commitAll, git } from "../migration/states.js";
import { doctypeFile, scratchBench, scratchFolder } from "../support/bench.js";
import { cli } from "../support/server.js";

const [{ allGroups }, { openBench }, { selectApps }, { checkFile }, { memory }] = await importSource(
  "checks/groups.ts",
  "bench/open.ts",
  "checks/selection.ts",
  "checks/run.ts",
  "files/view.ts",
);
const EXAMPLES = (await allGroups()).flatMap(({ rules }) => rules.flatMap(({ example }) => example ?? []));

const CHECK = ["check", "--app", "courier", "--format", "json"];
const USAGES = ["find-field-usages", "Depot Order", "customer"];
const ORDER = doctypeFile("depot", "depot_order", ".json");
const HELPER = `${PACKAGE}/lookups.py`;
/** Files whose findings depend on one another. */
const LINKED = {
  [HELPER]: 'import frappe\n\n\ndef order_of(name):\n\treturn frappe.get_doc("Depot Order", name)\n',
  [`${PACKAGE}/reports.py`]:
    "from courier.lookups import order_of\nfrom courier.texts import line\n\n\n" +
    "def run(name):\n\torder = order_of(name)\n\treturn order.customer, order.kept_note, line(order)\n",
  [`${PACKAGE}/tolls.py`]: 'import frappe\n\n\ndef fees():\n\treturn frappe.get_all("Toll", ["fee"])\n',
  [`${PACKAGE}/public/js/item.js`]:
    'frappe.ui.form.on("Depot Item", { refresh: (frm) => frm.set_value("item_nam", 1) });\n',
  [`${PACKAGE}/texts.py`]: "def line(document):\n\treturn document.total, document.prioritty\n",
};

const folderOf = (bench) => `${bench.state}-cache/frappewright`;
const filesOf = (bench) => readdirSync(folderOf(bench)).map((name) => join(folderOf(bench), name));
const outcomeOf = ({ status, stdout, stderr }) => ({ status, stdout, stderr });
const cached = (bench, args = CHECK) => outcomeOf(cli(bench, args));
const uncached = (bench, args = CHECK) => outcomeOf(cli(bench, args, { env: { FRAPPEWRIGHT_NO_CACHE: "1" } }));
/** A file that was written a moment ago is never trusted, which would leave nothing to test. */
const settle = () => pause(80);

function replace(bench, path, from, to) {
  if (existsSync(bench.path(path))) bench.write(path, bench.read(path).replaceAll(from, to));
}

function swap(bench, path, one, other) {
  const isThere = existsSync(bench.path(path)) && bench.read(path).includes(one);
  replace(bench, path, isThere ? one : other, isThere ? other : one);
}

function toggle(bench, path, text) {
  bench.write(path, existsSync(bench.path(path)) ? null : text);
}

function layExample(bench, pick) {
  const { beside, file, wrong } = EXAMPLES[pick(EXAMPLES.length)];
  // Those that do not parse leave nothing to lay the next one over.
  if (typeof wrong !== "string" || !file.endsWith(".json")) layFiles(bench, { ...beside, [file]: wrong });
}

const HOOKS = `${PACKAGE}/hooks.py`;
const HOOKED =
  '\ndoc_events = {"Depot Item": {"validate": "courier.texts.line"}}\ndoctype_js = {"Depot Item": "public/js/item.js"}\n';
const TOLL = [
  doctypeFile("courier", "toll", ".json"),
  JSON.stringify({ doctype: "DocType", name: "Toll", module: "Courier", fields: [] }),
];

const EDITS = [
  (bench) => bench.write(HOOKS, bench.read(HOOKS) + HOOKED),
  (bench) => toggle(bench, ...TOLL),
  (bench) => swap(bench, ORDER, '"customer"', '"consumer"'),
  (bench) => swap(bench, HELPER, "def order_of", "def order_at"),
  (bench) => swap(bench, HELPER, "Depot Order", "Depot Item"),
  (bench) => swap(bench, `${PACKAGE}/reports.py`, "line(order)", "line(name)"),
  (bench) => toggle(bench, `${PACKAGE}/notes.py`, "def note(order):\n\torder.kept_note = 1\n"),
  (bench) => toggle(bench, `${PACKAGE}/texts.py`, LINKED[`${PACKAGE}/texts.py`]),
  (bench) => toggle(bench, "apps/courier/pyproject.toml", '[tool.frappewright]\nignore = ["unknown-field"]\n'),
  (bench) =>
    toggle(
      bench,
      `${PACKAGE}/setup.py`,
      "from frappe.custom.doctype.custom_field.custom_field import create_custom_fields\n\n\ndef make():\n" +
        '\tcreate_custom_fields({"Depot Order": [{"fieldname": "prioritty", "fieldtype": "Data"}]})\n',
    ),
];

test.each([1, 2])(
  "findings and usages are the same with the cache and without, after any edit (seed %i)",
  async (seed) => {
    const [bench, pick] = [scratchBench(LINKED), picker(seed)];
    const app = bench.path("apps/courier");
    commitAll(app);
    git(app, "branch", "other");
    const switchBranch = () => {
      commitAll(app);
      git(app, "checkout", "-q", git(app, "branch", "--show-current").trim() === "other" ? "-" : "other");
    };
    const steps = [...EDITS, switchBranch, switchBranch, layExample, layExample];
    const seen = new Set();
    await settle();
    for (const args of [CHECK, USAGES]) cached(bench, args);
    while (steps.length > 0) {
      steps.splice(pick(steps.length), 1)[0](bench, pick);
      await settle();
      for (const args of steps.length % 3 === 0 ? [CHECK, USAGES] : [CHECK]) {
        const truth = uncached(bench, args);
        expect(cached(bench, args)).toEqual(truth);
        seen.add(truth.stdout);
      }
    }
    expect(seen.size).toBeGreaterThan(5);
  },
  300_000,
);

test.each([
  ["an edit of hooks.py", (bench) => bench.write(HOOKS, bench.read(HOOKS) + HOOKED), "texts.py"],
  ["a new DocType", (bench) => bench.write(...TOLL), "tolls.py"],
])("after %s, a file that it does not concern is not checked again", async (_, edit, concerned) => {
  const bench = scratchBench(LINKED);
  const paths = [HELPER, `${PACKAGE}/${concerned}`].map(bench.path);
  const results = async () => {
    await settle();
    const app = openBench({ root: bench.root }).app("courier");
    for (const path of paths) await checkFile(app, path);
    return paths.map((path) =>
      memory.results.find(({ question, key }) => question === "findings" && key.endsWith(path)),
    );
  };
  const before = await results();
  edit(bench);
  expect((await results()).map((each, index) => each === before[index])).toEqual([true, false]);
});

test("a file's findings depend on all that was read for them, whichever file was checked first", async () => {
  const readFor = (path) => {
    const [leaves, inputs] = [new Set(), new Set([memory.results.findLast(({ key }) => key.endsWith(`\0${path}`))])];
    for (const input of inputs) {
      if (input.inputs) for (const inner of input.inputs) inputs.add(inner);
      else leaves.add(`${input.type} ${input.path}`);
    }
    return leaves;
  };
  const pick = picker(3);
  for (let round = 0; round < 3; round++) {
    const bench = scratchBench(LINKED);
    for (let count = 0; count < 60; count++) layExample(bench, pick);
    await settle();
    // An option that changes nothing keeps each bench from the answers of the last.
    const open = (apart) => selectApps(openBench({ root: bench.root, apart }), "courier")[0];
    const { app, paths } = open();
    const shared = new Map();
    for (const path of paths) shared.set(path, [await checkFile(app, path), readFor(path)]);
    for (const [path, [findings, leaves]] of shared) {
      expect(await checkFile(open(path).app, path)).toEqual(findings);
      expect(
        [...readFor(path)].filter((leaf) => !leaves.has(leaf)),
        path,
      ).toEqual([]);
    }
  }
});

test("a second run works nothing out, and the cache is its user's alone", async () => {
  const bench = scratchBench(LINKED);
  await settle();
  const first = cached(bench);
  const [file, ...others] = filesOf(bench);
  const { ino, mode } = statSync(file);
  expect([first.stdout.includes("prioritty"), others]).toEqual([true, []]);
  expect(cached(bench)).toEqual(first);
  expect(statSync(file).ino).toBe(ino);
  if (process.platform !== "win32")
    expect([mode & 0o777, statSync(folderOf(bench)).mode & 0o777]).toEqual([0o600, 0o700]);
});

test("a type that reaches a script through others is not kept when its origin changes", async () => {
  const script = (name) => `${PACKAGE}/public/js/${name}.js`;
  const bench = scratchBench({
    [script("a_inner")]: "window.inner_step = function (d) { return d.status; };\n",
    [script("b_middle")]: "window.middle_step = function (d) { console.log(d.status); inner_step(d); };\n",
    [script("c_outer")]: 'frappe.db.get_doc("Van Route", "a").then((d) => middle_step(d));\n',
  });
  const args = ["find-field-usages", "Van Route", "status"];
  await settle();
  expect(cached(bench, args).stdout).toMatch(/Certain.*\n( {2}.*\n)*.*b_middle/);
  replace(bench, script("c_outer"), "Van Route", "Depot Order");
  await settle();
  expect(cached(bench, args)).toEqual(uncached(bench, args));
});

test("a damaged or unwritable cache only costs time", async () => {
  const bench = scratchBench(LINKED);
  await settle();
  const truth = cached(bench);
  const [file] = filesOf(bench);
  const bytes = readFileSync(file);
  const forged = Buffer.from(bytes.toString("latin1").replaceAll("prioritty", "priorixxy"), "latin1");
  for (const damaged of ["", bytes.subarray(0, bytes.length >> 1), forged]) {
    writeFileSync(file, damaged);
    expect(cached(bench)).toEqual(truth);
  }
  expect(outcomeOf(cli(bench, CHECK, { env: { XDG_CACHE_HOME: file } }))).toEqual(truth);
});

test("processes share the cache, and another build does not read it", async () => {
  const bench = scratchBench(LINKED);
  await settle();
  const truth = uncached(bench, USAGES).stdout;
  const env = { XDG_CACHE_HOME: `${bench.state}-cache`, XDG_STATE_HOME: bench.state };
  const run = async (entry) =>
    (await promisify(execFile)(process.execPath, [entry, ...USAGES], { cwd: bench.root, env })).stdout;
  expect(await Promise.all([BIN, BIN, BIN].map(run))).toEqual([truth, truth, truth]);
  expect(filesOf(bench)).toHaveLength(1);

  const release = scratchFolder();
  for (const name of ["bin", "dist", "package.json"])
    cpSync(join(BIN, "../..", name), join(release, name), {
      recursive: true,
      filter: (path) => !/script-\d/.test(path),
    });
  const entry = join(release, "dist", "main.cjs");
  writeFileSync(entry, readFileSync(entry, "utf8").replace('frappewrightBuild="', "$&next"));
  expect(await run(join(release, "bin", "frappewright.js"))).toBe(truth);
  expect(filesOf(bench)).toHaveLength(2);
});

test("the oldest files make room", () => {
  const bench = scratchBench();
  mkdirSync(folderOf(bench), { recursive: true });
  const old = Array.from({ length: 120 }, (_, age) => join(folderOf(bench), String(age).padStart(32, "0")));
  for (const [age, path] of old.entries()) {
    writeFileSync(path, "");
    utimesSync(path, 1e6 - age, 1e6 - age);
  }
  cached(bench);
  expect(old.filter(existsSync)).toEqual(old.slice(0, 99));
});
