import { unlessRefused } from "../files/refusal.js";
import { once } from "../files/source.js";
import { cite } from "../framework/evidence.js";
import { outlineOf } from "../syntax/python/outline.js";
import type { PyNode } from "../syntax/python/tree.js";
import { identityOf, itemsOf, textOf, valueAt, type PyEntry, type PyValue } from "../syntax/python/values.js";
import type { App } from "./app.js";
import type { Bench } from "./bench.js";
import { resolvePath } from "./python-names.js";
import { moduleVariables } from "./python-values.js";

/** One string in an app's hooks: a dotted path, or a file's. */
export interface HookValue {
  readonly app: App;
  readonly value: string;
  readonly node: PyNode;
}

export interface DocEvent extends HookValue {
  /** A DocType's name, or `*`. */
  readonly doctype: string;
  readonly event: string;
}

/** The live value of one hook. Undefined if the app does not set it, or if its hooks.py cannot be read. */
export function hookOf(app: App, name: string): PyValue | undefined {
  return unlessRefused(() => {
    const source = app.files.open(app.hooksFile);
    const assigned = moduleVariables(app.bench, source).get(name);
    if (assigned || !outlineOf(source).some((each) => each.kind === "import" && [name, "*"].includes(each.name)))
      return assigned;
    const imported = resolvePath(app.bench, `${app.name}.hooks.${name}`);
    return imported.kind === "variable"
      ? moduleVariables(app.bench, imported.node.source).get(imported.name)
      : undefined;
  });
}

cite("__init__.py", "def append_hook");
/** The strings under a hook and its keys, merged as Frappe does: in app order, then in list order. */
export function hookValues(bench: Bench, name: string, ...keys: readonly string[]): HookValue[] {
  return bench.apps.flatMap((app) => stringsOf(app, keys.reduce(valueAt, hookOf(app, name))));
}

/** The entries of a hook that is a dict, in app order. */
export function hookEntries(bench: Bench, name: string): (PyEntry & { readonly app: App })[] {
  return bench.apps.flatMap((app) => {
    const hook = hookOf(app, name);
    return hook?.kind === "dict" ? hook.entries.map((entry) => ({ ...entry, app })) : [];
  });
}

/** The strings of a hook's leaf. A tuple is not a list to Frappe, so it gives none. */
export function stringsOf(app: App, leaf: PyValue | undefined): HookValue[] {
  const items = leaf?.kind === "list" ? leaf.items : leaf ? [leaf] : [];
  return items.flatMap((item) => (item.kind === "string" ? [{ app, value: item.value, node: item.node }] : []));
}

cite("__init__.py", "def get_doc_hooks");
/** Every handler in the order that Frappe runs it: apps are merged key by key first, and tuple keys expanded after. */
export const allDocEvents = once((bench: Bench): readonly DocEvent[] => {
  const byKey = new Map<string, DocEvent[]>();
  for (const { app, key, value } of hookEntries(bench, "doc_events")) {
    const handlers = byKey.get(identityOf(key)) ?? [];
    byKey.set(identityOf(key), handlers);
    for (const doctype of itemsOf(key).flatMap((item) => textOf(item) ?? [])) {
      for (const entry of value.kind === "dict" ? value.entries : []) {
        const event = textOf(entry.key);
        if (event) handlers.push(...stringsOf(app, entry.value).map((handler) => ({ ...handler, doctype, event })));
      }
    }
  }
  return [...byKey.values()].flat();
});

/** The handlers under exactly this name. Ask for `*` separately: those run after them. */
export function docEventsOf(bench: Bench, doctype: string): DocEvent[] {
  return allDocEvents(bench).filter((handler) => handler.doctype === doctype);
}

/** `required_apps` may give a name, `owner/name`, or a repository's address. */
export function requiredApps(app: App): string[] {
  const listed = hookOf(app, "required_apps");
  const names = listed ? itemsOf(listed).flatMap((item) => textOf(item) ?? []) : [];
  return names.map((name) =>
    name
      .replace(/(\.git)?(@[^/]*)?\/*$/, "")
      .replace(/^.*\//, "")
      .replaceAll("-", "_"),
  );
}
