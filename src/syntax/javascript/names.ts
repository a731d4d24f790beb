import { parse } from "@babel/parser";
import type { BlockStatement, Identifier, Node, Program } from "@babel/types";
import { bindingOf, declaredBy, isFunction, isKey, isVar, type Declaration } from "./bindings.js";
import { nodesOf } from "./parse.js";

/** What a script's or a function's own statements declare, with each `var` that is hoisted out of a block. */
export function declarationsIn(block: Program | BlockStatement): Declaration[] {
  const statements = new Set<Node>(block.body);
  return nodesOf(block, isFunction)
    .filter((node) => statements.has(node) || isVar(node))
    .flatMap(declaredBy);
}

export function declaredNames(block: Program | BlockStatement): string[] {
  return declarationsIn(block).map(({ id }) => id.name);
}

/** Every variable that is named under a node, declared or read. Keys and properties are not variables. */
export function namesIn(root: Node): Set<string> {
  return new Set(variablesIn(root).map(({ name }) => name));
}

/** Whether statements use a name that they do not declare themselves. */
export function needsName(body: Program, name: string): boolean {
  return variablesIn(body).some((each) => each.name === name && !bindingOf(each));
}

/** Whether statements use the `this` of the function that they go in. */
export function needsThis(body: Program): boolean {
  const hasOwnThis = (node: Node): boolean =>
    node.type === "ClassBody" || (isFunction(node) && node.type !== "ArrowFunctionExpression");
  return nodesOf(body, hasOwnThis).some(({ type }) => type === "ThisExpression");
}

/** Whether JavaScript keeps the word for itself. */
export function isReservedWord(word: string): boolean {
  const { errors } = parse(`({ ${word} });`, { sourceType: "module", errorRecovery: true });
  return Boolean(errors?.length);
}

export function variablesIn(root: Node): Identifier[] {
  return nodesOf(root).flatMap((node) => (node.type === "Identifier" && !isKey(node) ? [node] : []));
}

/** The `return` statements of a function's body, without those of the functions in it. */
export function returnsIn(body: Node): Node[] {
  return nodesOf(body, isFunction).filter(({ type }) => type === "ReturnStatement");
}
