import { basename, dirname } from "node:path";
import { once } from "../../files/once.js";
import { SCRIPT_HOOKS, SCRIPT_KINDS, type ScriptKind } from "../../framework/layout.js";
import { textOf } from "../../syntax/python/values.js";
import { hookOf, stringsOf } from "../apps/hooks.js";
import type { App } from "../bench.js";
import { groupBy } from "../group.js";
import { remembered } from "../remember.js";
import { doctypesAt, findDocType } from "../schemas/doctypes.js";
import { hookFile, regionalKind } from "./joined.js";

/** One of the joined texts that a script is part of. */
export interface Load {
  /** Empty where a hook's key is not a name that can be read. */
  readonly doctype: string;
  readonly kind: ScriptKind;
}

/** The DocTypes for which Frappe loads a file of this app. */
export function loadsOf(app: App, path: string): Load[] {
  return intendedLoadsOf(app, path).filter((load) => {
    const doctype = findDocType(app.bench, load.doctype);
    return !doctype?.isChild && !doctype?.isCustom;
  });
}

/** What a file's folder and its app's hooks make it a script of, even a DocType for which Frappe loads none. */
export function intendedLoadsOf(app: App, path: string): Load[] {
  return [...loadsByFolder(app, path), ...hooksOn(app, path).loads];
}

/** Whether a hook of the app names the file as the script of a DocType or a page. */
export function isHookedScript(app: App, path: string): boolean {
  const { loads, isOfPage } = hooksOn(app, path);
  return loads.length > 0 || isOfPage;
}

const hooksOn = remembered("hooks on a script", (app, path): { loads: readonly Load[]; isOfPage: boolean } => ({
  loads: hookedLoads(app).get(path) ?? [],
  isOfPage: filesUnder(app, "page_js").some((each) => each.path === path),
}));

function loadsByFolder({ bench }: App, path: string): Load[] {
  const folder = dirname(path);
  if (basename(folder) === "regional" && path.endsWith(".js"))
    return doctypesAt(bench, dirname(folder)).map(({ name }) => ({ doctype: name, kind: regionalKind(path) }));
  return doctypesAt(bench, folder).flatMap((doctype) =>
    SCRIPT_KINDS.filter((kind) => doctype.file(kind) === path).map((kind) => ({ doctype: doctype.name, kind })),
  );
}

const hookedLoads = once((app: App) => {
  const loads = SCRIPT_KINDS.flatMap((kind) =>
    filesUnder(app, SCRIPT_HOOKS[kind]).map(({ key, path }) => ({ path, doctype: key, kind })),
  );
  return groupBy(loads, ({ path }) => path);
});

function filesUnder(app: App, name: string): { key: string; path: string }[] {
  const hook = hookOf(app, name);
  return (hook?.kind === "dict" ? hook.entries : []).flatMap(({ key, value }) =>
    stringsOf(app, value).map((file) => ({ key: textOf(key) ?? "", path: hookFile(file) })),
  );
}
