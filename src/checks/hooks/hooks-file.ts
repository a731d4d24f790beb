import type { App } from "../../bench/bench.js";
import { moduleVariables } from "../../bench/python/values.js";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { APP_HOOKS } from "../../framework/app-hooks.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { itemsOf, type PyEntry, type PyValue } from "../../syntax/python/values.js";

/** An app's hooks.py, with the live value of each name that Frappe takes from it. */
export interface HooksFile {
  readonly app: App;
  readonly source: Source;
  readonly hooks: ReadonlyMap<string, PyValue>;
}

/** A value that is no list or dict, and the keys that lead to it. */
export interface Leaf {
  readonly keys: readonly PyValue[];
  readonly value: PyValue;
}

/** Refuses a hooks.py that cannot be read. */
export const hooksFileOf = once((app: App): HooksFile => {
  const source = app.files.open(app.hooksFile);
  const hooks = new Map([...moduleVariables(app.bench, source)].filter(([name]) => !name.startsWith("_")));
  return { app, source, hooks };
});

export function leavesOf(value: PyValue, keys: readonly PyValue[] = []): Leaf[] {
  if (value.kind === "dict") return value.entries.flatMap((entry) => leavesOf(entry.value, [...keys, entry.key]));
  return "items" in value ? value.items.flatMap((item) => leavesOf(item, keys)) : [{ keys, value }];
}

export function entriesIn(value: PyValue | undefined): readonly PyEntry[] {
  return value?.kind === "dict" ? value.entries : [];
}

/** The strings in a value, at any depth. */
export function stringsUnder(value: PyValue | undefined): (PyValue & { readonly kind: "string" })[] {
  return (value ? leavesOf(value) : []).map((leaf) => leaf.value).filter((each) => each.kind === "string");
}

/** Each name that stands as a key, alone or in a tuple, of a hook that goes by DocType. */
export function doctypeKeys({ hooks }: HooksFile): { hook: string; name: string; key: PyValue }[] {
  return [...hooks]
    .filter(([hook]) => APP_HOOKS.get(hook)?.byDocType)
    .flatMap(([hook, value]) =>
      entriesIn(value)
        .flatMap((entry) => itemsOf(entry.key))
        .flatMap((key) => (key.kind === "string" ? [{ hook, name: key.value, key }] : [])),
    );
}

/** Where to report a value. One that is imported from another file is reported where hooks.py names the hook. */
export function offsetIn({ source }: HooksFile, hook: string, { node }: { readonly node: PyNode }): number {
  return node.path === source.path ? node.start : offsetOfHook(source, hook);
}

/** The last assignment of a name, else its first mention outside a comment. */
export function offsetOfHook({ text }: Source, hook: string): number {
  const assigned = [...text.matchAll(new RegExp(`(?<=^[ \\t]*)${hook}\\s*[:=]`, "gm"))].at(-1);
  return assigned?.index ?? new RegExp(`(?<=^[^#\\n]*\\b)${hook}\\b`, "m").exec(text)?.index ?? 0;
}

/** Whether a node of hooks.py runs only under an `if` or a `try`, as code for another version does. */
export function isConditional(node: PyNode): boolean {
  return node.closest("if_statement", "try_statement", "conditional_expression") !== undefined;
}
