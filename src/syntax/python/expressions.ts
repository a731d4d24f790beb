import { once } from "../../files/once.js";
import { dottedName } from "./outline.js";
import type { PyNode } from "./tree.js";
import { evaluate, textOf } from "./values.js";

/** Nearly every string is one of these, and needs no evaluating. */
const PLAIN = /^(["'])([^"'\\]*)\1$/;

export function literalOf(node: PyNode | undefined): string | undefined {
  if (node?.type !== "string") return undefined;
  return PLAIN.exec(node.text)?.[2] ?? textOf(evaluate(node));
}

export function isSequence(node: PyNode | undefined): boolean {
  return /^(list|tuple|set|expression_list)$/.test(node?.type ?? "");
}

/** The strings of a literal or a list of them; undefined if it holds anything else. */
export function literalsOf(node: PyNode | undefined): string[] | undefined {
  const items = node && (isSequence(node) || node.type === "parenthesized_expression") ? node.children : [node];
  const texts = items.map(literalOf);
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

export function calleeOf(call: PyNode | undefined): string {
  return dottedName(call?.field("function")) ?? "";
}

export function argumentsOf(call: PyNode): PyNode[] {
  const list = call.field("arguments");
  return list?.type === "generator_expression" ? [list] : (list?.children ?? []);
}

/** The key of a dict's pair, or the name of a keyword argument. */
export function keyOfEntry(entry: PyNode | undefined): string | undefined {
  return entry?.type === "keyword_argument" ? entry.field("name")?.text : literalOf(entry?.field("key"));
}

/** The dict or the call that holds a pair or a keyword argument. */
export function holderOf(entry: PyNode | undefined): PyNode | undefined {
  return entry?.type === "keyword_argument" ? entry.parent?.parent : entry?.parent;
}

export function entriesOf(holder: PyNode | undefined): PyNode[] {
  return holder?.type === "call" ? argumentsOf(holder) : (holder?.children ?? []);
}

export function entryOf(holder: PyNode | undefined, key: string): PyNode | undefined {
  return holder && firstEntries(holder).get(key)?.field("value");
}

const firstEntries = once(
  (holder: PyNode) =>
    new Map(
      entriesOf(holder)
        .reverse()
        .map((entry) => [keyOfEntry(entry), entry]),
    ),
);

/** The call that a node is an argument of, and its keyword or position. */
export function placeInCall(node: PyNode): { call: PyNode; slot: string | number } | undefined {
  const entry = node.parent?.type === "keyword_argument" ? node.parent : node;
  const call = entry.parent?.type === "argument_list" ? entry.parent.parent : undefined;
  return call?.type === "call" ? { call, slot: keyOfEntry(entry) ?? argumentsOf(call).indexOf(node) } : undefined;
}
