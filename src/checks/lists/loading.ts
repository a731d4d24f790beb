import { basename, dirname } from "node:path";
import type { App } from "../../bench/app.js";
import { doctypesAt } from "../../bench/doctypes.js";
import { hookEntries, stringsOf } from "../../bench/hooks.js";
import { hookFile } from "../../bench/scripts.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { SCRIPT_HOOKS } from "../../framework/layout.js";
import { textOf } from "../../syntax/python/values.js";

/** The DocTypes that have this file among their scripts of one kind. */
export function loadedFor({ bench }: App, path: string, kind: "list" | "form"): string[] {
  const isRegional = basename(dirname(path)) === "regional";
  const folder = isRegional ? dirname(dirname(path)) : dirname(path);
  const isListScript = path.endsWith("_list.js");
  const owners = doctypesAt(bench, folder)
    .filter((doctype) => (isRegional ? isListScript === (kind === "list") : doctype.file(kind) === path))
    .map(({ name }) => name);
  const hooked = hookEntries(bench, SCRIPT_HOOKS[kind]).flatMap(({ app, key, value }) =>
    stringsOf(app, value).some((hook) => hookFile(hook) === path) ? (textOf(key) ?? []) : [],
  );
  return [...new Set([...owners, ...hooked])];
}

/** Whether another file of the app names this script, as an import, an include, a hook or `frappe.require` would. */
export function isNamedElsewhere(app: App, path: string, except?: string): boolean {
  const stem = basename(path, ".js");
  const mayLoad = (other: string): boolean =>
    other !== path && other !== except && /(\.(js|ts|vue|html)|[\\/](hooks\.py|build\.json))$/.test(other);
  return app.allFiles.some(
    (other) => mayLoad(other) && unlessRefused(() => scriptsNamedIn(app.files, other))?.includes(stem),
  );
}

const scriptsNamedIn = digestOf(({ text }): string[] => {
  const code = text.replace(/^[ \t]*(#|\/\/).*/gm, "");
  const paths = code.matchAll(/(?:\/([\w.-]+?)(?:\.js)?|["']([\w.-]+)\.js)(?=["'`?])/g);
  // Joined and split again, so that the names do not keep the file's whole text alive.
  return [...new Set([...paths].map(([, last, alone]) => last ?? alone))].join("/").split("/");
});
