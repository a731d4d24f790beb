import { dirname } from "node:path";
import { hookOf, stringsOf } from "../../bench/apps/hooks.js";
import type { App } from "../../bench/bench.js";
import { doctypesAt } from "../../bench/schemas/doctypes.js";
import { hookFile } from "../../bench/scripts/joined.js";
import { isInside, slashed } from "../../files/paths.js";
import { commonest } from "../../files/source.js";
import { SCRIPT_HOOKS, scrub } from "../../framework/layout.js";
import { textOf } from "../../syntax/python/values.js";

export type Kind = "form" | "list";

/** Stands for the DocType's name in a path. */
const SLUG = "\0";
const USUAL = { form: `public/js/${SLUG}`, list: `public/js/${SLUG}_list` };

/** Where the app would keep a new hooked script: from its package, and without `.js`. */
export function newScriptStem(app: App, doctype: string, kind: Kind): string {
  return (habitOf(app, kind) ?? habitFromOtherKind(app, kind) ?? USUAL[kind]).replaceAll(SLUG, scrub(doctype));
}

/** The commonest folder of the app's hooked scripts of a kind, with the commonest naming in it. */
function habitOf(app: App, kind: Kind): string | undefined {
  const patterns = patternsOf(app, kind);
  const folderOf = (pattern: string): string => pattern.slice(0, pattern.lastIndexOf("/") + 1);
  const folder = commonest(patterns.map(folderOf));
  if (folder === undefined) return undefined;
  const plain = `${folder}${SLUG}${kind === "list" ? "_list" : ""}`;
  const named = patterns.filter((each) => folderOf(each) === folder && each.slice(folder.length).includes(SLUG));
  // A word that one file has before or after the DocType's name says what that file does, and is no habit.
  const shared = named.filter((each) => each === plain || named.indexOf(each) !== named.lastIndexOf(each));
  return commonest(shared) ?? plain;
}

/** A first list script goes beside the form scripts, and the other way round, unless their folder is for them alone. */
function habitFromOtherKind(app: App, kind: Kind): string | undefined {
  const other = habitOf(app, kind === "form" ? "list" : "form");
  if (other === undefined) return undefined;
  const folder = other.slice(0, other.lastIndexOf("/") + 1);
  if (kind === "list") return `${folder}${SLUG}_list`;
  return /list/i.test(folder) ? undefined : `${folder}${SLUG}`;
}

/** Those that exist, outside the folders of DocTypes, with the DocType's name taken out. */
function patternsOf(app: App, kind: Kind): string[] {
  const hook = hookOf(app, SCRIPT_HOOKS[kind]);
  return (hook?.kind === "dict" ? hook.entries : []).flatMap(({ key, value }) => {
    const slug = scrub(textOf(key) ?? "");
    return stringsOf(app, value).flatMap((file) => {
      const path = hookFile(file);
      const isModel = slug !== "" && path.endsWith(".js") && !path.includes(".bundle.") && app.files.isFile(path);
      if (!isModel || !isInside(app.packageDir, path) || doctypesAt(app.bench, dirname(path)).length > 0) return [];
      const segments = slashed(app.packageDir, path).slice(0, -".js".length).split("/");
      const name = segments.pop() ?? "";
      const words = `_${name}_`.replace(`_${slug}_`, `_${SLUG}_`).slice(1, -1);
      return [[...segments.map((each) => (each === slug ? SLUG : each)), words].join("/")];
    });
  });
}
