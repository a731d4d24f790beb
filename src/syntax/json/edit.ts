import { isDeepStrictEqual } from "node:util";
import type { Node } from "jsonc-parser";
import type { Source } from "../../files/source.js";
import { dataOf, nodeAt, type JsonPath } from "./parse.js";
import { printJson, type JsonStyle } from "./print.js";
import { endOf, fileStyle, isSorted, keysOf, styleLike } from "./style.js";

/** Sets a key of the object at `path`. A new key goes in its sorted place, or last where the keys are unsorted. */
export function setKey(source: Source, path: JsonPath, key: string, value: unknown): Source {
  const object = containerAt(source, path, "object");
  const current = nodeAt(source, [...path, key]);
  if (current) return isDeepStrictEqual(dataOf(current), value) ? source : replace(source, current, value);
  if (!object.children?.length) return replace(source, object, { [key]: value });

  const keys = keysOf(object);
  const index = isSorted(keys) ? keys.filter((each) => each < key).length : keys.length;
  const style = { ...styleLike(source, object, fileStyle(source)), keyOrder: [] };
  return insert(
    source,
    object,
    index,
    (margin) => printJson(key, style) + style.colon + printJson(value, style, margin),
  );
}

/** Removes a key, and every repeat of it, from the object at `path`. */
export function removeKey(source: Source, path: JsonPath, key: string): Source {
  const object = containerAt(source, path, "object");
  const index = keysOf(object).indexOf(key);
  return index < 0 ? source : removeKey(remove(source, object, index), path, key);
}

/** Removes the item or the key at `path`, if there is one. */
export function removeAt(source: Source, path: JsonPath): Source {
  const [holder, step] = [path.slice(0, -1), path.at(-1)];
  if (step === undefined) throw source.refusal(0, "This is all that the file holds. Delete the file by hand.");
  if (typeof step === "string") return removeKey(source, holder, step);
  return remove(source, containerAt(source, holder, "array"), step);
}

/** Removes the items that pass a test from the list at `path`, if there is a list. */
export function removeItems(source: Source, path: JsonPath, isUnwanted: (item: unknown) => boolean): Source {
  const list = nodeAt(source, path);
  const items = list?.type === "array" ? (list.children ?? []) : [];
  return items.reduceRight(
    (each, item, index) => (isUnwanted(dataOf(item)) ? removeAt(each, [...path, index]) : each),
    source,
  );
}

/** Moves an item of the list at `path`, as it is written, so that it follows the one at `after`. */
export function moveItem(source: Source, path: JsonPath, index: number, after: number): Source {
  const item = nodeAt(source, [...path, index]);
  if (!item || index === after || index === after + 1) return source;
  const text = source.text.slice(item.offset, endOf(item));
  const without = remove(source, containerAt(source, path, "array"), index);
  return insert(without, containerAt(without, path, "array"), after < index ? after + 1 : after, () => text);
}

/** Puts an item into the list at `path`, written like its neighbour. With no `index` it goes last. */
export function insertItem(source: Source, path: JsonPath, value: unknown, index?: number): Source {
  const list = containerAt(source, path, "array");
  const items = list.children ?? [];
  if (items.length === 0) return replace(source, list, [value]);
  const at = Math.min(index ?? items.length, items.length);
  const style = styleLike(source, items[Math.max(at - 1, 0)], styleLike(source, list, fileStyle(source)));
  return insert(source, list, at, (margin) => printJson(value, style, margin));
}

/** Like `insertItem`, for the list under a top-level key that may be missing or null. */
export function appendUnder(source: Source, key: string, value: unknown): Source {
  const isMissing = (nodeAt(source, [key])?.type ?? "null") === "null";
  return isMissing ? setKey(source, [], key, [value]) : insertItem(source, [key], value);
}

function containerAt(source: Source, path: JsonPath, type: "object" | "array"): Node {
  const node = nodeAt(source, path);
  if (node?.type === type) return node;
  const what = path.length > 0 ? `"${path.join(".")}"` : "The file";
  throw source.refusal(
    node?.offset ?? 0,
    `${what} is not ${type === "array" ? "a list" : "an object"}. Mend that first.`,
  );
}

function replace(source: Source, node: Node, value: unknown): Source {
  const holder = node.parent?.type === "property" ? node.parent.parent : node.parent;
  const style: JsonStyle = { ...styleLike(source, holder, fileStyle(source)), keyOrder: [] };
  const text = printJson(value, style, source.indentAt(node.offset));
  return source.splice({ start: node.offset, end: endOf(node), text });
}

/** The container has at least one child. `print` is given the indentation of the new child's line. */
function insert(source: Source, container: Node, index: number, print: (margin: string) => string): Source {
  const children = container.children ?? [];
  const neighbour = children[Math.max(index - 1, 0)] ?? container;
  const separator = separatorNear(source, container, index);
  const text = print(source.indentAt(neighbour.offset));
  return index === 0
    ? source.splice({ start: neighbour.offset, text: text + separator })
    : source.splice({ start: endOf(neighbour), text: separator + text });
}

function remove(source: Source, container: Node, index: number): Source {
  const [previous, child, next] = [index - 1, index, index + 1].map((each) => container.children?.[each]);
  if (!child) return source;
  if (next) return source.splice({ start: child.offset, end: next.offset, text: "" });
  if (previous) return source.splice({ start: endOf(previous), end: endOf(child), text: "" });
  return source.splice({ start: container.offset + 1, end: endOf(container) - 1, text: "" });
}

/** The comma and white space between the two children nearest to `index`. */
function separatorNear(source: Source, container: Node, index: number): string {
  const children = container.children ?? [];
  const later = Math.max(1, Math.min(index, children.length - 1));
  const [left = container, right] = [children[later - 1], children[later]];
  if (right) return source.text.slice(endOf(left), right.offset).replace(/\n\s*\n/, "\n");
  const { indent, comma } = styleLike(source, container, fileStyle(source));
  return indent === undefined ? comma : `${comma}\n${source.indentAt(left.offset)}`;
}
