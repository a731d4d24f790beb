import type { App } from "../../bench/bench.js";
import { slashed } from "../../files/paths.js";
import { once } from "../../files/source.js";
import { listedPatches, patchListFile } from "../patches/listing.js";

/** Whether a file is a patch, or part of one. It was written for the schema of its own day. */
export function isPatchFile(app: App, path: string): boolean {
  if (path === patchListFile(app) || slashed(app.dir, path).split("/").includes("patches")) return true;
  return path.endsWith(".py") && listedModules(app).has(app.moduleNameOf(path));
}

const listedModules = once((app: App) => new Set(listedPatches(app).map(({ module }) => module)));
