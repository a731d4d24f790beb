import type { BlockStatement, Identifier, Node, Program } from "@babel/types";
import { isFunction } from "./bindings.js";
import { childrenOf, nodesOf } from "./parse.js";

export interface Declaration {
  readonly id: Identifier;
  /** `var`, `let`, `const`, `function` or `class`. */
  readonly kind: string;
  readonly statement: Node;
}

/** What a script's or a function's own statements declare. */
export function declarationsIn(block: Program | BlockStatement): Declaration[] {
  return block.body.flatMap((statement): Declaration[] => {
    if (statement.type === "VariableDeclaration")
      return statement.declarations
        .flatMap(({ id }) => boundBy(id))
        .map((id) => ({ id, kind: statement.kind, statement }));
    if (statement.type !== "FunctionDeclaration" && statement.type !== "ClassDeclaration") return [];
    const kind = statement.type === "ClassDeclaration" ? "class" : "function";
    return statement.id ? [{ id: statement.id, kind, statement }] : [];
  });
}

export function declaredNames(block: Program | BlockStatement): string[] {
  return declarationsIn(block).map(({ id }) => id.name);
}

/** Every variable that is named under a node, declared or read. Keys and properties are not variables. */
export function namesIn(root: Node): Set<string> {
  const nodes = nodesOf(root);
  const keys = new Set(nodes.map(fixedKeyOf));
  return new Set(nodes.flatMap((node) => (node.type === "Identifier" && !keys.has(node) ? [node.name] : [])));
}

/** Whether statements read a name that they must be given. */
export function needsName(body: Program, name: string): boolean {
  return namesIn(body).has(name) && !declaredNames(body).includes(name);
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
