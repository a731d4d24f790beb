import { join } from "node:path";
import { hookPathSegments, SCRIPT_HOOKS, type ScriptKind } from "../../framework/layout.js";
import { hookValues, type HookValue } from "../apps/hooks.js";
import type { App, Bench } from "../bench.js";
import { findDocType } from "../schemas/doctypes.js";

export interface Script {
  readonly app: App;
  readonly path: string;
  /** Frappe skips a missing file without a word. */
  readonly exists: boolean;
  /** `regional` loads only on a site in the country that the file is named after. */
  readonly via: "own" | "regional" | HookValue;
}

/**
 * A DocType's scripts of one kind, in the order that Frappe joins them, whether or not each exists.
 * It loads none of them for a child table or a `custom: 1` DocType.
 */
export function scriptsOf(bench: Bench, name: string, kind: ScriptKind): Script[] {
  const doctype = findDocType(bench, name);
  const script = (app: App, path: string, via: Script["via"]): Script => ({
    app,
    path,
    via,
    exists: bench.files.isFile(path),
  });
  const hooked = hookValues(bench, SCRIPT_HOOKS[kind], name).map((hook) => script(hook.app, hookFile(hook), hook));
  if (!doctype) return hooked;

  const folder = join(doctype.dir, "regional");
  const regional = bench.files
    .list(folder)
    .files.filter((file) => file.endsWith(".js") && regionalKind(file) === kind)
    .map((file) => script(doctype.app, join(folder, file), "regional"));
  return [script(doctype.app, doctype.file(kind), "own"), ...regional, ...hooked];
}

/** The kind of a script in a DocType's `regional/` folder. */
export function regionalKind(file: string): ScriptKind {
  return file.endsWith("_list.js") ? "list" : "form";
}

/** The file that Frappe opens for a hook's path. */
export function hookFile({ app, value }: HookValue): string {
  return join(app.packageDir, ...hookPathSegments(value));
}
