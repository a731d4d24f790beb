import type { Node } from "@babel/types";
import { functionOf } from "./members.js";
import { isNode, keyOf, stringOf } from "./parse.js";

const LAYOUT = new Set(["start", "end", "loc", "range", "extra", "raw", "shorthand"]);

/** Text that is equal for two nodes which differ only in what a formatter or a file's style decides. */
export function meaningOf(node: Node): string {
  return JSON.stringify(node, (key, value: unknown) => {
    if (LAYOUT.has(key)) return undefined;
    if (typeof value === "bigint") return String(value);
    if (Array.isArray(value)) return withoutEmptyStatements<unknown>(value);
    return isNode(value) ? essenceOf(value) : value;
  });
}

function essenceOf(node: Node): unknown {
  if (node.type === "RegExpLiteral") return { pattern: node.pattern, flags: node.flags.split("").sort() };
  if (node.type === "LogicalExpression") return { operator: node.operator, operands: operandsOf(node, node.operator) };
  const name = node.type === "ObjectMethod" || node.type === "ObjectProperty" ? keyOf(node) : undefined;
  if (name === undefined) return stringOf(node) ?? node;
  const member = functionOf(node);
  if (!member) return { name, value: "value" in node && node.value };
  const kind = "kind" in member ? member.kind : "method";
  return { name, kind, async: member.async, params: member.params, body: member.body };
}

function operandsOf(node: Node, operator: string): Node[] {
  return node.type === "LogicalExpression" && node.operator === operator
    ? [...operandsOf(node.left, operator), ...operandsOf(node.right, operator)]
    : [node];
}

export function withoutEmptyStatements<Item>(items: readonly Item[]): Item[] {
  return items.filter((item) => !isNode(item) || item.type !== "EmptyStatement");
}
