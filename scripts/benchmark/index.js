// Measures speed and memory side by side with their yardsticks. docs/measurements.md explains each row.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BIN, connect } from "../lib/client.js";
import { importSource } from "../lib/import-source.js";
import { copyOfBench, givenPath, printTable } from "../lib/scratch.js";
import { firstAnswer, median, residentMegabytes, runNode, sideBySide, timed } from "./measure.js";
import { scaling } from "./scaling.js";

const options = {
  app: { type: "string" },
  doctype: { type: "string", default: "Sales Invoice" },
  inspector: { type: "string" },
  calls: { type: "string", default: "5000" },
};
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
if (positionals.length !== 1) {
  console.error(
    "Usage: npm run bench -- <bench> [--app NAME] [--doctype NAME] [--inspector <entry script of @frappe-inspector/cli>] [--calls N]",
  );
  process.exit(2);
}

const bench = copyOfBench(givenPath(positionals[0]));
const [{ openBench }, { writableApp }, { allDocTypes, doctypesOf }] = await importSource(
  "bench/open.ts",
  "bench/target.ts",
  "bench/schemas/doctypes.ts",
);
const app = writableApp(openBench({ root: bench.root }), flags.app);
const names = allDocTypes(app.bench).map(({ name }) => name);
const ordinary = doctypesOf(app).filter((each) => !each.isChild && !each.isSingle && !each.isCustom && !each.isVirtual);
const size = (doctype) => app.files.stat(doctype.file("controller"))?.size ?? 0;
const own = ordinary.toSorted((a, b) => size(a) - size(b))[ordinary.length >> 1].name;
const { doctype } = flags;

const rows = [["Work", "Ours", "Yardstick", "Ratio", "Goal", ""]];
function record(work, ours, yardstick, goal, unit = "ms") {
  const ratio = ours / yardstick;
  rows.push([
    work,
    `${ours.toFixed(0)} ${unit}`,
    `${yardstick.toFixed(0)} ${unit}`,
    ratio.toFixed(2),
    goal,
    ratio <= goal ? "met" : "MISSED",
  ]);
}

const bareNode = () => timed(() => spawnSync(process.execPath, ["-e", "0"]));
await firstAnswer(bench);
record("Start to first answer, against node -e 0", ...(await sideBySide(21, () => firstAnswer(bench), bareNode)), 3);

const server = await connect(bench);
const grep = () => timed(() => spawnSync("grep", ["-rl", doctype, join(bench.root, "apps")]));
const warm = async (tool, input) => {
  for (let round = 100; round < 105; round++) await server.ok(tool, input(round));
  return sideBySide(15, (round) => timed(() => server.ok(tool, input(round))), grep);
};
record("Warm locate_doctype, against grep -rl", ...(await warm("locate_doctype", () => ({ doctype }))), 0.25);
const EDITS = {
  add_controller_hook: (n) => ({ event: "validate", code: `self.flags.n${n} = 1` }),
  add_form_event: (n) => ({ event: "refresh", code: `frm.n${n} = 1;` }),
  add_list_settings: (n) => ({ menu_items: [{ label: `Item ${n}`, code: "listview.refresh();" }] }),
  update_doctype: (n) => ({ add_fields: [{ fieldname: `added_${n}`, fieldtype: "Data", label: "Added" }] }),
};
for (const [tool, input] of Object.entries(EDITS)) {
  for (const name of [own, doctype])
    record(`Warm ${tool}, ${name}`, ...(await warm(tool, (n) => ({ doctype: name, app: app.name, ...input(n) }))), 1);
}
record(
  "Warm add_grid_button",
  ...(await warm("add_grid_button", (n) => ({
    doctype,
    app: app.name,
    table: "items",
    label: `B${n}`,
    server_code: "row.qty = 1",
  }))),
  1,
);
while (!(await server.call("undo_change")).isError);

const CYCLE = [
  (n) => ["locate_doctype", { doctype: names[n % names.length] }],
  (n) => ["describe_doctype", { doctype: names[n % names.length] }],
  (n) => ["explain_lifecycle", { doctype: names[n % names.length], action: "save" }],
  (n) => ["add_controller_hook", { doctype: own, app: app.name, ...EDITS.add_controller_hook(n) }],
  () => ["undo_change", {}],
];
const memory = [];
for (let n = 0; n < Number(flags.calls); n++) {
  await server.call(...CYCLE[n % CYCLE.length](n));
  if (n % 25 === 0) memory.push(residentMegabytes(server.pid));
}
await server.close();
const fifth = Math.ceil(memory.length / 5);
record(`Server's peak memory over ${flags.calls} calls`, Math.max(...memory), 300, 1, "MB");
record(
  "Its last fifth, against its third fifth",
  median(memory.slice(-fifth)),
  median(memory.slice(2 * fifth, 3 * fifth)),
  1.1,
  "MB",
);

const peaks = [];
const check = async () => {
  const { time, peak } = await runNode([BIN, "check", "--root", bench.root, "--app", app.name]);
  peaks.push(peak);
  return time;
};
// The other takes half a minute, and a machine's speed drifts: so ours gets several runs in each turn.
const checks = async () => (await sideBySide(5, check))[0];
if (flags.inspector) {
  const scan = async () => (await runNode([givenPath(flags.inspector), "scan", bench.root, "--app", app.name])).time;
  const work = `Cold check of ${app.name}, against frappe-inspector (other rules)`;
  record(work, ...(await sideBySide(5, checks, scan)), 0.1);
} else {
  rows.push([
    `Cold check of ${app.name}`,
    `${(await checks()).toFixed(0)} ms`,
    "",
    "",
    "",
    "pass --inspector to compare",
  ]);
}
record("Its peak memory", Math.max(...peaks), 300, 1, "MB");

for await (const [work, small, large] of scaling()) record(work, large, small, 12);

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}; ${names.length} DocTypes, ${doctypesOf(app).length} in ${app.name}`,
);
printTable(rows);
