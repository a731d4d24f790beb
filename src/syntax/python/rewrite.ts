import { isDeepStrictEqual } from "node:util";
import type { Source } from "../../files/source.js";
import { beginsLine } from "../text.js";
import { indentedInside } from "./code.js";
import { appendItem } from "./collections.js";
import { setEntry } from "./dicts.js";
import { keyOfEntry } from "./expressions.js";
import { isDict, isList, literalOf, type Literal, type LiteralDict } from "./literal.js";
import { nodeAt } from "./position.js";
import { withoutElement } from "./removal.js";
import type { PyNode } from "./tree.js";
import { evaluate, plainOf, type Lookup } from "./values.js";

/** Each costs a parse. What still differs after these is written anew. */
const MOST_STEPS = 200;

/** Gives an expression another value. Of a dict or a list only what differs is touched, so layout and comments stay. */
export function rewritten(node: PyNode, value: Literal, lookup: Lookup): Source {
  if (!/^(dictionary|list)$/.test(node.type) || !isAlike(node, value)) return replaced(node, value);
  let current = node;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const edited = stepToward(current, value, lookup);
    if (!edited) return current.source;
    const next = nodeAt(edited, node.start).parent;
    if (!next) break;
    current = next;
  }
  return replaced(node, value);
}

function isAlike({ type, children }: PyNode, value: Literal): boolean {
  if (type === "dictionary") return isDict(value) && children.every((each) => keyOfEntry(each) !== undefined);
  return /^(list|tuple)$/.test(type) && isList(value) && children.every((each) => each.type !== "list_splat");
}

/** One edit that brings the expression nearer to the value. Undefined where it has that value. */
function stepToward(node: PyNode, value: Literal, lookup: Lookup): Source | undefined {
  if (isDeepStrictEqual(plainOf(evaluate(node, lookup)), value)) return undefined;
  if (isAlike(node, value) && isDict(value)) return stepInDict(node, value, lookup);
  return isAlike(node, value) && isList(value) ? stepInList(node, value, lookup) : replaced(node, value);
}

function stepInDict(dict: PyNode, value: LiteralDict, lookup: Lookup): Source | undefined {
  const spare = dict.children.find((pair) => !Object.hasOwn(value, keyOfEntry(pair) ?? ""));
  if (spare) return withoutElement(spare);
  for (const [key, wanted] of Object.entries(value)) {
    const written = dict.children.findLast((pair) => keyOfEntry(pair) === key)?.field("value");
    const edited = written ? stepToward(written, wanted, lookup) : setEntry(dict, key, wanted);
    if (edited) return edited;
  }
  return undefined;
}

function stepInList(list: PyNode, value: readonly Literal[], lookup: Lookup): Source | undefined {
  const { source, children } = list;
  const written = children.map((each) => plainOf(evaluate(each, lookup)));
  const differing = written.findIndex((each, index) => !isDeepStrictEqual(each, value[index]));
  const at = differing < 0 ? written.length : differing;
  const [node, wanted] = [children[at], value[at]];
  if (wanted === undefined) return node && withoutElement(node);
  if (!node) return appendItem(list, literalOf(wanted, source));
  const comesLater = (item: unknown, among: readonly unknown[]): boolean =>
    among.slice(at + 1).some((each) => isDeepStrictEqual(each, item));
  if (comesLater(wanted, written)) return withoutElement(node);
  if (!comesLater(written[at], value)) return stepToward(node, wanted, lookup);
  const gap = beginsLine(source, node.start) ? `\n${source.indentAt(node.start)}` : " ";
  return source.splice({ start: node.start, text: `${literalOf(wanted, source).inline},${gap}` });
}

function replaced({ source, start, end }: PyNode, value: Literal): Source {
  const outer = source.indentAt(start);
  const text = indentedInside(source, literalOf(value, source).spread, outer, outer).trimStart();
  return source.splice({ start, end, text });
}
