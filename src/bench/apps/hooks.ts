import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { outlineOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import {
  dictOf,
  entriesFrom,
  evaluate,
  identityOf,
  itemsOf,
  textOf,
  valueAt,
  type PyEntry,
  type PyValue,
} from "../../syntax/python/values.js";
import type { App, Bench } from "../bench.js";
import { groupBy } from "../group.js";
import { resolvePath } from "../python/names.js";
import { moduleVariables } from "../python/values.js";
import { remembered, rememberedOfBench } from "../remember.js";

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
  const setters = appsSetting(bench, [name, ...keys].join("\n"));
  return bench.apps.flatMap((app) => (setters.includes(app.name) ? valuesIn(app, [name, ...keys]) : []));
}

/** Few apps have anything there, and whoever asks need not depend on the others' hooks.py. */
const appsSetting = rememberedOfBench("apps that set a hook", (bench, route): string[] =>
  bench.apps.flatMap((app) => (valuesIn(app, route.split("\n")).length > 0 ? [app.name] : [])),
);

function valuesIn(app: App, [name = "", ...keys]: readonly string[]): HookValue[] {
  return stringsOf(app, keys.reduce(valueAt, hookOf(app, name)));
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
  const byKey = groupBy(hookEntries(bench, "doc_events"), ({ key }) => identityOf(key));
  return [...byKey.values()].flat().flatMap((entry) => handlersIn(entry.app, entry));
});

/** The handlers that a hooks.py spells out for a DocType, and that a repeated key or a second assignment then drops. */
export function droppedDocEvents(bench: Bench, doctype: string): DocEvent[] {
  const live = docEventsOf(bench, doctype);
  const isLive = ({ event, value }: DocEvent): boolean =>
    live.some((each) => each.event === event && each.value === value);
  return bench.apps.flatMap((app) => {
    const written = unlessRefused(() => writtenEntries(app.files.open(app.hooksFile))) ?? [];
    return written
      .flatMap((entry) => handlersIn(app, entry))
      .filter((each) => each.doctype === doctype && !isLive(each));
  });
}

/** Each DocType and event in any `doc_events = {…}`, as an entry of its own, so that no repeat hides another. */
const writtenEntries = once((source: Source): PyEntry[] => {
  const dicts = outlineOf(source).flatMap(
    (each) => (each.kind === "variable" && each.name === "doc_events" && each.value) || [],
  );
  const pairsOf = (dict: PyNode | undefined): PyNode[] => dict?.children.filter(({ type }) => type === "pair") ?? [];
  return dicts.flatMap(pairsOf).flatMap((pair) =>
    pairsOf(pair.field("value")).map((inner) => ({
      key: evaluate(pair.field("key") ?? pair),
      value: dictOf(
        inner,
        entriesFrom(inner, () => undefined),
      ),
    })),
  );
});

function handlersIn(app: App, { key, value: events }: PyEntry): DocEvent[] {
  const doctypes = itemsOf(key).flatMap((item) => textOf(item) ?? []);
  return doctypes.flatMap((doctype) =>
    (events.kind === "dict" ? events.entries : []).flatMap((entry) => {
      const event = textOf(entry.key);
      return event ? stringsOf(app, entry.value).map((handler) => ({ ...handler, doctype, event })) : [];
    }),
  );
}

/** The handlers under exactly this name. Ask for `*` separately: those run after them. */
export function docEventsOf(bench: Bench, doctype: string): DocEvent[] {
  return hasDocEvents(bench, doctype) ? allDocEvents(bench).filter((handler) => handler.doctype === doctype) : [];
}

const hasDocEvents = rememberedOfBench("has doc_events", (bench, doctype): boolean =>
  allDocEvents(bench).some((handler) => handler.doctype === doctype),
);

/** `required_apps` may give a name, `owner/name`, or a repository's address. */
export const requiredApps = remembered("required apps", (app): readonly string[] => {
  const listed = hookOf(app, "required_apps");
  const names = listed ? itemsOf(listed).flatMap((item) => textOf(item) ?? []) : [];
  return names.map(appNameIn);
});

export function appNameIn(address: string): string {
  return address
    .replace(/(\.git)?(@[^/]*)?\/*$/, "")
    .replace(/^.*\//, "")
    .replaceAll("-", "_");
}
