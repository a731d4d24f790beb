import { dirname, join, sep } from "node:path";
import { isForeignScript, isVendored } from "../../bench/apps/foreign-code.js";
import { NOT_WRITTEN } from "../../bench/apps/front-ends.js";
import type { App, Bench } from "../../bench/bench.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { parentsOf } from "../../bench/schemas/parents.js";
import { slashed } from "../../files/paths.js";
import { controllerClassName } from "../../framework/layout.js";

const TEXT = /\.(py|[cm]?[jt]sx?|vue|json|html?|jinja2?|j2|md|txt|sql|csv|xml|ya?ml)$/;

/** The files of an app that may name a field: its package, and what lies beside it, such as front ends and scripts. */
export function textFilesOf(app: App): string[] {
  const { dir, name, files, packageDir } = app;
  const isOthers = (route: string): boolean =>
    isForeignScript(route) || (route.startsWith("public/") && isVendored(route));
  const { files: loose, folders } = files.list(dir);
  const beside = folders.filter((folder) => folder !== name && !NOT_WRITTEN.test(folder));
  return [
    ...app.allFiles.filter((path) => !isOthers(slashed(packageDir, path))),
    ...beside.flatMap((folder) => files.walk(join(dir, folder), (each) => NOT_WRITTEN.test(each))),
    ...loose.filter((file) => !file.includes("lock")).map((file) => join(dir, file)),
  ].filter((path) => TEXT.test(path));
}

/** Tests of whether a file has to do with a DocType, or with one that has it as a table. */
export interface Affinity {
  isInFolder(path: string): boolean;
  /** In quotes, as a table, or as a class. */
  isNamedIn(text: string): boolean;
}

export function affinityTo(bench: Bench, doctype: string): Affinity {
  const family = [doctype, ...parentsOf(bench, doctype)];
  const folders = family.flatMap((name) => findDocType(bench, name)?.dir ?? []);
  const spellings = family.flatMap((name) => [
    ...[`"${name}"`, `'${name}'`, `"${name}\\"`, `\`${name}\``, `\`tab${name}\``, ` tab${name} `],
    ...[`(${controllerClassName(name)})`, `: ${controllerClassName(name)}`],
  ]);
  return {
    isInFolder: (path) => folders.some((folder) => (dirname(path) + sep).startsWith(folder + sep)),
    isNamedIn: (text) => spellings.some((spelling) => text.includes(spelling)),
  };
}

export function isFrontEnd(path: string): boolean {
  return (
    /\.([jt]sx|ts|vue)$/.test(path) ||
    (path.endsWith(".js") && !/[\\/](public|doctype|report|page|www)[\\/]/.test(path))
  );
}
