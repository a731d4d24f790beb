import { isDeepStrictEqual } from "node:util";
import type { App } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import type { Literal } from "../../syntax/python/literal.js";
import { plainOf } from "../../syntax/python/values.js";
import { hooksAfter } from "../shared/hooks-file.js";
import { removeItem, withItemRewritten } from "./edits.js";
import { itemsMeant, itemsUnder, labelOf, listOf, type HookItem } from "./items.js";
import { tellOfRemoval } from "./remove.js";
import type { Entry } from "./request.js";

export interface Replacement extends Entry {
  readonly hook: string;
  /** The item that goes, or true for the only one under these keys. */
  readonly replaces: Literal;
}

/**
 * Puts an entry in the place of another. `add` adds it as a new one is added, to a hooks.py without the old one, and so
 * checks it against the rest. Where both are under the same keys, the new one is then written just where the old one was.
 */
export function replaceEntry(change: Change, app: App, entry: Replacement, add: () => void): void {
  const { hook, keys, value } = entry;
  const original = hooksAfter(change, app);
  const isNew = (item: HookItem): boolean =>
    isDeepStrictEqual(item.keys, keys) && isDeepStrictEqual(plainOf(item.value), value);
  const countIn = (hooks: Source): number => itemsUnder(app, hooks, hook).filter(isNew).length;
  const old = replacedItem(app, original, entry, isNew);
  if (!old) return;

  const staysPut = isDeepStrictEqual(old.keys, keys);
  const inPlace = staysPut && countIn(original) === 0 ? withItemRewritten(app, original, old, value) : undefined;
  // What can be rewritten may yet be impossible to take out.
  const notes = inPlace ? unlessRefused(() => removeItem(change, app, old)) : removeItem(change, app, old);
  if (notes) add();
  if (inPlace && (!notes || countIn(hooksAfter(change, app)) > 0))
    change.requires("clear-cache", "restart").edit(app.hooksFile, () => inPlace);
  else change.note(...(notes ?? []));
  if (!staysPut) change.note(`It replaces ${labelOf(old)}.`);
  if (!isDeepStrictEqual(plainOf(old.value), value)) tellOfRemoval(change, app, original, old, value);
}

/** Undefined where the new entry is there and the old one is not. A job or a DocType's handler may be under another key. */
function replacedItem(
  app: App,
  hooks: Source,
  { hook, keys, replaces }: Replacement,
  isNew: (item: HookItem) => boolean,
): HookItem | undefined {
  const here = itemsUnder(app, hooks, hook, keys);
  const near = itemsUnder(app, hooks, hook, hook === "doc_events" ? keys.slice(0, 1) : []);
  const canMove = hook === "doc_events" || hook === "scheduler_events";
  const meant = replaces === true ? here : itemsMeant(here, replaces);
  const isDone = here.some(isNew);
  const others = meant.length > 0 || !canMove || isDone ? meant : itemsMeant(near, replaces);
  const [old, second] = others;
  if (second) throw new Refusal(`replaces: say which of these:${listOf(others)}`);
  if (old ? isNew(old) : isDone) return undefined;
  if (old) return old;
  const shown = here.length > 0 ? here : near;
  throw new Refusal(
    `replaces: ${app.name} has no such entry. Leave it out to add one.${shown.length > 0 ? ` It has:${listOf(shown)}` : ""}`,
  );
}
