import { basename, join } from "node:path";
import { ancestry, realPath } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import type { FileView } from "../../files/view.js";
import { scrub } from "../../framework/layout.js";
import { listedItems } from "./app.js";

interface FoundApp {
  readonly name: string;
  readonly dir: string;
}

interface Surroundings {
  readonly benchDir: string | undefined;
  /** The app that the root is in. */
  readonly home: FoundApp | undefined;
  /** Frappe first, then as sites/apps.txt lists them, then the rest by name. */
  readonly apps: readonly FoundApp[];
}

/** Looks from the root upward for an app, and for the bench around it. */
export function discover(files: FileView, root: string): Surroundings {
  const found = lookUpward(files, root);
  if (found.benchDir) return found;
  // The root may be a link that leads into a bench.
  const real = realPath(root);
  return real === root ? found : lookUpward(files, real, found.home);
}

function lookUpward(files: FileView, start: string, home?: FoundApp): Surroundings {
  for (const folder of ancestry(start)) {
    const apps = appsOfBench(files, folder);
    if (apps.length > 0) {
      const real = home && realPath(home.dir);
      // The root's own route to its app is kept, and it stands in for another copy of that app.
      const others = apps.filter(({ name, dir }) => name !== home?.name && (!real || realPath(dir) !== real));
      return { benchDir: folder, home, apps: inBenchOrder(files, folder, home ? [...others, home] : others) };
    }
    home ??= appAt(files, folder);
  }
  return { benchDir: undefined, home, apps: home ? [home] : [] };
}

function appsOfBench(files: FileView, folder: string): FoundApp[] {
  const apps = join(folder, "apps");
  return files
    .list(apps)
    .folders.flatMap((name) => (name.startsWith(".") ? [] : (appAt(files, join(apps, name)) ?? [])));
}

function appAt(files: FileView, dir: string): FoundApp | undefined {
  const has = (name: string, file: string): boolean => files.isFile(join(dir, name, file));
  const usual = scrub(basename(dir));
  // In a package, the folder of that name is a module, which may have a hooks.py of its own.
  const isPackage = (): boolean => has("", "hooks.py") && has("", "modules.txt");
  if (usual && has(usual, "hooks.py") && (has(usual, "modules.txt") || !isPackage())) return { name: usual, dir };
  const name = files
    .list(dir)
    .folders.find((each) => /^\w+$/.test(each) && has(each, "hooks.py") && has(each, "modules.txt"));
  return name === undefined ? undefined : { name, dir };
}

function inBenchOrder(files: FileView, benchDir: string, apps: readonly FoundApp[]): FoundApp[] {
  const order = ["frappe", ...listedItems(files, join(benchDir, "sites", "apps.txt"))];
  const rank = ({ name }: FoundApp): number => (order.includes(name) ? order.indexOf(name) : order.length);
  // Of two folders with one package, such as an app and its backup, the one named after the package is the app.
  const isCopy = (app: FoundApp): boolean => {
    const twins = apps.filter(({ name }) => name === app.name);
    return app !== (twins.find(({ dir }) => basename(dir) === app.name) ?? twins[0]);
  };
  return apps.filter((app) => !isCopy(app)).sort((a, b) => rank(a) - rank(b));
}

/** The same file by the route that the bench uses, for a path that may come through a link or around one. */
export function routeWithin(apps: readonly FoundApp[], path: string): string {
  const real = unlessRefused(() => realPath(path)) ?? path;
  for (const folder of [...ancestry(path), ...ancestry(real)]) {
    const app = apps.find(({ dir }) => dir === folder || realPath(dir) === folder);
    if (app) return join(app.dir, (ancestry(path).includes(folder) ? path : real).slice(folder.length));
  }
  return path;
}
