import { dirname, join } from "node:path";
import type { App } from "../../bench/app.js";
import { moduleFile } from "../../bench/python-names.js";
import type { Change } from "../../files/change.js";
import { isInside } from "../../files/paths.js";
import { Refusal } from "../../files/refusal.js";
import { scrub } from "../../framework/layout.js";

/** Gives each folder between the app's package and a file its `__init__.py`. */
export function ensurePackages(change: Change, app: App, file: string): void {
  for (let dir = dirname(file); dir !== app.packageDir && isInside(app.packageDir, dir); dir = dirname(dir))
    change.create(join(dir, "__init__.py"));
}

/** The app's file for a DocType in a package such as `overrides`, whether or not it exists yet. */
export function moduleFor(app: App, folder: string, doctype: string): string {
  // A new package would hide a module of the same name.
  const isFree = (name: string): boolean => !app.files.isFile(join(app.packageDir, `${name}.py`));
  const free = [folder, `doc_${folder}`, `doctype_${folder}`].find(isFree);
  if (!free) throw new Refusal(`A package ${folder} would hide ${folder}.py. Turn that module into a package.`);
  const slug = doctype === "*" ? "all_doctypes" : scrub(doctype);
  return moduleFile(app.bench, `${app.name}.${free}.${slug}`) ?? join(app.packageDir, free, `${slug}.py`);
}
