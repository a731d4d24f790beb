import { join } from "node:path";
import type { App } from "../../bench/bench.js";
import { commonest } from "../../files/source.js";
import { numberedName } from "../shared/numbered-name.js";
import { listedPatches } from "./listing.js";

const RECENT = 10;

/** Where the app's latest patches are: its `patches` package, or the folder of the newest release in that. */
export function patchFolderOf(app: App): string {
  const packages = listedPatches(app)
    .map(({ module }) => module.split(".").slice(0, -1))
    .filter((names) => names[0] === app.name && app.files.isFolder(join(app.dir, ...names)))
    .filter((names) => names.includes("patches"))
    .slice(-RECENT)
    .map((names) => {
      const depth = names.indexOf("patches") + 1;
      return { dir: join(app.dir, ...names.slice(0, depth)), release: /^v\d.*/.exec(names[depth] ?? "")?.[0] ?? "" };
    });
  // A new package would hide a module of the same name.
  const isFree = (name: string): boolean => !app.files.isFile(join(app.packageDir, `${name}.py`));
  const base = commonest(packages.map(({ dir }) => dir)) ?? join(app.packageDir, numberedName("patches", isFree));
  const releases = packages.filter(({ dir }) => dir === base).map(({ release }) => release);
  return join(base, releases.sort((a, b) => a.localeCompare(b, "en", { numeric: true })).at(-1) ?? "");
}
