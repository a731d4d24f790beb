import { dirname } from "node:path";
import type { BenchOptions } from "../bench/bench.js";
import { openBench } from "../bench/open.js";
import { checkFile } from "../checks/run.js";
import { unlessRefused } from "../files/refusal.js";
import { findingLines } from "../tools/answers/findings.js";

/** The errors in one file of an app, as text for the agent; empty where there are none. */
export async function errorsIn(path: string, options: BenchOptions): Promise<string> {
  // The project's bench comes first: from the real path of a linked app, no bench can be seen.
  const project = unlessRefused(() => openBench(options));
  const bench = project?.appHolding(project.resolve(path)) ? project : openBench({ ...options, root: dirname(path) });
  const file = bench.resolve(path);
  const app = bench.appHolding(file);
  const errors = app ? (await checkFile(app, file)).filter(({ level }) => level === "error") : [];
  if (errors.length === 0) return "";
  return ["frappewright found errors in this file:", ...findingLines(project ?? bench, errors), ""].join("\n");
}
