import type { BlockStatement, Identifier, Node, Program } from "@babel/types";
import { bindingOf, isFunction } from "./bindings.js";
import { childrenOf, nodesOf } from "./parse.js";

export interface Declaration {
  readonly id: Identifier;
  /** `var`, `let`, `const`, `function` or `class`. */
  readonly kind: string;
  readonly statement: Node;
}

/** What a script's or a function's own statements declare, with each `var` that is hoisted out of a block. */
export function declarationsIn(block: Program | BlockStatement): Declaration[] {
  const isHoisted = (node: Node): boolean => node.type === "VariableDeclaration" && node.kind === "var";
  const statements = new Set<Node>(block.body);
  return nodesOf(block, isFunction)
    .filter((node) => statements.has(node) || isHoisted(node))
    .flatMap(declaredBy);
}

function declaredBy(statement: Node): Declaration[] {
  if (statement.type === "VariableDeclaration") {
    const { declarations, kind } = statement;
    return declarations.flatMap(({ id }) => boundBy(id)).map((id) => ({ id, kind, statement }));
  }
  if (statement.type !== "FunctionDeclaration" && statement.type !== "ClassDeclaration") return [];
  const kind = statement.type === "ClassDeclaration" ? "class" : "function";
  return statement.id ? [{ id: statement.id, kind, statement }] : [];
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

function variablesIn(root: Node): Identifier[] {
  const nodes = nodesOf(root);
  const keys = new Set(nodes.map(fixedKeyOf));
  return nodes.filter((node) => node.type === "Identifier").filter((node) => !keys.has(node));
}

/** The `return` statements of a function's body, without those of the functions in it. */
export function returnsIn(body: Node): Node[] {
  return nodesOf(body, isFunction).filter(({ type }) => type === "ReturnStatement");
}

/** The variables that a parameter or the left side of a declaration binds. */
export function boundBy(pattern: Node): Identifier[] {
  if (pattern.type === "Identifier") return [pattern];
  if (pattern.type === "AssignmentPattern") return boundBy(pattern.left);
  return pattern.type === "ObjectProperty" ? boundBy(pattern.value) : childrenOf(pattern).flatMap(boundBy);
}

function fixedKeyOf(node: Node): Node | undefined {
  if (!("computed" in node) || node.computed) return undefined;
  return "key" in node ? node.key : node.property;
}
