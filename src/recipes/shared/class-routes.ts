import { hookEntries, stringsOf } from "../../bench/apps/hooks.js";
import { controllerOf, type ClassHook } from "../../bench/python/classes.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { controllerClassName } from "../../framework/layout.js";
import { block } from "../../syntax/python/code.js";
import { addToModule, bindingAt } from "../../syntax/python/definitions.js";
import { isIdentifier } from "../../syntax/python/identifiers.js";
import { addImport, type Import } from "../../syntax/python/imports.js";
import { quote } from "../../syntax/python/strings.js";
import { textOf } from "../../syntax/python/values.js";
import { controllerClass, editPython, type ClassPlace } from "./controller-file.js";
import { addHookValue } from "./hooks-file.js";
import { moduleFor } from "./packages.js";

/** How an app's code reaches a DocType. */
export type Route = "controller" | "doc_events" | "override" | "extend";

type BaseClass = Required<Omit<Import, "alias">>;

/** The class that takes a method. An override or a mixin is written and registered if the app has none. */
export function classFor(change: Change, target: Target, route: Route): ClassPlace {
  if (route === "extend") return mixinFor(change, target);
  if (route === "controller" && target.doctype) return controllerClass(change, target.doctype);
  return overrideFor(change, target);
}

function overrideFor(change: Change, target: Target): ClassPlace {
  const { app, name, doctype } = target;
  const { bench } = app;
  const { overrides, own } = controllerOf(bench, name);
  for (const other of overrides.filter((each) => each.app !== app)) {
    const loser = bench.apps.indexOf(other.app) > bench.apps.indexOf(app) ? "this one" : `${other.app.name}'s`;
    change.warn(
      `${bench.at(other.node)}: ${other.app.name} already overrides ${name}, with ${other.value}. Only the app installed last ` +
        `counts, so ${loser} would be unused. via "${bench.version >= 16 ? "extend" : "doc_events"}" keeps both.`,
    );
  }
  const existing = overrides.findLast((each) => each.app === app);
  if (existing) return placeOf(existing);
  if (!doctype || own?.kind === "missing")
    throw new Refusal(`An override must import the class of ${name}, which cannot be found. Use via "doc_events".`);
  const file = doctype.file("controller");
  const base = { module: (bench.appHolding(file) ?? doctype.app).moduleNameOf(file), member: doctype.className };
  const place = { path: moduleFor(app, "overrides", name), name: `Custom${doctype.className}` };
  return register(change, target, "override_doctype_class", place, base);
}

function mixinFor(change: Change, target: Target): ClassPlace {
  const { app, name } = target;
  const servesOthers = ({ value }: ClassHook): boolean =>
    hookEntries(app.bench, "extend_doctype_class").some(
      (entry) => textOf(entry.key) !== name && stringsOf(app, entry.value).some((each) => each.value === value),
    );
  const existing = controllerOf(app.bench, name).mixins.findLast((each) => each.app === app && !servesOthers(each));
  if (existing) return placeOf(existing);
  const place = { path: moduleFor(app, "extensions", name), name: `${controllerClassName(name)}Mixin` };
  return register(change, target, "extend_doctype_class", place);
}

function placeOf({ app, resolved, value, node }: ClassHook): ClassPlace {
  if (resolved.kind === "class" && app.holds(resolved.node.path))
    return { path: resolved.node.path, name: resolved.name };
  throw new Refusal(`${value} is not a class that can be read in ${app.name}. Mend or remove this entry first.`, node);
}

function register(change: Change, target: Target, hook: string, place: ClassPlace, base?: BaseClass): ClassPlace {
  const { app, name } = target;
  editPython(change, target, place.path, (source) => {
    if (bindingAt(source, [place.name])) {
      change.warn(`${place.name} was already in ${app.bench.at(source)}. Now that it is registered, all of it runs.`);
      return source;
    }
    const [imported, parent] = base ? withBase(source, base, app.name) : [source];
    return addToModule(imported, block(`class ${place.name}${parent ? `(${parent})` : ""}`, "pass"));
  });
  addHookValue(change, app, [hook, name], `${app.moduleNameOf(place.path)}.${place.name}`);
  return place;
}

/** The file with what it needs to name a base class, and the expression that names it. */
function withBase(source: Source, base: BaseClass, ownPackage: string): [Source, string] {
  if (base.module.split(".").every(isIdentifier)) return [addImport(source, base, ownPackage), base.member];
  // No import statement can spell a path that has a keyword in it, as the DocType "Import" has.
  const lookup = `frappe.get_attr(${quote(`${base.module}.${base.member}`, source)})`;
  return [addImport(source, { module: "frappe" }, ownPackage), lookup];
}
