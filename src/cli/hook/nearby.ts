import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { isCheckable } from "../../checks/checkable.js";
import { ancestry, realPath, slashed } from "../../files/paths.js";
import { attempt, unlessRefused } from "../../files/refusal.js";

// A quick and generous guess, made before the code that reads a bench is loaded.

/** A folder with more entries than this is no app's repository, nor a bench's apps/. */
const MOST_ENTRIES = 300;

export function mayBeFrappeFile(path: string): boolean {
  if (!existsSync(path)) return false;
  return routesTo(path).some((route) =>
    ancestry(dirname(route)).some(
      (folder) =>
        (isPackage(folder) && isCheckable(slashed(folder, route))) ||
        // A front end lies beside the package.
        (isCheckable(`../${slashed(folder, route)}`) && isApp(folder)),
    ),
  );
}

export function mayBeInFrappe(folder: string): boolean {
  return [...new Set(routesTo(folder).flatMap(ancestry))].some(
    (each) => isApp(each) || entriesOf(join(each, "apps")).some(isApp),
  );
}

function routesTo(path: string): string[] {
  return [...new Set([path, unlessRefused(() => realPath(path)) ?? path])];
}

function isPackage(folder: string): boolean {
  return existsSync(join(folder, "hooks.py"));
}

function isApp(folder: string): boolean {
  return entriesOf(folder).some(isPackage);
}

function entriesOf(folder: string): string[] {
  const names = (existsSync(folder) && unlessRefused(() => attempt("list", folder, () => readdirSync(folder)))) || [];
  return names.length > MOST_ENTRIES ? [] : names.map((name) => join(folder, name));
}
