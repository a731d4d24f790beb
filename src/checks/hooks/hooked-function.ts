import type { App } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { resolvePath } from "../../bench/python/names.js";
import { remembered } from "../../bench/remember.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { APP_HOOKS } from "../../framework/app-hooks.js";
import type { PyFunction } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { itemsOf, textOf } from "../../syntax/python/values.js";
import { hooksFileOf, leavesOf, offsetIn } from "./hooks-file.js";

/** One dotted path in hooks.py, and the keys above it. Under a tuple key it stands once for each DocType. */
interface Entry {
  readonly hook: string;
  readonly keys: readonly string[];
  readonly path: string;
  readonly node: PyNode;
}

/** A function that an app's hooks.py names. */
export interface HookedFunction extends Entry {
  readonly app: App;
  readonly definition: PyFunction;
  /** Where to report on it: at its definition, or in hooks.py for one of another app. */
  readonly offset: number;
}

/** The functions in a file that the app's hooks name. For hooks.py itself, those that it names in other apps. */
export function hookedFunctionsIn(app: App, source: Source): HookedFunction[] {
  const isHooksFile = source.path === app.hooksFile;
  if (!isHooksFile && !isHooked(app, source.path)) return [];
  const candidates = isHooksFile
    ? [...entriesOf(app).values()].flat().filter(({ path }) => !path.startsWith(`${app.name}.`))
    : entriesNaming(app, source);
  return candidates.flatMap((entry) => {
    const definition = resolvePath(app.bench, entry.path);
    if (definition.kind !== "function" || (!isHooksFile && definition.node.path !== source.path)) return [];
    const offset = isHooksFile ? offsetIn(hooksFileOf(app), entry.hook, entry) : definition.node.start;
    return [{ ...entry, app, definition, offset }];
  });
}

/** Most files have none, and so their findings outlast an edit of hooks.py. */
const isHooked = remembered("has a hooked function", (app, file): boolean =>
  entriesNaming(app, app.files.open(file)).some(({ path }) => {
    const definition = resolvePath(app.bench, path);
    return definition.kind === "function" && definition.node.path === file;
  }),
);

function entriesNaming(app: App, { text }: Source): Entry[] {
  const names = new Set(Array.from(text.matchAll(/\bdef\s+(\w+)/g), ([, name = ""]) => name));
  return [...names].flatMap((name) => entriesOf(app).get(name) ?? []);
}

/** A decorator may change what a function takes and returns. `frappe.whitelist` does not. */
export function isCalledAsWritten({ decorators }: PyFunction): boolean {
  return decorators.every(({ text }) => text.startsWith("frappe.whitelist"));
}

/** By the path's last name. */
const entriesOf = once((app: App): ReadonlyMap<string, Entry[]> => {
  const hooks = [...(unlessRefused(() => hooksFileOf(app))?.hooks ?? [])];
  const entries = hooks.flatMap(([hook, held]) =>
    leavesOf(held).flatMap(({ keys: [first, ...rest], value }): Entry[] => {
      if (value.kind !== "string" || !/^[\w.]+$/.test(value.value)) return [];
      const firsts = first && APP_HOOKS.has(hook) ? itemsOf(first).map((key) => [key]) : [[]];
      return firsts.map((head) => ({
        hook,
        keys: [...head, ...rest].map((key) => textOf(key) ?? ""),
        path: value.value,
        node: value.node,
      }));
    }),
  );
  return groupBy(entries, ({ path }) => path.replace(/^.*\./, ""));
});
