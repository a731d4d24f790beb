import { basename, dirname, join } from "node:path";
import { once } from "../files/source.js";
import { SCRIPT_HOOKS, SCRIPT_KINDS, type ScriptKind } from "../framework/layout.js";
import { textOf } from "../syntax/python/values.js";
import type { App } from "./app.js";
import { doctypesAt, findDocType } from "./doctypes.js";
import { groupBy } from "./group.js";
import { hookEntries, stringsOf } from "./hooks.js";
import { hookFile, scriptsOf } from "./scripts.js";

/** One of the joined texts that a script is part of. */
export interface Load {
  readonly doctype: string;
  readonly kind: ScriptKind;
}

/** The DocTypes for which Frappe loads a file of this app, from their folder or through a hook. */
export function loadsOf(app: App, path: string): Load[] {
  const { bench } = app;
  const folder = basename(dirname(path)) === "regional" ? join(path, "../..") : dirname(path);
  const own = doctypesAt(bench, folder)
    .flatMap(({ name }) => SCRIPT_KINDS.map((kind) => ({ doctype: name, kind })))
    .filter(({ doctype, kind }) =>
      scriptsOf(bench, doctype, kind).some((each) => each.path === path && typeof each.via === "string"),
    );
  return [...own, ...(hookedLoads(app).get(path) ?? [])].filter((load) => {
    const doctype = findDocType(bench, load.doctype);
    return !doctype?.isChild && !doctype?.isCustom;
  });
}

/** By path: what the app's own hooks load each of its scripts for. */
export const hookedLoads = once((app: App) => {
  const loads = SCRIPT_KINDS.flatMap((kind) =>
    hookEntries(app.bench, SCRIPT_HOOKS[kind])
      .filter((entry) => entry.app === app)
      .flatMap(({ key, value }) =>
        stringsOf(app, value).map((hook) => ({ path: hookFile(hook), doctype: textOf(key) ?? "", kind })),
      ),
  );
  return groupBy(loads, ({ path }) => path);
});
