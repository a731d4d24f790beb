import { basename } from "node:path";
import { once } from "../../files/once.js";
import { slashed } from "../../files/paths.js";
import { isTestFile } from "../apps/foreign-code.js";
import type { App } from "../bench.js";
import { remembered } from "../remember.js";

/** These have thousands of controllers and reports, which make a field only when a site's settings ask for one. */
const LARGE_APPS = ["erpnext", "hrms"];

/** The files in which an app may make fields of its own accord. Each is looked at on every call. */
export const setupFilesOf = once((app: App): readonly string[] => {
  // Frappe defines the functions that make fields, and calls them only with what its users enter.
  if (app.name === "frappe") return [];
  const isLibrary = LARGE_APPS.includes(app.name) && app !== app.bench.home;
  return isLibrary ? app.filesOutside("doctype", "report", "public") : app.allFiles;
});

export const setupCodeOf = once((app: App): readonly string[] =>
  setupFilesOf(app).filter((path) => path.endsWith(".py") && !isTestFile(slashed(app.packageDir, path))),
);

/** Frappe's own places in a package: what it serves, and its fixtures. */
const IN_PACKAGE = /^(public|www)\/|^fixtures\/[^/]+$/;
/** And in a module: customisations, and records, each in a folder of its name. */
const IN_MODULE = /^custom\/[^/]+$|^[^/]+\/([^/]+)\/\1\.json$/;

/** The JSON files that only the app's own code could load. */
export const dataFilesOf = remembered("data files", (app): readonly string[] => {
  const modules = new Set(app.modules.map(({ dir }) => basename(dir)));
  return setupFilesOf(app).filter((path) => {
    if (!path.endsWith(".json")) return false;
    const route = slashed(app.packageDir, path);
    if (isTestFile(route)) return false;
    const [top = ""] = route.split("/", 1);
    return !IN_PACKAGE.test(route) && !(modules.has(top) && IN_MODULE.test(route.slice(top.length + 1)));
  });
});
