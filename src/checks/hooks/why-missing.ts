import { basename, dirname } from "node:path";
import type { App } from "../../bench/bench.js";
import { moduleFile, resolvePath } from "../../bench/python/names.js";
import { didYouMean } from "../../bench/spelling.js";
import { outlineOf } from "../../syntax/python/outline.js";
import { clearMatch } from "../fix/clear-match.js";
import { movedHome } from "../fix/homes.js";

interface Explanation {
  /** A clause. */
  readonly cause: string;
  readonly fix: string;
}

/** Where a dotted path that is known to be missing breaks off, and what may have been meant. */
export function whyMissing(app: App, path: string): Explanation {
  const { bench } = app;
  const [module, member] = splitPath(path);
  const file = moduleFile(bench, module);
  const shadowed = file && basename(file) === "__init__.py" ? `${dirname(file)}.py` : undefined;
  if (shadowed && bench.files.isFile(shadowed)) {
    const cause = `Python loads the package ${module} in place of ${bench.at({ path: shadowed })}, and that has no ${member}`;
    return { cause, fix: "Move the file's code into the package, or rename one of the two." };
  }
  if (file) {
    const defined = outlineOf(bench.files.open(file)).flatMap(({ kind, name }) => (kind === "import" ? [] : [name]));
    const fix = `Correct the name, or define it in ${bench.at({ path: file })}.${didYouMean(member, defined)}`;
    return { cause: `${module} has no ${member}`, fix };
  }
  if (resolvePath(bench, module).kind === "class")
    return { cause: `${module} is a class, and Frappe imports it as a module`, fix: "Name a module-level function." };
  const meant = pathMeant(app, path);
  const fix = meant ? `Write "${meant}".` : `Correct the path, or remove it.${nearModules(app, module)}`;
  return { cause: `there is no module ${module}`, fix };
}

/** The path into this app that resolves, if the given one only has too few or too many leading parts. */
export function pathMeant(app: App, path: string): string | undefined {
  const rest = path.replace(/^[^.]*\./, "");
  const guesses = [path.trim(), `${app.name}.${path}`, `${app.name}.${rest}`, rest];
  return guesses.find((guess) => guess.startsWith(`${app.name}.`) && "node" in resolvePath(app.bench, guess));
}

/** The path that a missing one clearly stands for: it has a part too few or too many or a slip in its last name, or its function has moved. */
export function clearPath(app: App, path: string): string | undefined {
  const [module, member] = splitPath(path);
  const file = moduleFile(app.bench, module);
  // A path into another app says nothing of this one's modules.
  const isOthers = !path.startsWith(`${app.name}.`) && app.bench.findApp(path.replace(/\..*/, ""));
  const moved = (): string | undefined => {
    const home = movedHome(app, module, member);
    return home && `${home}.${member}`;
  };
  if (!file)
    return isOthers ? moved() : (pathMeant(app, path) ?? (path.startsWith(`${app.name}.`) ? moved() : undefined));
  const defined = outlineOf(app.files.open(file)).flatMap(({ kind, name }) => (kind === "import" ? [] : [name]));
  const meant = clearMatch(app.bench, member, defined, "code");
  return meant ? `${module}.${meant}` : moved();
}

/** Names the whole path that was meant, where that is in another module. */
export function adviceIfMoved(path: string, meant: string | undefined): { fix: string } | undefined {
  return meant && splitPath(meant)[0] !== splitPath(path)[0] ? { fix: `Write "${meant}".` } : undefined;
}

function nearModules(app: App, module: string): string {
  const [parent, name] = splitPath(module);
  const file = moduleFile(app.bench, parent);
  if (!file?.endsWith("__init__.py")) return "";
  const { files, folders } = app.files.list(dirname(file));
  const modules = files.flatMap((each) => /^(.+)\.py$/.exec(each)?.[1] ?? []);
  return didYouMean(name, [...modules, ...folders]);
}

function splitPath(path: string): [string, string] {
  const dot = path.lastIndexOf(".");
  return [path.slice(0, Math.max(0, dot)), path.slice(dot + 1)];
}
