import type { Node } from "@babel/types";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { allNodesIn, dottedName, endOf, isCall, isMember, keyOf, parentOf, startOf } from "./parse.js";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A stretch of code that runs only when a test came out one way. */
export interface Branch extends Range {
  readonly test: Node;
  readonly isTrue: boolean;
}

/** A test of whether a value is one of some others. */
export interface Comparison {
  readonly left: Node;
  /** One value, or an array of them. */
  readonly right: Node;
  readonly isEqual: boolean;
}

const EXITS = ["ReturnStatement", "ThrowStatement", "ContinueStatement", "BreakStatement"];
const EQUALITIES = ["==", "===", "!=", "!=="];

/** The arms of each `if`, `?:`, `&&` and `||`, and what follows an `if` that leaves its block. */
export const branchesIn = once((source: Source): readonly Branch[] => allNodesIn(source).flatMap(branchesOf));

export function rangeOf(node: Node): Range {
  return { start: startOf(node), end: endOf(node) };
}

export function holds({ start, end }: Range, node: Node): boolean {
  return start <= startOf(node) && endOf(node) <= end;
}

/** Reads `a == b`, `b.includes(a)` and the desk's `in_list(b, a)`. */
export function comparisonIn(node: Node): Comparison | undefined {
  if (node.type === "BinaryExpression" && EQUALITIES.includes(node.operator))
    return { left: node.left, right: node.right, isEqual: node.operator.startsWith("=") };
  if (!isCall(node)) return undefined;
  const { callee } = node;
  const [first, second] = node.arguments;
  if (first && isMember(callee) && keyOf(callee) === "includes")
    return { left: first, right: callee.object, isEqual: true };
  return first && second && callee.type === "Identifier" && callee.name === "in_list"
    ? { left: second, right: first, isEqual: true }
    : undefined;
}

function branchesOf(node: Node): Branch[] {
  if (node.type === "LogicalExpression" && node.operator !== "??")
    return [{ ...rangeOf(node.right), test: node.left, isTrue: node.operator === "&&" }];
  if (node.type !== "IfStatement" && node.type !== "ConditionalExpression") return [];
  const { test, consequent, alternate } = node;
  const rest = { start: endOf(node), end: endOf(parentOf(node) ?? node) };
  return [
    { ...rangeOf(consequent), test, isTrue: true },
    ...(alternate ? [{ ...rangeOf(alternate), test, isTrue: false }] : []),
    ...(node.type === "IfStatement" && leaves(consequent) ? [{ ...rest, test, isTrue: false }] : []),
  ];
}

/** Whether control never reaches what follows a statement. */
export function leaves(statement: Node | undefined): boolean {
  if (statement?.type === "BlockStatement") return leaves(statement.body.at(-1));
  if (statement?.type !== "ExpressionStatement") return EXITS.includes(statement?.type ?? "");
  return isCall(statement.expression) && dottedName(statement.expression.callee) === "frappe.throw";
}
