import { basename, dirname, join } from "node:path";
import { moduleFile } from "../../bench/python/names.js";
import { unlessRefused } from "../../files/refusal.js";
import { APP_HOOKS, FREQUENCIES } from "../../framework/app-hooks.js";
import { USUAL_MODULES } from "../../framework/data-hooks.js";
import { importOfPath } from "../../syntax/python/imports.js";
import { eventsModule, moduleAbout, precedentsUnder } from "../shared/doctype-module.js";
import { namedModule } from "../shared/packages.js";
import { byFrequency, fileLike, isInOwnRecord, registeredUnder, type Registered } from "../shared/placement.js";
import type { Hook } from "./request.js";

/** The file for a hook's new function: beside the app's others for that hook, else for its family, else the usual one. */
export function fileFor(hook: Hook, keys: readonly string[], name: string): string {
  const [pattern, usual = "utils"] = USUAL_MODULES.find(([hooks]) => hooks.test(hook.name)) ?? [];
  const family = [hook.name, ...[...APP_HOOKS.keys()].filter((each) => each !== hook.name && pattern?.test(each))];
  const found = family.map((each) =>
    hook.byDocType ? byDocType(hook, each, keys) : besideOthers(hook, each, keys, name),
  );
  const overridden = hook.name === "override_whitelisted_methods" ? byOriginal(hook, keys) : undefined;
  return overridden ?? found.find(Boolean) ?? inModule(hook, usual, name);
}

function byDocType({ app }: Hook, hook: string, [name = ""]: readonly string[]): string | undefined {
  const precedents = precedentsUnder(app, hook);
  const besideHandlers =
    precedents.length > 0 &&
    precedents.every(({ module, doctype }) => eventsModule({ app, name: doctype }) === moduleFile(app.bench, module));
  return (
    moduleAbout({ app, name }, hook) ?? (besideHandlers ? eventsModule({ app, name }) : fileLike(app, precedents, name))
  );
}

/** Where each override's module is named as its original's is, the next one's is too. */
function byOriginal({ app, name }: Hook, [original = ""]: readonly string[]): string | undefined {
  const subjectOf = (path: string): string => importOfPath(importOfPath(path).module).member;
  const precedents = registeredUnder(app, name).map(({ module, keys: [key = ""] }) => ({
    module,
    doctype: subjectOf(key),
  }));
  const same = precedents.find(({ doctype }) => doctype === subjectOf(original));
  return same ? moduleFile(app.bench, same.module) : fileLike(app, precedents, subjectOf(original));
}

function besideOthers({ app }: Hook, hook: string, keys: readonly string[], name: string): string | undefined {
  const all = registeredUnder(app, hook).flatMap((each): Registered[] => {
    // jinja may list a whole module.
    const whole = `${each.module}.${each.member}`;
    const module = hook === "jinja" && moduleFile(app.bench, whole) ? whole : each.module;
    return isInOwnRecord(app, module) ? [] : [{ ...each, module }];
  });
  const [busiest] = byFrequency(all, ({ module }) => module);
  const endingOf = (module: string): string => importOfPath(module).member;
  const isByFrequency = busiest !== undefined && FREQUENCIES.has(endingOf(busiest));
  const sameKey = all.filter((each) => each.keys[0] === keys[0]);
  const [nearest] = byFrequency(hook === "scheduler_events" && !isByFrequency ? [] : sameKey, ({ module }) => module);
  const module = nearest ?? busiest;
  if (!module) return undefined;
  const sibling = (ending: string): string | undefined =>
    unlessRefused(() => namedModule(app, `${importOfPath(module).module}.${ending}`));
  if (isByFrequency && !nearest) return sibling(keys[0] ?? name);
  // Where every function has a module of its own, none of them is the place for another.
  const modules = new Set(all.map((each) => each.module));
  if (
    hook !== "scheduler_events" ||
    /task|schedul|cron|job|util|api/.test(endingOf(module)) ||
    modules.size < all.length
  )
    return moduleFile(app.bench, module);
  return /task|schedul|cron|job/.test(endingOf(importOfPath(module).module)) ? sibling(name) : undefined;
}

/** The app's module of that name, at its top or in one of its Frappe modules. In a package, a new module for the function. */
function inModule({ app }: Hook, usual: string, name: string): string {
  const folders = [app.packageDir, ...app.modules.map(({ dir }) => dir)];
  const existing = folders
    .map((dir) => moduleFile(app.bench, app.moduleNameOf(join(dir, `${usual}.py`))))
    .find(Boolean);
  const path = existing ?? namedModule(app, `${app.name}.${usual}`);
  const isBarePackage = basename(path) === "__init__.py" && !app.files.read(path)?.text.trim();
  return isBarePackage ? namedModule(app, app.moduleNameOf(join(dirname(path), `${name}.py`))) : path;
}
