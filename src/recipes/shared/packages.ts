import { dirname, join } from "node:path";
import type { App } from "../../bench/bench.js";
import { moduleFile } from "../../bench/python/names.js";
import type { Change } from "../../files/change.js";
import { isInside } from "../../files/paths.js";
import { Refusal } from "../../files/refusal.js";
import { scrub } from "../../framework/layout.js";
import { assertIdentifier } from "../../syntax/python/identifiers.js";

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

/** The file of a module that the caller names: `api`, `api/orders.py` or `my_app.api`, whether or not it exists yet. */
export function namedModule(app: App, given: string): string {
  const written = given
    .trim()
    .replace(`apps/${app.name}/`, "")
    .replace(/(\/__init__)?\.py$/, "")
    .split(/[./]/);
  const names = written[0] === app.name ? written.slice(1) : written;
  // Frappe imports by text, so a folder that is there may have a hyphen.
  const isFolder = (name: string, depth: number): boolean =>
    /^[\w-]+$/.test(name) && app.files.isFolder(join(app.packageDir, ...names.slice(0, depth + 1)));
  for (const [depth, name] of names.entries()) if (!isFolder(name, depth)) assertIdentifier(name, "module");
  const base = join(app.packageDir, ...names);
  if (written[0] !== app.name && app.bench.findApp(written[0] ?? "") && !app.files.isFolder(dirname(base)))
    throw new Refusal(`module: ${given} is outside ${app.name}. Name one of its modules, or pass "app".`);
  if (names.length === 0 || `${base}.py` === app.hooksFile)
    throw new Refusal(`module: ${given} is read while the app is installed, and should import nothing. Try "api".`);
  for (let dir = dirname(base); dir !== app.packageDir && isInside(app.packageDir, dir); dir = dirname(dir))
    if (app.files.isFile(`${dir}.py`) && !app.files.isFile(join(dir, "__init__.py")))
      throw new Refusal("A package of that name would hide this file. Choose another module.", { path: `${dir}.py` });
  const existing = moduleFile(app.bench, [app.name, ...names].join("."));
  return existing ?? (app.files.isFolder(base) ? join(base, "__init__.py") : `${base}.py`);
}

/** The path from the app's package, for one that starts further out. */
export function inPackage({ name, files, packageDir }: App, given: string): string {
  const path = given.replace(new RegExp(`^/?assets/${name}/`), "public/").replace(/^\.?\//, "");
  const guesses = [
    path,
    ...[`apps/${name}/${name}/`, `${name}/${name}/`, `${name}/`].flatMap((start) =>
      path.startsWith(start) ? path.slice(start.length) : [],
    ),
  ];
  return guesses.find((each) => each.startsWith("public/") || files.isFile(join(packageDir, each))) ?? path;
}
