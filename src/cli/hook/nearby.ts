import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { ancestry, realPath } from "../../files/paths.js";
import { attempt, unlessRefused } from "../../files/refusal.js";

// A quick and generous guess, made before the code that reads a bench is loaded.

/** A folder with more entries than this is no app's repository, nor a bench's apps/. */
const MOST_ENTRIES = 300;

export function mayBeFrappeFile(path: string): boolean {
  if (!/\.(py|[jt]sx?|vue|json|html|md|txt)$/.test(path) || !existsSync(path)) return false;
  const folders = foldersAbove(dirname(path));
  // A front end lies beside the package.
  return folders.some(isPackage) || (/[\\/]src[\\/]/.test(path) && folders.some(isApp));
}

export function mayBeInFrappe(folder: string): boolean {
  return foldersAbove(folder).some((each) => isApp(each) || entriesOf(join(each, "apps")).some(isApp));
}

function foldersAbove(folder: string): string[] {
  return [...new Set([folder, unlessRefused(() => realPath(folder)) ?? folder].flatMap(ancestry))];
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
