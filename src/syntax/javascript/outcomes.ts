import type { Node } from "@babel/types";
import type { Source } from "../../files/source.js";
import { constantOf, returnedBy } from "./bindings.js";
import { functionBehind } from "./follow.js";
import { keyOf, stringOf } from "./parse.js";

/** Stands in a text for a part that is known only at run time. */
export const UNKNOWN = "\0";

/**
 * The expressions that an expression may come to: through names, both arms of a choice, a lookup in an
 * object literal, and a call to a function of the same file.
 */
export function outcomesOf(source: Source, expression: Node, seen = new Set<Node>()): Node[] {
  const node = constantOf(expression);
  if (seen.has(node)) return [];
  seen.add(node);
  return sourcesOf(source, node)?.flatMap((each) => outcomesOf(source, each, seen)) ?? [node];
}

/** The text of a string that is built with `+` or a template, with `UNKNOWN` for each other part. */
export function partialText(expression: Node): string {
  if (expression.type === "BinaryExpression" && expression.operator === "+")
    return partialText(expression.left) + partialText(expression.right);
  if (expression.type === "TemplateLiteral") return expression.quasis.map(({ value }) => value.cooked).join(UNKNOWN);
  return stringOf(constantOf(expression)) ?? UNKNOWN;
}

function sourcesOf(source: Source, node: Node): Node[] | undefined {
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate];
  if (node.type === "LogicalExpression") return node.operator === "&&" ? [node.right] : [node.left, node.right];
  if (node.type === "CallExpression") {
    const called = functionBehind(source, node.callee);
    return called && returnedBy(called);
  }
  const table = node.type === "MemberExpression" ? constantOf(node.object) : undefined;
  if (table?.type !== "ObjectExpression") return undefined;
  const key = keyOf(node);
  return table.properties.flatMap((entry) =>
    entry.type === "ObjectProperty" && (key === undefined || keyOf(entry) === key) ? [entry.value] : [],
  );
}
