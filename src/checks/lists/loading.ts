import { basename } from "node:path";
import { isLibrary } from "../../bench/apps/foreign-code.js";
import type { App } from "../../bench/bench.js";
import { intendedLoadsOf } from "../../bench/scripts/loads.js";
import { wordSearch } from "../../bench/word-search.js";

/** The DocTypes that have this file among their scripts of one kind. */
export function loadedFor(app: App, path: string, kind: "list" | "form"): string[] {
  const loads = intendedLoadsOf(app, path).filter((load) => load.kind === kind && load.doctype !== "");
  return [...new Set(loads.map(({ doctype }) => doctype))];
}

/** Whether another file of the app names this script, as an import, an include, a hook or `frappe.require` would. */
export function isNamedElsewhere(app: App, path: string, except?: string): boolean {
  return filesNamingScript(app, basename(path, ".js")).some((other) => other !== path && other !== except);
}

const filesNamingScript = wordSearch(
  "scripts named",
  (app) => app.allFiles.filter((path) => /(\.(js|ts|vue|html)|[\\/](hooks\.py|build\.json))$/.test(path)),
  (source) => {
    const code = isLibrary(source) ? "" : source.text.replace(/^[ \t]*(#|\/\/).*/gm, "");
    const paths = code.matchAll(/(?:\/([\w.-]+?)(?:\.js)?|["']([\w.-]+)\.js)(?=["'`?])/g);
    return [...paths].map(([, last, alone]) => last ?? alone);
  },
);
