import { join } from "node:path";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { FRAPPE_APPS } from "../../framework/layout.js";
import { isObject, stringsIn } from "../../syntax/json/parse.js";
import type { App } from "../bench.js";
import { remembered } from "../remember.js";
import { listedItems } from "./app.js";
import { pythonFilesOf } from "./code-files.js";
import { siteSettingsOf } from "./site-settings.js";
import { projectSetting } from "./version.js";

/** The apps that an app needs and that its `required_apps` may leave out: those that its settings or its imports name. */
export const undeclaredApps = once((app: App): string[] => {
  const forBench = projectSetting(app, "tool", "bench", "frappe-dependencies");
  const named = [...siteSettingsOf(app).absentApps, ...Object.keys(isObject(forBench) ? forBench : {})];
  return [...new Set([...named, ...importedApps(app)])];
});

const importedApps = remembered("imported apps", (app): string[] => {
  const imports = pythonFilesOf(app).flatMap((path) => unlessRefused(() => importsAt(app.files, path)) ?? []);
  // `payments` and `wiki` are also what some packages on PyPI install, and old apps list erpnext among those.
  const isPackage = (name: string): boolean =>
    name !== "erpnext" && name !== "hrms" && dependenciesOf(app).some((words) => words.includes(name));
  const apps = imports.filter(({ name, hasAppShape }) => hasAppShape || !isPackage(name));
  return [...new Set(apps.map(({ name }) => name))];
});

/** As in `app.module.doctype.name`. */
const APP_SHAPE = /^\w+\.\w+\.(doctype|web_form|report\.(\w+)\.\2)\b/;

const importsAt = digestOf(({ text }) => {
  const statements = text.replace(/"""[^]*?"""|'''[^]*?'''/g, "");
  const modules = new Set(statements.match(/(?<=^[ \t]{0,40}(?:from|import) )\w[\w.]*/gm));
  return [...modules].flatMap((module) => {
    const [name = ""] = module.split(".");
    const hasAppShape = APP_SHAPE.test(module);
    return name !== "frappe" && (hasAppShape || FRAPPE_APPS.includes(name)) ? [{ name, hasAppShape }] : [];
  });
}, "imports of apps");

/** The words of each Python dependency's name. */
const dependenciesOf = once((app: App): string[][] =>
  [
    ...stringsIn(projectSetting(app, "project", "dependencies")),
    ...listedItems(app.files, join(app.dir, "requirements.txt")),
  ].map((requirement) => /^[\w.-]*/.exec(requirement.toLowerCase())?.[0].split(/[.-]/) ?? []),
);
