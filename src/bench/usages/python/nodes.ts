import { PYTHON_FUNCTIONS, PYTHON_IMPORTS, type Signature } from "../../../framework/field-arguments.js";
import { argumentOf, dottedName } from "../../../syntax/python/outline.js";
import { bindersOf, statementBinding } from "../../../syntax/python/binders.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { evaluate, textOf } from "../../../syntax/python/values.js";

const DICT_MAKERS = ["dict", "_dict", "frappe._dict"];

export function literalOf(node: PyNode | undefined): string | undefined {
  return node?.type === "string" ? textOf(evaluate(node)) : undefined;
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

export function makesDict(node: PyNode | undefined): boolean {
  return node?.type === "dictionary" || (node?.type === "call" && DICT_MAKERS.includes(calleeOf(node)));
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
  return entriesOf(holder)
    .find((entry) => keyOfEntry(entry) === key)
    ?.field("value");
}

/** The value that a name was given, where there is just one. Any other node is its own value. */
export function assignedValue(node: PyNode): PyNode {
  const [only, other] = node.type === "identifier" ? bindersOf(node) : [];
  const statement = only && !other ? statementBinding(only) : undefined;
  return (statement?.type === "assignment" && only?.parent === statement && statement.field("right")) || node;
}

export function signatureOf(call: PyNode): Signature | undefined {
  const callee = calleeOf(call);
  const isQualified = /^(frappe|db|qb)\./.test(callee);
  return isQualified ? PYTHON_FUNCTIONS.get(callee.replace(/^frappe\./, "")) : PYTHON_IMPORTS.get(callee);
}

/** The call that a node is an argument of, and its keyword or position. */
export function placeInCall(node: PyNode): { call: PyNode; slot: string | number } | undefined {
  const entry = node.parent?.type === "keyword_argument" ? node.parent : node;
  const call = entry.parent?.type === "argument_list" ? entry.parent.parent : undefined;
  return call?.type === "call" ? { call, slot: keyOfEntry(entry) ?? argumentsOf(call).indexOf(node) } : undefined;
}

export function doctypeArgumentOf(call: PyNode): PyNode | undefined {
  return entryOf(call, "dt") ?? argumentOf(call, 0, "doctype");
}
