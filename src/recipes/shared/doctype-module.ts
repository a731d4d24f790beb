import { basename, dirname, join } from "node:path";
import type { App } from "../../bench/bench.js";
import { moduleFile } from "../../bench/python/names.js";
import type { Target } from "../../bench/target.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { scrub } from "../../framework/layout.js";
import { bindingAt } from "../../syntax/python/definitions.js";
import { isIdentifier } from "../../syntax/python/identifiers.js";
import { moduleFor, namedModule } from "./packages.js";
import { byFrequency, fileLike, isInOwnRecord, patternOf, registeredUnder, type Precedent } from "./placement.js";

/** So many modules in one folder, each for a DocType, show where the app keeps its code about others' DocTypes. */
const FEWEST_FOR_HABIT = 3;

type Subject = Pick<Target, "app" | "name">;

export function precedentsUnder(app: App, hook: string): Precedent[] {
  return registeredUnder(app, hook).map(({ module, keys: [doctype = ""] }) => ({ module, doctype }));
}

/** The app's module for its handlers of a DocType: the one that has them, else one like those of other DocTypes. */
export function eventsModule(subject: Subject): string {
  const { app, name } = subject;
  return (
    moduleAbout(subject, "doc_events") ??
    fileLike(app, precedentsUnder(app, "doc_events"), name) ??
    fileLike(app, precedentsUnder(app, "override_doctype_class"), name) ??
    moduleWithHandlers(subject) ??
    moduleFor(app, "events", name)
  );
}

/** The module that has most of the app's handlers of a DocType, whatever it is called. */
function moduleWithHandlers({ app, name }: Subject): string | undefined {
  const own = precedentsUnder(app, "doc_events").filter(
    ({ module, doctype }) => doctype === name && module !== `${app.name}.hooks` && !isInOwnRecord(app, module),
  );
  const [module] = byFrequency(own, (each) => each.module);
  return module && moduleFile(app.bench, module);
}

/** A module in which a hook has code for this DocType, and which is named for it. */
export function moduleAbout({ app, name }: Subject, hook: string): string | undefined {
  const all = precedentsUnder(app, hook);
  const words = scrub(name).split("_");
  const isAboutIt = (module: string): boolean => {
    const others = all.filter((each) => each.module === module && each.doctype !== name);
    const ending = module.split(".").slice(1).slice(-2).join(".");
    if (others.some(({ doctype }) => doctype.length > name.length && patternOf(ending, doctype))) return false;
    const sharesWord = words.some((word) => module.replace(/^.*\./, "").split("_").includes(word));
    return patternOf(ending, name) !== undefined || (others.length === 0 && sharesWord);
  };
  const own = all.filter(({ module, doctype }) => doctype === name && !isInOwnRecord(app, module));
  const module = byFrequency(own, (each) => each.module).find(isAboutIt);
  return module && moduleFile(app.bench, module);
}

/** The file for a class that overrides or extends a DocType's. `folder` serves where the app has no such class. */
export function classModule(subject: Subject, hook: string, folder: string): string {
  const { app, name } = subject;
  const alike = (each: string): string | undefined => fileLike(app, precedentsUnder(app, each), name);
  const handlers = eventsModule(subject);
  const holdsOverrides = /overrid|custom/.test(app.moduleNameOf(dirname(handlers)).slice(app.name.length));
  const neighbours = precedentsUnder(app, "doc_events").filter(
    ({ module, doctype }) =>
      patternOf(module, doctype) && dirname(moduleFile(app.bench, module) ?? "") === dirname(handlers),
  );
  const isHabit =
    new Set(neighbours.map(({ module }) => module)).size >= FEWEST_FOR_HABIT &&
    patternOf(basename(handlers), name) !== undefined &&
    !app.files.isFolder(dirname(moduleFor(app, folder, name)));
  return alike(hook) ?? (holdsOverrides || isHabit ? handlers : moduleFor(app, folder, name));
}

const endpointsAt = digestOf(({ text }) => text.match(/^@frappe\.whitelist\b/gm)?.length ?? 0);

/** The modules outside the folders of the app's records that have whitelisted functions, those with most first. */
const endpointFiles = once((app: App): string[] => {
  const countAt = (path: string): number => unlessRefused(() => endpointsAt(app.files, path)) ?? 0;
  return app
    .filesOutside("public", "patches", "tests", "www", "templates")
    .filter((path) => path.endsWith(".py") && !isInOwnRecord(app, app.moduleNameOf(path)) && countAt(path) > 0)
    .filter(
      (path) =>
        app.moduleNameOf(path).split(".").every(isIdentifier) &&
        dirname(path) + basename(path) !== `${app.packageDir}__init__.py`,
    )
    .sort((a, b) => countAt(b) - countAt(a));
});

/** The files outside the folders of the app's records that whitelist something and define this name. */
export function endpointFilesWith(app: App, name: string): string[] {
  const defines = (path: string): unknown =>
    functionsAt(app.files, path)?.has(name) && bindingAt(app.files.open(path), [name]);
  return endpointFiles(app).filter((path) => unlessRefused(() => defines(path)));
}

const functionsAt = digestOf(({ text }) => new Set(text.match(/(?<=\bdef )[^\s(]+(?=\()/g)));

/** The file for a whitelisted function about another app's DocType. */
export function endpointModule(subject: Subject): string {
  const { app, name } = subject;
  const handlers = eventsModule(subject);
  const named = endpointFiles(app).find((path) => basename(path, ".py") === scrub(name));
  if (endpointFiles(app).includes(handlers) && patternOf(basename(handlers), name)) return handlers;
  if (named) return named;
  const amongHandlers = new Set(precedentsUnder(app, "doc_events").map(({ module }) => moduleFile(app.bench, module)));
  const [withHandlers, inApi] = [endpointFiles(app).filter((path) => amongHandlers.has(path)), apiFiles(app)];
  return inApi.length > withHandlers.length ? apiModule(app, scrub(name)) : handlers;
}

function apiFiles(app: App): string[] {
  return endpointFiles(app).filter((path) =>
    /\.(\w+_)?apis?(\.|$)/.test(app.moduleNameOf(path).slice(app.name.length)),
  );
}

/** The app's `api` module. Where that is a package with a module for each subject, the one called `subject`. */
export function apiModule(app: App, subject: string): string {
  const files = apiFiles(app);
  const isInPackage = (path: string): boolean =>
    /^(\w+_)?apis?$/.test(basename(dirname(path))) && dirname(path) !== app.packageDir;
  const [folder] = byFrequency(files, (path) =>
    isInPackage(path) && basename(path) !== "__init__.py" ? dirname(path) : undefined,
  );
  const [busiest] = files;
  if (busiest && (!folder || !isInPackage(busiest) || /^(__init__|api)\.py$/.test(basename(busiest)))) return busiest;
  return namedModule(app, folder ? app.moduleNameOf(join(folder, `${subject}.py`)) : `${app.name}.api`);
}
