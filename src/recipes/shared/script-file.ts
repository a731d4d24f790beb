import { join } from "node:path";
import type { Node } from "@babel/types";
import { registrationsIn } from "../../bench/scripts/form-scripts.js";
import { scriptsOf, type Script } from "../../bench/scripts/joined.js";
import { loadsOf } from "../../bench/scripts/loads.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { isInside, slashed } from "../../files/paths.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import type { FileView } from "../../files/view.js";
import { SCRIPT_HOOKS, scrub } from "../../framework/layout.js";
import { includesOf, parentOf, parseJavaScript } from "../../syntax/javascript/parse.js";
import { addHookValue } from "./hooks-file.js";
import { numberedName } from "./numbered-name.js";
import { inPackage } from "./packages.js";
import { newScriptStem, type Kind } from "./script-place.js";

/** `file` is the caller's choice, over the app's habit. */
export type ScriptTarget = Target & { readonly file?: string | undefined };

/**
 * Edits the script that the target's app has for the DocType, and gives its path. That is the DocType's own file,
 * else one that the app's hook loads for this DocType alone, else a new file, which is added to the hook.
 * A script that does something is taken before one that does not.
 */
export function editScript(
  change: Change,
  target: ScriptTarget,
  kind: Kind,
  transform: (source: Source) => Source,
): string {
  assertLoadsScripts(target, kind);
  const own = target.isOwn ? target.doctype?.file(kind) : undefined;
  const hooked = hookedScripts(target, kind);
  const preferred = [...(own === undefined ? [] : [own]), ...hooked.map((script) => script.path).reverse()];
  const path =
    (target.file === undefined ? undefined : hookChosenFile(change, target, kind, target.file)) ??
    (preferred.length > 1 ? preferred.find((each) => isLive(target.app.files, each)) : undefined) ??
    own ??
    (hooked.findLast(({ exists }) => exists) ?? hooked.at(-1))?.path ??
    hookNewFile(change, target, kind);
  change.edit(path, transform).requires("clear-cache");
  return path;
}

function assertLoadsScripts({ name, doctype }: Target, kind: Kind): void {
  if (name === "*") throw new Refusal(`${SCRIPT_HOOKS[kind]} is looked up by exact name, never "*". Name one DocType.`);
  if (doctype?.isChild) throw new Refusal(`${name} is a child table, which loads no scripts. Name its parent.`);
  if (doctype?.isCustom) {
    const reason = `${name} is marked custom, so Frappe loads no script file for it.`;
    throw new Refusal(`${reason} Use a Client Script, or remove that mark.`, doctype.placeOf("custom"));
  }
}

/** A file that other DocTypes load too would run once for each of them, and repeat its handlers. */
function hookedScripts({ app, name }: Target, kind: Kind): Script[] {
  const isShared = (path: string): boolean =>
    loadsOf(app, path).some((load) => load.kind === kind && load.doctype !== name);
  return scriptsOf(app.bench, name, kind).filter(
    ({ path, via }) => typeof via === "object" && via.app === app && path.endsWith(".js") && !isShared(path),
  );
}

/** Whether a script has more than comments and the empty handlers of Frappe's boilerplate. A broken one does. */
function isLive(files: FileView, path: string): boolean {
  const isEmptyBlock = (source: Source, statement: Node): boolean =>
    statement.type === "EmptyStatement" ||
    registrationsIn(source).some(
      ({ call, object, handlers }) =>
        parentOf(call) === statement &&
        object?.properties.length === handlers.length &&
        handlers.every(({ fn }) => fn?.body.type === "BlockStatement" && fn.body.body.length === 0),
    );
  return (
    unlessRefused(() => {
      const source = files.read(path);
      if (!source) return false;
      return (
        includesOf(source).length > 0 ||
        !parseJavaScript(source).program.body.every((each) => isEmptyBlock(source, each))
      );
    }) ?? true
  );
}

/** A file that is there but not hooked may be bundled, or left out on purpose: it is not taken over. */
function hookNewFile(change: Change, { app, name }: Target, kind: Kind): string {
  const stem = newScriptStem(app, name, kind);
  const file = `${numberedName(stem, (each) => !app.files.stat(join(app.packageDir, `${each}.js`)))}.js`;
  if (file !== `${stem}.js`) change.note(`${stem}.js is not hooked for ${name} alone, so this goes in ${file}.`);
  addHookValue(change, app, [SCRIPT_HOOKS[kind], name], file);
  return join(app.packageDir, file);
}

function hookChosenFile(change: Change, { app, name }: Target, kind: Kind, given: string): string {
  const path = join(app.packageDir, inPackage(app, given.trim()));
  if (!path.endsWith(".js") || path.includes(".bundle.") || !isInside(app.packageDir, path))
    throw new Refusal(`file: give a .js file of ${app.name} that is no bundle, such as public/js/${scrub(name)}.js.`);
  if (!scriptsOf(app.bench, name, kind).some((script) => script.path === path))
    addHookValue(change, app, [SCRIPT_HOOKS[kind], name], slashed(app.packageDir, path));
  const other = loadsOf(app, path).find((load) => load.kind === kind && load.doctype !== name);
  if (other) change.warn(`That file is loaded for ${other.doctype} too. Once both are opened, its code has run twice.`);
  return path;
}
