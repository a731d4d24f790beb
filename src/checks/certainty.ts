import { basename } from "node:path";
import { pythonFilesOf, pythonMentioning } from "../bench/apps/code-files.js";
import type { App } from "../bench/bench.js";
import { wordSearch } from "../bench/word-search.js";
import { once } from "../files/once.js";
import { unlessRefused } from "../files/refusal.js";
import type { Source } from "../files/source.js";

// Questions that are put to whole apps before a rule calls something unused or unknown. Ask them last.

/** Whether Frappe and all that the app requires are here, so that a name which is nowhere does not exist. */
export const seesAllItNeeds = once((app: App): boolean => app.bench.missingFor([app]).length === 0);

/**
 * Makes a test of whether some Python file of the apps, hooks.py apart, has a name in a group of the pattern.
 * With `only`, it searches just the files that match that.
 */
export function nameSearch(pattern: RegExp, only?: RegExp): (apps: readonly App[], name: string) => boolean {
  const search = wordSearch(`${String(pattern)} ${String(only)}`, pythonFilesOf, ({ text }) =>
    only && !only.test(text) ? [] : [...text.matchAll(pattern)].map((match) => match.slice(1).join("")),
  );
  return (apps, name) => apps.some((app) => search(app, name).some((path) => path !== app.hooksFile));
}

/** Whether a method is called, or named in a string, in the app's Python or in the other files given. */
export function isCalledByName(app: App, others: readonly Source[], method: string): boolean {
  const mentions = (source: Source): boolean => source.text.includes(method) && namesUsedIn(source).has(method);
  return others.some(mentions) || somePython(app, method, mentions);
}

/** Each name that follows a dot or stands alone in quotes, outside comments. */
const namesUsedIn = once(
  ({ text }: Source) => new Set(text.replace(/#.*/g, "").match(/(?<=\.)\w+|(?<=["'])\w+(?=["'])/g)),
);

/** Whether another file of the app imports a function from this one, or gives its dotted path. */
export function isImportedFrom(app: App, source: Source, name: string): boolean {
  const module = basename(source.path, ".py");
  const use = new RegExp(`\\b${module}(\\.| import [^(\\n]*\\b| import \\([^)]*\\b)${name}\\b`);
  return somePython(app, name, ({ text }) => text.includes(module) && use.test(text));
}

function somePython(app: App, word: string, holds: (source: Source) => boolean): boolean {
  const paths = /^\w+$/.test(word) ? pythonMentioning(app, word) : pythonFilesOf(app);
  return paths.some((path) => path !== app.hooksFile && unlessRefused(() => holds(app.files.open(path))));
}

/** The app first, as it is the likeliest to hold what is sought. */
export function appsFrom(app: App): App[] {
  return [app, ...app.bench.apps.filter((other) => other !== app)];
}
