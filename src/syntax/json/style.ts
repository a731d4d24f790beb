import type { Node } from "jsonc-parser";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { jsonTree, keyOf } from "./parse.js";
import { SORTED_STYLE, type JsonStyle } from "./print.js";

export function endOf(node: Node): number {
  return node.offset + node.length;
}

export function keysOf(object: Node): string[] {
  return object.children?.flatMap((member) => keyOf(member) ?? []) ?? [];
}

export function isSorted(keys: readonly string[]): boolean {
  return keys.every((key, index) => (keys[index - 1] ?? "") <= key);
}

/** How the file as a whole is written. */
export const fileStyle = once((source: Source): JsonStyle => {
  const root = jsonTree(source);
  const hasRawText = /[^\0-\x7f]/.test(source.text);
  const escapes = !hasRawText || /(?<!\\)\\u(?!00[0-7])[0-9a-f]{4}/i.test(source.text);
  const comma = /, \n/.test(source.text) ? ", " : ",";
  return styleLike(source, root, { ...SORTED_STYLE, escapes, comma });
});

/** The style of an object or list that is already in the file. `fallback` gives what it does not show. */
export function styleLike(source: Source, model: Node | undefined, fallback: JsonStyle): JsonStyle {
  const [first, second] = model?.children ?? [];
  if (!model || !first || model.type === "property") return fallback;
  const [key, value] = first.type === "property" ? (first.children ?? []) : [];
  const colon = key && value ? source.text.slice(endOf(key), value.offset).replace(/\s*\n\s*/, " ") : fallback.colon;
  const keys = keysOf(model);
  const keyOrder = isSorted(keys) || !model.parent ? [] : keys;

  const opening = source.text.slice(model.offset + 1, first.offset);
  if (opening.includes("\n")) {
    const indent = source.indentAt(first.offset).slice(source.indentAt(model.offset).length);
    return { ...fallback, colon, keyOrder, indent };
  }
  const isTight = second ? source.text.slice(endOf(first), second.offset) === "," : colon === ":";
  return { ...fallback, colon, keyOrder, indent: undefined, padding: opening, comma: isTight ? "," : ", " };
}
