// Measures speed and memory side by side with their yardsticks. docs/measurements.md explains each row.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { importSource } from "../lib/import-source.js";
import { copyOfBench, givenPath, printTable } from "../lib/scratch.js";
import { measureCommands } from "./commands.js";
import { timed } from "./measure.js";
import { measureScaling } from "./scaling.js";
import { measureServer } from "./server.js";

const PARTS = { server: measureServer, commands: measureCommands, scaling: measureScaling };
const options = {
  app: { type: "string" },
  doctype: { type: "string", default: "Sales Invoice" },
  field: { type: "string", default: "customer" },
  inspector: { type: "string" },
  calls: { type: "string", default: "5000" },
  rounds: { type: "string", default: "3" },
  part: { type: "string", multiple: true, default: Object.keys(PARTS) },
};
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
if (positionals.length !== 1 || !flags.part.every((part) => part in PARTS)) {
  console.error(
    "Usage: npm run bench -- <bench> [--app NAME] [--doctype NAME] [--field NAME] [--calls N] [--rounds N]\n" +
      `  [--inspector <entry script of @frappe-inspector/cli>] [--part ${Object.keys(PARTS).join("|")}]…`,
  );
  process.exit(2);
}

const bench = copyOfBench(givenPath(positionals[0]));
// Loading extra certificates slows every start of Node, which would flatter each ratio to `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;
Object.assign(process.env, { XDG_STATE_HOME: bench.state, XDG_CACHE_HOME: `${bench.state}-cache` });

const [{ openBench }, { writableApp }, { allDocTypes, doctypesOf }] = await importSource(
  "bench/open.ts",
  "bench/target.ts",
  "bench/schemas/doctypes.ts",
);
const app = writableApp(openBench({ root: bench.root }), flags.app);
const names = allDocTypes(app.bench).map(({ name }) => name);
const ordinary = doctypesOf(app).filter((each) => !each.isChild && !each.isSingle && !each.isCustom && !each.isVirtual);
const size = (doctype) => app.files.stat(doctype.file("controller"))?.size ?? 0;
const own = ordinary.toSorted((a, b) => size(a) - size(b))[ordinary.length >> 1];

const rows = [["Work", "Ours", "Yardstick", "Ratio", "Goal", ""]];
function record(work, ours, yardstick, goal, unit = "ms") {
  const ratio = ours / yardstick;
  const verdict = goal === undefined ? ["", ""] : [goal, ratio <= goal ? "met" : "MISSED"];
  rows.push([work, `${ours.toFixed(0)} ${unit}`, `${yardstick.toFixed(0)} ${unit}`, ratio.toFixed(2), ...verdict]);
}

const { doctype, field } = flags;
const grep = () => timed(() => spawnSync("grep", ["-rl", doctype, join(bench.root, "apps")]));
const inspector = flags.inspector && givenPath(flags.inspector);
const [calls, rounds] = [Number(flags.calls), Number(flags.rounds)];
for (const part of flags.part)
  await PARTS[part]({ bench, app, names, own, doctype, field, inspector, calls, rounds, grep, record });

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}; ${names.length} DocTypes, ${doctypesOf(app).length} in ${app.name}`,
);
printTable(rows);
