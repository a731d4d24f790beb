import { isDeepStrictEqual } from "node:util";
import type { App } from "../../bench/bench.js";
import { looseKey } from "../../bench/spelling.js";
import type { Source } from "../../files/source.js";
import { isDict, type Literal } from "../../syntax/python/literal.js";
import { itemsOf, plainOf, textOf, valueAt, type PyValue } from "../../syntax/python/values.js";
import { hookIn } from "../shared/hooks-file.js";

/** One item that a hook holds now. Under a tuple key it stands once for each name. */
export interface HookItem {
  readonly hook: string;
  readonly keys: readonly string[];
  readonly value: PyValue;
  /** Its first key as it is written, where that is a tuple of several names. */
  readonly sharedKey?: PyValue;
}

/** The hook's items under these keys, which may be spelt loosely. A dict is an item only within a list. */
export function itemsUnder(app: App, hooks: Source, hook: string, keys: readonly string[] = []): HookItem[] {
  const value = hookIn(app, hooks, hook);
  const all = value ? itemsIn({ hook, keys: [], value }) : [];
  const wanted = hook === "scheduler_events" && /^[\d*@]/.test(keys[0] ?? "") ? ["cron", ...keys] : keys;
  const under = (spell: (key: string) => string): HookItem[] =>
    all.filter((item) => wanted.every((key, depth) => spell(key) === spell(item.keys[depth] ?? "\0")));
  const exact = under((key) => key.trim().replace(/\s+/g, " "));
  return exact.length > 0 ? exact : under((key) => (/^[a-z]/i.test(key) ? looseKey(key) : key));
}

function itemsIn(above: HookItem): HookItem[] {
  const { keys, value } = above;
  if (value.kind !== "dict") return itemsOf(value).map((item) => ({ ...above, value: item }));
  return value.entries.flatMap((entry) =>
    itemsOf(entry.key).flatMap((name, _, names) =>
      itemsIn({
        ...above,
        ...(keys.length === 0 && names.length > 1 && { sharedKey: entry.key }),
        keys: [...keys, textOf(name) ?? name.node.text],
        value: entry.value,
      }),
    ),
  );
}

/** Those that the caller means: by value, a dict by some of its keys or one of its texts, and a path by its end. */
export function itemsMeant(items: readonly HookItem[], given: Literal): HookItem[] {
  const tests: ((value: PyValue) => boolean)[] = [
    (value) => isDeepStrictEqual(plainOf(value), given),
    (value) =>
      isDict(given) &&
      value.kind === "dict" &&
      Object.entries(given).every(([key, held]) => isDeepStrictEqual(plainOf(valueAt(value, key) ?? value), held)),
    (value) => value.kind === "dict" && value.entries.some((entry) => textOf(entry.value) === given),
    (value) => typeof given === "string" && [".", "/"].some((mark) => textOf(value)?.endsWith(mark + given)),
  ];
  return tests.map((test) => items.filter(({ value }) => test(value))).find(({ length }) => length > 0) ?? [];
}

/** Such as `doc_events Sales Order validate: "my_app.events.check"`. */
export function labelOf({ hook, keys, value }: HookItem): string {
  const text = value.kind === "string" ? JSON.stringify(value.value) : value.node.text.replace(/\s+/g, " ");
  return `${[hook, ...keys].join(" ")}: ${text.length > 160 ? `${text.slice(0, 160)}…` : text}`;
}

const MOST_LISTED = 12;

export function listOf(items: readonly HookItem[]): string {
  const more = items.length > MOST_LISTED ? [`and ${items.length - MOST_LISTED} more`] : [];
  return [...items.slice(0, MOST_LISTED).map(labelOf), ...more].map((line) => `\n  ${line}`).join("");
}
