import { join } from "node:path";
import { scriptsOf } from "../../bench/scripts/joined.js";
import { loadsOf } from "../../bench/scripts/loads.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { SCRIPT_HOOKS, scrub } from "../../framework/layout.js";
import { addHookValue } from "./hooks-file.js";
import { numberedName } from "./numbered-name.js";

type Kind = "form" | "list";

/**
 * Edits the script that the target's app has for the DocType, and gives its path. That is the DocType's own file,
 * else one that the app's hook loads for this DocType alone, else a new file, which is added to the hook.
 */
export function editScript(change: Change, target: Target, kind: Kind, transform: (source: Source) => Source): string {
  assertLoadsScripts(target, kind);
  const path =
    (target.isOwn ? target.doctype?.file(kind) : hookedFile(target, kind)) ?? hookNewFile(change, target, kind);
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
function hookedFile({ app, name }: Target, kind: Kind): string | undefined {
  const isShared = (path: string): boolean =>
    loadsOf(app, path).some((load) => load.kind === kind && load.doctype !== name);
  const usable = scriptsOf(app.bench, name, kind).filter(
    (script) => script.app === app && script.path.endsWith(".js") && !isShared(script.path),
  );
  return (usable.findLast(({ exists }) => exists) ?? usable.at(-1))?.path;
}

/** A file that is there but not hooked may be bundled, or left out on purpose: it is not taken over. */
function hookNewFile(change: Change, { app, name }: Target, kind: Kind): string {
  const stem = `public/js/${scrub(name)}${kind === "list" ? "_list" : ""}`;
  const file = `${numberedName(stem, (each) => !app.files.stat(join(app.packageDir, `${each}.js`)))}.js`;
  if (file !== `${stem}.js`) change.note(`${stem}.js is not hooked for ${name} alone, so this goes in ${file}.`);
  addHookValue(change, app, [SCRIPT_HOOKS[kind], name], file);
  return join(app.packageDir, file);
}
