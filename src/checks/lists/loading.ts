import { basename } from "node:path";
import type { App } from "../../bench/bench.js";
import { intendedLoadsOf } from "../../bench/scripts/loads.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";

/** The DocTypes that have this file among their scripts of one kind. */
export function loadedFor(app: App, path: string, kind: "list" | "form"): string[] {
  const loads = intendedLoadsOf(app, path).filter((load) => load.kind === kind && load.doctype !== "");
  return [...new Set(loads.map(({ doctype }) => doctype))];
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
