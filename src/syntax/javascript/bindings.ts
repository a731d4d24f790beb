import type { Identifier, Node } from "@babel/types";
import { once } from "../../files/once.js";
import { childrenOf, nodesOf, parentOf } from "./parse.js";

export type FunctionNode = Extract<Node, { params: unknown; generator?: unknown; body: Node }>;

export interface Declaration {
  readonly id: Identifier;
  /** `var`, `let`, `const`, `function` or `class`. */
  readonly kind: string;
  readonly statement: Node;
}

const FUNCTIONS = new Set<string | undefined>([
  ...["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"],
  ...["ObjectMethod", "ClassMethod", "ClassPrivateMethod"],
]);
const BLOCKS = new Set([
  ...["Program", "BlockStatement", "SwitchStatement", "CatchClause"],
  ...["ForStatement", "ForInStatement", "ForOfStatement"],
]);

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  return FUNCTIONS.has(node?.type);
}

/** The identifier that declares a name, as seen from where it is used. Undefined for a global. */
export function bindingOf(use: Identifier): Identifier | undefined {
  for (let scope = parentOf(use); scope; scope = parentOf(scope)) {
    const binding = isScope(scope) ? bindingsIn(scope).get(use.name) : undefined;
    if (binding) return binding;
  }
  return undefined;
}

/** Every place where a declared name is read or assigned. */
export function usesOf(binding: Identifier): readonly Identifier[] {
  let root: Node = binding;
  for (let above = parentOf(root); above; above = parentOf(root)) root = above;
  return usesIn(root).get(binding) ?? [];
}

/** What a name stands for, where it is given a value once and never again. Any other node is its own value. */
export function constantOf(node: Node): Node {
  const seen = new Set<Node>();
  let value = node;
  while (value.type === "Identifier" && !seen.has(value)) {
    seen.add(value);
    value = initialValueOf(value) ?? value;
  }
  return value;
}

/** What a function may return, without the returns of the functions inside it. */
export function returnedBy(callback: FunctionNode): Node[] {
  if (callback.body.type !== "BlockStatement") return [callback.body];
  return nodesOf(callback.body, isFunction).flatMap((node) =>
    node.type === "ReturnStatement" ? (node.argument ?? []) : [],
  );
}

function initialValueOf(use: Identifier): Node | undefined {
  const binding = bindingOf(use);
  if (!binding || isReassigned(binding)) return undefined;
  const declaration = parentOf(binding);
  if (declaration?.type === "VariableDeclarator") return declaration.init ?? undefined;
  return declaration?.type === "FunctionDeclaration" && declaration.id === binding ? declaration : undefined;
}

const isReassigned = once((binding: Identifier): boolean =>
  usesOf(binding).some((use) => {
    const parent = parentOf(use);
    return (
      parent?.type === "UpdateExpression" ||
      (parent?.type === "AssignmentExpression" && parent.left === use) ||
      (parent?.type === "VariableDeclarator" && parent.id === use)
    );
  }),
);

function isScope(node: Node): boolean {
  return isFunction(node) || BLOCKS.has(node.type);
}

const bindingsIn = once((scope: Node): ReadonlyMap<string, Identifier> => {
  const isHoistedTo = isFunction(scope) || scope.type === "Program";
  const parameters = [
    ...(isFunction(scope) ? scope.params : []),
    ...(scope.type === "CatchClause" && scope.param ? [scope.param] : []),
  ];
  const statements = [
    ...childrenOf(scope)
      .map(unexported)
      .filter((child) => !isVar(child)),
    ...(isHoistedTo ? nodesOf(scope, isFunction).filter(isVar) : []),
  ];
  const names = [...parameters.flatMap(boundBy), ...statements.flatMap(declaredBy).map(({ id }) => id)];
  return new Map(names.reverse().map((name) => [name.name, name]));
});

function unexported(statement: Node): Node {
  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return (isExport && statement.declaration) || statement;
}

export function declaredBy(statement: Node): Declaration[] {
  if (statement.type === "VariableDeclaration") {
    const { declarations, kind } = statement;
    return declarations.flatMap(({ id }) => boundBy(id)).map((id) => ({ id, kind, statement }));
  }
  if (statement.type !== "FunctionDeclaration" && statement.type !== "ClassDeclaration") return [];
  const kind = statement.type === "ClassDeclaration" ? "class" : "function";
  return statement.id ? [{ id: statement.id, kind, statement }] : [];
}

export function isVar(node: Node): boolean {
  return node.type === "VariableDeclaration" && node.kind === "var";
}

/** The variables that a parameter or the left side of a declaration binds. */
export function boundBy(pattern: Node): Identifier[] {
  if (pattern.type === "Identifier") return [pattern];
  if (pattern.type === "TSTypeAnnotation") return [];
  if (pattern.type === "AssignmentPattern") return boundBy(pattern.left);
  return pattern.type === "ObjectProperty" ? boundBy(pattern.value) : childrenOf(pattern).flatMap(boundBy);
}

const usesIn = once((root: Node): ReadonlyMap<Identifier, Identifier[]> => {
  const uses = new Map<Identifier, Identifier[]>();
  for (const node of nodesOf(root)) {
    if (node.type !== "Identifier" || isKey(node)) continue;
    const binding = bindingOf(node);
    if (!binding || binding === node) continue;
    if (!uses.has(binding)) uses.set(binding, []);
    uses.get(binding)?.push(node);
  }
  return uses;
});

/** Whether the name is an object's key or a property, and so no variable. */
export function isKey(name: Identifier): boolean {
  const parent = parentOf(name);
  if (!parent || !("computed" in parent) || parent.computed) return false;
  return "key" in parent ? parent.key === name : "property" in parent && parent.property === name;
}
