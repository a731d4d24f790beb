import { isDeepStrictEqual } from "node:util";
import { hookOf } from "../../bench/apps/hooks.js";
import type { App } from "../../bench/bench.js";
import { moduleVariables, valueOf } from "../../bench/python/values.js";
import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { addVariable, assignmentFor, itemOf, waysToAdd } from "../../syntax/python/entries.js";
import type { Literal } from "../../syntax/python/literal.js";
import { findBinding, outlineOf } from "../../syntax/python/outline.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { assertValidPython } from "../../syntax/python/validate.js";
import { identityOf, itemsOf, plainOf, valueAt, type PyValue } from "../../syntax/python/values.js";

/** A hook's name, then its keys: `["doc_events", "Sales Order", "validate"]`. */
export type HookPath = readonly [string, ...string[]];

/** hooks.py as the change has left it. Refuses one that does not parse. */
export function hooksAfter(change: Change, app: App): Source {
  const hooks = change.view.open(app.hooksFile);
  assertValidPython(hooks);
  return hooks;
}

/** A hook's value in a hooks.py that may differ from the disk's. */
export function hookIn(app: App, hooks: Source, name: string): PyValue | undefined {
  const isAssigned = unlessRefused(() => moduleVariables(app.bench, app.files.open(app.hooksFile)).has(name));
  // One that is imported is not edited, and so is the same as on the disk.
  return moduleVariables(app.bench, hooks).get(name) ?? (isAssigned ? undefined : hookOf(app, name));
}

/**
 * Adds an item to hooks.py, beside whatever is under that path already. Give it as `[item]` where the first one is
 * to start a list, as a dict must. The edited file is evaluated: unless the item is live and all else is as it was,
 * the answer is a refusal with the entry to add by hand.
 */
export function addHookValue(change: Change, app: App, path: HookPath, value: Literal): void {
  change.edit(app.hooksFile, (source) => {
    assertValidPython(source);
    const [name] = path;
    const current = hookIn(app, source, name);
    if (liveItem(current, path, value)) return source;

    const binding = findBinding(outlineOf(source), name);
    const obstacle = unreadableKey(current, path) ?? unreadableUse(source, name);
    const ways =
      current || binding
        ? waysToAdd(source, path, value, (node) => valueOf(app.bench, node))
        : [addVariable(source, path, value)];
    for (const edited of obstacle ? [] : ways) {
      if (!unlessRefused(() => addsOnly(app, source, edited, path, value))) continue;
      change.requires("clear-cache", "restart");
      return edited;
    }
    throw source.refusal(
      [obstacle, binding?.node].find((node) => node?.path === source.path)?.start ?? 0,
      `${name} is put together in a way that cannot be edited safely. Merge this into its final value, then repeat the call.`,
      assignmentFor(source, path, value),
    );
  });
}

function liveItem(hook: PyValue | undefined, [, ...keys]: HookPath, value: Literal): PyValue | undefined {
  const leaf = keys.reduce(valueAt, hook);
  const items = leaf && leaf.kind !== "tuple" ? itemsOf(leaf) : [];
  return items.find((item) => isDeepStrictEqual(plainOf(item), itemOf(value)));
}

function addsOnly(app: App, source: Source, edited: Source, path: HookPath, value: Literal): boolean {
  assertValidPython(edited);
  const hook = moduleVariables(app.bench, edited).get(path[0]);
  const added = liveItem(hook, path, value);
  return (
    added !== undefined &&
    isDeepStrictEqual(leavesIn(app, edited).sort(), [...leavesIn(app, source), ...leavesOf(added, path)].sort())
  );
}

/** All that a hooks.py sets, for comparing two of them. */
export function leavesIn(app: App, hooks: Source): string[] {
  return [...moduleVariables(app.bench, hooks)].flatMap(([name, variable]) => leavesOf(variable, [name]));
}

/** Each value with the keys that lead to it. To Frappe a string and a list of that string are the same. */
export function leavesOf(value: PyValue, keys: readonly string[]): string[] {
  if (value.kind === "dict")
    return value.entries.flatMap((entry) =>
      itemsOf(entry.key).flatMap((key) => leavesOf(entry.value, [...keys, identityOf(key)])),
    );
  if (value.kind === "list") return value.items.flatMap((item) => leavesOf(item, keys));
  return [JSON.stringify([...keys, identityOf(value)])];
}

/** A key on the way whose value is not known, and so may be the one that is being added. */
function unreadableKey(hook: PyValue | undefined, [, ...keys]: HookPath): PyNode | undefined {
  return keys
    .map((_, depth) => keys.slice(0, depth).reduce(valueAt, hook))
    .flatMap((dict) => (dict?.kind === "dict" ? dict.entries : []))
    .find(({ key }) => key.kind === "unknown" && !key.node.text.startsWith("tuple("))?.key.node;
}

/** A statement that may take something out of the hook, which evaluation does not follow. */
export function unreadableUse(source: Source, name: string): PyNode | undefined {
  return parsePython(source)
    .findAll("identifier")
    .find((node) => {
      if (node.text !== name || node.role === "attribute") return false;
      let use = node;
      while (use.role === "value" && use.parent?.type === "subscript") use = use.parent;
      const method = use.role === "object" ? use.parent?.field("attribute")?.text : undefined;
      const isHandedOver =
        use.parent?.type === "argument_list" && use.parent.parent?.parent?.type === "expression_statement";
      return (
        isHandedOver ||
        /^(pop|popitem|clear|remove)$/.test(method ?? "") ||
        node.closest("delete_statement", "global_statement")
      );
    });
}
