import { isDeepStrictEqual } from "node:util";
import type { App } from "../../bench/bench.js";
import { moduleVariables, valueOf } from "../../bench/python/values.js";
import type { Change } from "../../files/change.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { APP_HOOKS } from "../../framework/app-hooks.js";
import { DATA_HOOKS } from "../../framework/data-hooks.js";
import type { Literal } from "../../syntax/python/literal.js";
import { waysToRemove, withoutElement } from "../../syntax/python/removal.js";
import { rewritten } from "../../syntax/python/rewrite.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { assertValidPython } from "../../syntax/python/validate.js";
import { itemsOf, plainOf, textOf, valueAt, type PyValue } from "../../syntax/python/values.js";
import { addHookValue, hooksAfter, leavesIn, leavesOf, unreadableUse } from "../shared/hooks-file.js";
import { itemsUnder, labelOf, type HookItem } from "./items.js";

// Each edit is evaluated: unless hooks.py then differs by that item alone, it is not made.

/** Takes one item out of hooks.py, with the keys and the assignment that held nothing else. Gives what to tell of that. */
export function removeItem(change: Change, app: App, item: HookItem): string[] {
  const { hook, keys, value, sharedKey } = item;
  const hooks = hooksAfter(change, app);
  if (sharedKey) return leaveSharedKey(change, app, item, sharedKey);
  const ways = placesIn(app, hooks, value).flatMap((node) => [...waysToRemove(node)]);
  const edited = ways.find((each) => differsBy(app, hooks, each, [item], []) && !isLeftEmpty(app, each, item));
  if (!edited) throw cannotEdit(app, hooks, item);
  change.requires("clear-cache", "restart").edit(app.hooksFile, () => edited);
  const isTidiest = ways.every(({ text }) => text.length >= edited.text.length);
  return isTidiest
    ? []
    : [`${[hook, ...keys].join(" ")} is left empty, as other lines would count or fail without it.`];
}

/** The file with another value where the item is written. Undefined where that would change more than the item. */
export function withItemRewritten(app: App, hooks: Source, item: HookItem, value: Literal): Source | undefined {
  const { bench } = app;
  const isNew = (each: HookItem): boolean => isDeepStrictEqual(plainOf(each.value), value);
  return (item.sharedKey ? [] : placesIn(app, hooks, item.value))
    .map((node) => rewritten(node, value, (each) => valueOf(bench, each)))
    .find((edited) => {
      const added = unlessRefused(() => itemsUnder(app, edited, item.hook, item.keys).find(isNew));
      return added && differsBy(app, hooks, edited, [item], [added]);
    });
}

/** The other DocTypes keep all of the entry. This one leaves the key, and gets what else it had there for itself. */
function leaveSharedKey(change: Change, app: App, item: HookItem, key: PyValue): string[] {
  const hooks = hooksAfter(change, app);
  const [doctype = ""] = item.keys;
  const own = itemsUnder(app, hooks, item.hook, [doctype]).filter(({ sharedKey }) => sharedKey?.node === key.node);
  const name = itemsOf(key).find((each) => textOf(each) === doctype)?.node;
  const edited = name?.path === hooks.path && name.parent?.type === "tuple" ? withoutElement(name) : undefined;
  const kept = own.filter((each) => each.value !== item.value || each.keys.join() !== item.keys.join());
  if (!edited || !differsBy(app, hooks, edited, own, []) || kept.some(({ value }) => value.kind !== "string"))
    throw cannotEdit(app, hooks, item);
  change.requires("clear-cache", "restart").edit(app.hooksFile, () => edited);
  for (const { hook, keys, value } of kept) addHookValue(change, app, [hook, ...keys], textOf(value) ?? "");
  return kept.length > 0 ? [`${doctype} shared that key. Its other handlers there are now under its own name.`] : [];
}

/** Where the value is written, and each name that stands for it. */
function placesIn({ bench }: App, hooks: Source, { node }: PyValue): PyNode[] {
  const variables = moduleVariables(bench, hooks);
  const names = parsePython(hooks)
    .findAll("identifier")
    .filter(({ text, role }) => role !== "left" && variables.get(text)?.node === node);
  const written = node.parent?.type === "argument_list" ? [node, node.parent.parent ?? node] : [node];
  return [...names, ...written].filter(({ path }) => path === hooks.path);
}

function differsBy(app: App, hooks: Source, edited: Source, gone: HookItem[], added: HookItem[]): boolean {
  const leaves = (source: Source, more: readonly HookItem[]): string[] =>
    [...leavesIn(app, source), ...more.flatMap(({ hook, keys, value }) => leavesOf(value, [hook, ...keys]))].sort();
  const isSame = unlessRefused(() => {
    assertValidPython(edited);
    return isDeepStrictEqual(leaves(edited, gone), leaves(hooks, added));
  });
  return isSame === true && gone.every(({ hook }) => !unreadableUse(hooks, hook) && !isUnbound(app, edited, hook));
}

/** Whether the file still uses a name that it no longer assigns. */
function isUnbound({ bench }: App, hooks: Source, name: string): boolean {
  const isUse = ({ text, role }: PyNode): boolean => text === name && role !== "attribute";
  return !moduleVariables(bench, hooks).has(name) && parsePython(hooks).findAll("identifier").some(isUse);
}

/** Where Frappe takes one item of a key's list, an empty list raises IndexError. */
function isLeftEmpty({ bench }: App, hooks: Source, { hook, keys }: HookItem): boolean {
  const left = keys.reduce(valueAt, moduleVariables(bench, hooks).get(hook));
  const takesOne = keys.length > 0 && (APP_HOOKS.get(hook) ?? DATA_HOOKS.get(hook))?.uses !== undefined;
  return takesOne && left !== undefined && itemsOf(left).length === 0;
}

function cannotEdit(app: App, hooks: Source, item: HookItem): Refusal {
  const { node } = item.value;
  const why =
    node.path === app.hooksFile
      ? "is shared, put together or repeated in a way that cannot be edited safely"
      : "is written outside hooks.py";
  return new Refusal(`${labelOf(item)} ${why}. Change it by hand.`, unreadableUse(hooks, item.hook) ?? node);
}
