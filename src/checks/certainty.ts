import { basename } from "node:path";
import type { App } from "../bench/bench.js";
import { unlessRefused } from "../files/refusal.js";
import { once, type Source } from "../files/source.js";
import { digestOf } from "../files/view.js";

// Questions that are put to whole apps before a rule calls something unused or unknown. Ask them last.

/** Whether Frappe and all that the app requires are here, so that a name which is nowhere does not exist. */
export const seesAllItNeeds = once((app: App): boolean => app.bench.missingFor([app]).length === 0);

/**
 * Makes a test of whether some Python file of the apps, hooks.py apart, has a name in a group of the pattern.
 * With `only`, it searches just the files that match that.
 */
export function nameSearch(pattern: RegExp, only?: RegExp): (apps: readonly App[], name: string) => boolean {
  const namesAt = digestOf(({ text }) => {
    if (only && !only.test(text)) return "";
    const found = [...text.matchAll(pattern)].map((match) => match.slice(1).join(""));
    // One string, as a slice of the text would keep all of it in memory.
    return [...new Set(found), ""].join("\n");
  });
  const namesOf = once(
    (app: App) =>
      new Set(pythonFilesOf(app).flatMap((path) => unlessRefused(() => namesAt(app.files, path))?.split("\n") ?? [])),
  );
  return (apps, name) => apps.some((app) => namesOf(app).has(name));
}

/** Whether a method is called, or named in a string, in the app's Python or in the other files given. */
export function isCalledByName(app: App, others: readonly Source[], method: string): boolean {
  const mentions = (source: Source): boolean => source.text.includes(method) && namesUsedIn(source).has(method);
  return others.some(mentions) || somePython(app, mentions);
}

/** Each name that follows a dot or stands alone in quotes, outside comments. */
const namesUsedIn = once(
  ({ text }: Source) => new Set(text.replace(/#.*/g, "").match(/(?<=\.)\w+|(?<=["'])\w+(?=["'])/g)),
);

/** Whether another file of the app imports a function from this one, or gives its dotted path. */
export function isImportedFrom(app: App, source: Source, name: string): boolean {
  const module = basename(source.path, ".py");
  const use = new RegExp(`\\b${module}(\\.| import [^(\\n]*\\b| import \\([^)]*\\b)${name}\\b`);
  return somePython(app, ({ text }) => text.includes(module) && use.test(text));
}

function somePython(app: App, holds: (source: Source) => boolean): boolean {
  return pythonFilesOf(app).some((path) => unlessRefused(() => holds(app.files.open(path))));
}

function pythonFilesOf(app: App): string[] {
  return app.allFiles.filter((path) => path.endsWith(".py") && path !== app.hooksFile);
}

/** The app first, as it is the likeliest to hold what is sought. */
export function appsFrom(app: App): App[] {
  return [app, ...app.bench.apps.filter((other) => other !== app)];
}
