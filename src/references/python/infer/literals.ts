import type { PyNode } from "../../../syntax/python/tree.js";
import { itemsOf } from "../containers.js";
import { writtenText } from "../text.js";
import { lazily, listOf, UNKNOWN, type Dict, type Entry, type Frame, type Lazy, type Value } from "../types.js";
import { infer } from "./expression.js";

export function inferList({ children }: PyNode, frame: Frame): Value {
  const isSplat = ({ type }: PyNode): boolean => type === "list_splat";
  const items = children.map((item): Lazy =>
    isSplat(item) ? lazily(() => itemsOf(infer(item.children[0], frame))) : () => infer(item, frame),
  );
  return [{ kind: "list", items, isExact: !children.some(isSplat) }];
}

/** The dict that the items of a display make, or the arguments of `dict()` or `update()`. */
export function inferDict(items: readonly PyNode[], frame: Frame): Dict {
  return { kind: "dict", entries: items.flatMap((item) => entriesFrom(item, frame)) };
}

export function inferComprehension(node: PyNode, frame: Frame): Value {
  const body = node.field("body");
  return body?.type === "pair" ? [inferDict([body], frame)] : listOf(() => infer(body, frame));
}

function entriesFrom(item: PyNode, frame: Frame): readonly Entry[] {
  const value = (): Value => infer(item.field("value"), frame);
  const keyword = item.type === "keyword_argument" ? item.field("name") : undefined;
  if (keyword) return [{ key: [writtenText(keyword, keyword.start, keyword.end, frame)], value }];
  if (item.type === "pair") return [{ key: keyOf(item.field("key"), frame), value }];
  return infer(item.type === "dictionary_splat" ? item.children[0] : item, frame).flatMap((type) =>
    type.kind === "dict" ? type.entries : [{ key: UNKNOWN, value: () => UNKNOWN }],
  );
}

/** Keys are inferred with their dict, so those that are costly and hardly ever a known string are not. */
export function keyOf(key: PyNode | undefined, frame: Frame): Value {
  return key && /^(string|identifier|tuple|conditional_expression)$/.test(key.type) ? infer(key, frame) : UNKNOWN;
}
