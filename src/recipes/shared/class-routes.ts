import { hookEntries, requiredApps, stringsOf } from "../../bench/apps/hooks.js";
import type { App } from "../../bench/bench.js";
import { controllerOf, type ClassHook } from "../../bench/python/classes.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { block } from "../../syntax/python/code.js";
import { addToModule, bindingAt } from "../../syntax/python/definitions.js";
import { isIdentifier } from "../../syntax/python/identifiers.js";
import { addImport, importOfPath, type Import } from "../../syntax/python/imports.js";
import { quote } from "../../syntax/python/strings.js";
import { textOf } from "../../syntax/python/values.js";
import { controllerClass, editPython, type ClassPlace } from "./controller-file.js";
import { classModule } from "./doctype-module.js";
import { isAt } from "./hidden-method.js";
import { addHookValue } from "./hooks-file.js";
import { byFrequency, fillPattern, patternOf, registeredUnder } from "./placement.js";

/** How an app's code reaches a DocType. */
export type Route = "controller" | "doc_events" | "override" | "extend";

type BaseClass = Required<Omit<Import, "alias">>;

/** The class that takes a method. Where the app has no override or mixin, one is written, at `path` if given. */
export function classFor(change: Change, target: Target, route: Route, path?: string): ClassPlace {
  if (route === "controller" && target.doctype) return controllerClass(change, target.doctype);
  const place = route === "extend" ? mixinFor(change, target, path) : overrideFor(change, target, path);
  if (path !== undefined && place.path !== path)
    throw new Refusal(`The app's class for ${target.name} is ${place.name}, in this file. Leave out "module".`, place);
  return place;
}

function overrideFor(change: Change, target: Target, path?: string): ClassPlace {
  const { app, name } = target;
  const existing = controllerOf(app.bench, name).overrides.findLast((each) => each.app === app);
  const place = existing ? placeOf(existing) : newOverride(change, target, path);
  warnOfOtherOverrides(change, target, place);
  return place;
}

function newOverride(change: Change, target: Target, path?: string): ClassPlace {
  const { app, name, doctype } = target;
  const { bench } = app;
  const { overrides, own } = controllerOf(bench, name);
  if (!doctype || own?.kind === "missing")
    throw new Refusal(`An override must import the class of ${name}, which cannot be found. Use via "doc_events".`);
  const inForce = overrides.findLast((each) => !comesAfter(each.app, app));
  const file = doctype.file("controller");
  const base =
    inForce?.resolved.kind === "class"
      ? importOfPath(inForce.value)
      : { module: (bench.appHolding(file) ?? doctype.app).moduleNameOf(file), member: doctype.className };
  if (inForce?.resolved.kind === "class") {
    change.note(`It derives from ${inForce.value}, the override in force (${bench.at(inForce.node)}).`);
    if (!requires(app, inForce.app))
      change.warn(
        `${app.name} now imports ${inForce.app.name}, and must be installed after it. Add that to required_apps with add_app_hook.`,
      );
  }
  const hook = "override_doctype_class";
  const place = { path: path ?? classModule(target, hook, "overrides"), name: classNameFor(target, hook, "Custom<2>") };
  return register(change, target, hook, place, base);
}

function comesAfter(other: App, app: App): boolean {
  return app.bench.apps.indexOf(other) > app.bench.apps.indexOf(app);
}

function requires(app: App, other: App): boolean {
  const reached = new Set([app]);
  for (const each of reached) for (const name of requiredApps(each)) reached.add(app.bench.findApp(name) ?? app);
  return reached.has(other);
}

/** Warns of each other app's override that the class at `place` puts out of use, or that puts it out of use. */
function warnOfOtherOverrides(change: Change, { app, name }: Target, place: ClassPlace): void {
  const bench = app.bench.through(change.view);
  const { order } = controllerOf(bench, name);
  const isUsed = (each: ClassPlace): boolean => order.some((ancestor) => isAt(ancestor, each));
  for (const { app: other, resolved, node, value } of controllerOf(app.bench, name).overrides) {
    const isOthersUsed = resolved.kind === "class" && isUsed({ path: resolved.node.path, name: resolved.name });
    if (other === app || (comesAfter(other, app) ? isUsed(place) : isOthersUsed)) continue;
    const loser = comesAfter(other, app) ? "this one" : `${other.name}'s`;
    change.warn(
      `${bench.at(node)}: ${other.name} already overrides ${name}, with ${value}. Only the app installed last ` +
        `counts, so ${loser} would be unused. via "${bench.version >= 16 ? "extend" : "doc_events"}" keeps both.`,
    );
  }
}

/** Named as most of the app's classes under the hook are, else by the pattern `usual`. */
function classNameFor({ app, name }: Target, hook: string, usual: string): string {
  const [pattern = usual] = byFrequency(registeredUnder(app, hook), ({ member, keys: [doctype = ""] }) =>
    patternOf(member, doctype),
  );
  return fillPattern(pattern, name);
}

function mixinFor(change: Change, target: Target, path?: string): ClassPlace {
  const { app, name } = target;
  const servesOthers = ({ value }: ClassHook): boolean =>
    hookEntries(app.bench, "extend_doctype_class").some(
      (entry) => textOf(entry.key) !== name && stringsOf(app, entry.value).some((each) => each.value === value),
    );
  const existing = controllerOf(app.bench, name).mixins.findLast((each) => each.app === app && !servesOthers(each));
  if (existing) return placeOf(existing);
  const hook = "extend_doctype_class";
  const place = { path: path ?? classModule(target, hook, "extensions"), name: classNameFor(target, hook, "<2>Mixin") };
  return register(change, target, hook, place);
}

function placeOf({ app, resolved, value, node }: ClassHook): ClassPlace {
  if (resolved.kind === "class" && app.holds(resolved.node.path))
    return { path: resolved.node.path, name: resolved.name };
  throw new Refusal(`${value} is not a class that can be read in ${app.name}. Mend or remove this entry first.`, node);
}

function register(change: Change, target: Target, hook: string, place: ClassPlace, base?: BaseClass): ClassPlace {
  const { app, name } = target;
  editPython(change, target, place.path, (source) => {
    const taken = bindingAt(source, [place.name]);
    if (taken?.kind === "import")
      throw source.refusal(
        taken.node.start,
        `${place.name}, the name for the new class, is imported here. Import it under another name with "as".`,
      );
    if (taken) {
      change.warn(`${place.name} was already in ${app.bench.at(source)}. Now that it is registered, all of it runs.`);
      return source;
    }
    const [imported, parent] = base ? withBase(source, base, place.name, app.name) : [source];
    return addToModule(imported, block(`class ${place.name}${parent ? `(${parent})` : ""}`, "pass"));
  });
  addHookValue(change, app, [hook, name], `${app.moduleNameOf(place.path)}.${place.name}`);
  return place;
}

/** The file with what it needs to name a base class, and the expression that names it. */
function withBase(source: Source, base: BaseClass, heir: string, ownPackage: string): [Source, string] {
  const alias = base.member === heir ? `Base${heir}` : undefined;
  if (base.module.split(".").every(isIdentifier))
    return [addImport(source, { ...base, alias }, ownPackage), alias ?? base.member];
  // No import statement can spell a path that has a keyword in it, as the DocType "Import" has.
  const lookup = `frappe.get_attr(${quote(`${base.module}.${base.member}`, source)})`;
  return [addImport(source, { module: "frappe" }, ownPackage), lookup];
}
