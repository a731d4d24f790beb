import { extname } from "node:path";
import type { App } from "../bench/app.js";
import type { Bench } from "../bench/bench.js";
import type { Change } from "../files/change.js";
import { addedLines } from "../files/diff.js";
import type { Finding, RuleGroup } from "./rule.js";

/** Loaded on demand, so that checking Python does not load the JavaScript parser. */
const GROUPS: readonly { extensions: readonly string[]; load: () => Promise<{ groups: readonly RuleGroup[] }> }[] = [
  { extensions: [".py", ".txt"], load: () => import("./hooks/index.js") },
  { extensions: [".py"], load: () => import("./controllers/index.js") },
  { extensions: [".js"], load: () => import("./forms/index.js") },
  { extensions: [".js"], load: () => import("./lists/index.js") },
  { extensions: [".json"], load: () => import("./schemas/index.js") },
];

export async function checkFile(app: App, path: string): Promise<Finding[]> {
  const wanted = GROUPS.filter(({ extensions }) => extensions.includes(extname(path)));
  const loaded = await Promise.all(wanted.map(({ load }) => load()));
  return loaded.flatMap(({ groups }) => groups).flatMap((group) => group.check(app, app.files.open(path)));
}

/** What the rules say of the lines that a planned change adds. */
export async function findingsOnAddedLines(bench: Bench, change: Change): Promise<Finding[]> {
  const app = bench.after(change).app(change.scope.name);
  const findings: Finding[] = [];
  for (const file of change.files) {
    const added = addedLines(file);
    findings.push(...(await checkFile(app, file.after.path)).filter(({ line }) => added.has(line)));
  }
  return findings;
}
