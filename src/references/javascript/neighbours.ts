import { basename, dirname } from "node:path";
import { codeFilesOf } from "../../bench/apps/code-files.js";
import { filesIncludedBy } from "../../bench/scripts/includes.js";
import { isLibrary } from "../../bench/apps/foreign-code.js";
import type { App } from "../../bench/bench.js";
import { intendedLoadsOf } from "../../bench/scripts/loads.js";
import { wordSearch } from "../../bench/word-search.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { ScriptKind } from "../../framework/layout.js";
import { scrub } from "../../framework/layout.js";
import { includesOf, parseJavaScript } from "../../syntax/javascript/parse.js";
import { isObject, jsonValue, stringIn } from "../../syntax/json/parse.js";
import { exactly, type DocTypes } from "../reference.js";
import { neighbourOf, type Script } from "./script.js";

// How a script is tied to other files. They are searched as text, so that only those that matter are parsed.

/** A dotted name, or a plain one that is called or extended. */
const GLOBAL =
  /(?<![\w$.])(?!(?:frm|this|me|doc|row)\.)[A-Za-z_$][\w$]*(?:(?:\.[\w$]+)+|(?=\())|(?<=extends )[\w$]+(?= )/g;
/** What more files than this use is a general utility, and its callers say nothing of it. */
const MOST_USERS = 60;

/** The DocTypes for which the desk loads a script, itself or as part of another. */
export function loadedFor({ app, source }: Script, kind: ScriptKind): DocTypes | undefined {
  const paths = new Set([source.path]);
  const names = new Set<string>();
  for (const path of paths) {
    const loads = intendedLoadsOf(app.bench.appHolding(path) ?? app, path);
    for (const load of loads) if (load.kind === kind && load.doctype) names.add(load.doctype);
    if (loads.length === 0 && path.endsWith(".js")) for (const other of filesIncluding(app, path)) paths.add(other);
  }
  return names.size > 0 ? exactly(...names) : undefined;
}

/** The DocType of the web form that a script belongs to. */
export function webFormOf({ bench, source: { path }, form }: Script): DocTypes | undefined {
  if (form || basename(dirname(dirname(path))) !== "web_form") return form;
  const record = unlessRefused(() => jsonValue(bench.files.open(path.replace(/\.js$/, ".json"))));
  const doctype = isObject(record) ? stringIn(record.doc_type) : undefined;
  return doctype ? exactly(doctype) : undefined;
}

/** The other scripts that may use a global that this one defines. */
export function scriptsNaming(script: Script, global: string): Script[] {
  const { app, bench, source } = script;
  const paths = filesNaming(app, global).filter((path) => path !== source.path);
  return (paths.length > MOST_USERS ? [] : paths).flatMap((path) => {
    const other = unlessRefused(() => bench.files.open(path));
    const isSound = other && unlessRefused(() => parseJavaScript(other));
    return isSound ? [neighbourOf(script, bench.appHolding(path) ?? app, other)] : [];
  });
}

/** Frappe's own apps use nothing of an app that is installed after them. */
function filesNaming(app: App, name: string): string[] {
  return usersOf(app).flatMap((each) => scriptsWithGlobal(each, name));
}

function filesIncluding(app: App, path: string): string[] {
  const includes = (script: string): boolean => filesIncludedBy(app.bench, script).includes(path);
  return usersOf(app).flatMap((each) => scriptsWithInclude(each, scrub(basename(path))).filter(includes));
}

const usersOf = once((app: App): readonly App[] => {
  const { apps } = app.bench;
  const own = apps.indexOf(app);
  return apps.filter((each, index) => index >= own || !each.isPublishedByFrappe);
});

function scriptsOf(app: App): string[] {
  return codeFilesOf(app).filter((path) => path.endsWith(".js"));
}

const scriptsWithGlobal = wordSearch("globals", scriptsOf, (source) =>
  isLibrary(source) ? [] : (source.text.match(GLOBAL) ?? []),
);

const scriptsWithInclude = wordSearch("includes' names", scriptsOf, (source) =>
  includesOf(source).map(({ path }) => scrub(basename(path))),
);
