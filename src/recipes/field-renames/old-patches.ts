import type { App } from "../../bench/bench.js";
import { once } from "../../files/once.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { listedPatches, patchListFile } from "../patches/listing.js";

/** Whether a file is a patch, or part of one. It was written for the schema of its own day. */
export function isPatchFile(app: App, path: string): boolean {
  const isPython = path.endsWith(".py");
  if (path === patchListFile(app) || (isPython && listedModules(app).has(app.moduleNameOf(path)))) return true;
  return isUnderPatches(app, path) && !(isPython && isRunByApp(app, app.moduleNameOf(path)));
}

function isUnderPatches(app: App, path: string): boolean {
  return slashed(app.dir, path).split("/").includes("patches");
}

/** Such as at installation, where it meets today's schema. A name may be completed at run time: `f"a.patches.{name}"`. */
function isRunByApp(app: App, module: string): boolean {
  const folder = module.slice(0, module.lastIndexOf(".") + 1);
  return namedPatches(app).some((name) => name === `${folder}{` || `${name}.`.startsWith(`${module}.`));
}

const namedPatches = once((app: App): string[] =>
  app.allFiles
    .filter((path) => path.endsWith(".py") && !isUnderPatches(app, path))
    .flatMap((path) => unlessRefused(() => patchPathsIn(app.files, path)) ?? []),
);

const patchPathsIn = digestOf(({ text }): string[] =>
  text.includes(".patches.") ? (text.match(/(?<![\w.])[\w.]+\.patches\.[\w.]*\{?/g) ?? []) : [],
);

const listedModules = once((app: App) => new Set(listedPatches(app).map(({ module }) => module)));
