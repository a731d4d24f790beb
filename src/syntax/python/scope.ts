import type { PyNode } from "./tree.js";

/** One place where a variable's name is written. */
export interface NameUse {
  readonly name: string;
  readonly node: PyNode;
  readonly binds: boolean;
  /** The function, lambda, class or comprehension whose variable it is. Undefined for a global. */
  readonly scope: PyNode | undefined;
}

const UNPACKING =
  /^(pattern_list|(tuple|list|list_splat|dictionary_splat)_pattern|tuple|list|list_splat|parenthesized_expression)$/;
const ASSIGNING = /^(assignment|augmented_assignment|for_statement|for_in_clause)$/;

/** Every use of a variable in a function, its parameters included, in source order. */
export function namesIn(definition: PyNode): NameUse[] {
  const found = definition
    .findAll("identifier")
    .filter(isVariable)
    .map((node) => ({ node, name: node.text, binds: isBinding(node), around: scopesAround(node, definition) }));
  const bound = new Map<PyNode | undefined, Set<string>>();
  const keyOf = (name: string, scope: PyNode | undefined): string => `${name} ${String(scope?.start)}`;
  const declared = new Set(
    found
      .filter(({ node }) => /^(global|nonlocal)_statement$/.test(node.parent?.type ?? ""))
      .map(({ name, around }) => keyOf(name, around[0])),
  );
  for (const { name, binds, around } of found) {
    const isOuter = declared.has(keyOf(name, around[0]));
    if (binds && !isOuter) bound.set(around[0], (bound.get(around[0]) ?? new Set<string>()).add(name));
  }
  return found
    .filter(({ node }) => node.parent !== definition)
    .map(({ around, ...use }) => ({ ...use, scope: around.find((scope) => bound.get(scope)?.has(use.name)) }));
}

/** The names that a function reads from its module. */
export function globalsIn(definition: PyNode): Set<string> {
  return new Set(namesIn(definition).flatMap(({ name, scope }) => (scope ? [] : [name])));
}

/** A function's own variables, its parameters included. */
export function localsIn(definition: PyNode): Set<string> {
  return new Set(namesIn(definition).flatMap(({ name, scope }) => (scope === definition ? [name] : [])));
}

export function isCalled({ node }: NameUse): boolean {
  return node.role === "function";
}

/** The names of the parameters that take an argument by position. */
export function positionalNames(definition: PyNode): string[] {
  const parameters = definition.field("parameters")?.children.filter(({ text }) => text !== "/") ?? [];
  const star = parameters.findIndex(({ text }) => text.startsWith("*"));
  return parameters.slice(0, star < 0 ? undefined : star).map((each) => (each.children[0] ?? each).text);
}

export function isComprehension({ type }: PyNode): boolean {
  return /_comprehension$|^generator_expression$/.test(type);
}

/** Whether an identifier names a variable, and not an attribute, a keyword argument or a part of a module's path. */
export function isVariable({ role, parent, start }: PyNode): boolean {
  if (role === "attribute" || (role === "name" && parent?.type === "keyword_argument")) return false;
  if (parent?.type === "keyword_pattern") return start !== parent.start;
  if (parent?.type !== "dotted_name") return true;
  const isSkipped = parent.role === "module_name" || /^(aliased|relative)_import$/.test(parent.parent?.type ?? "");
  return start === parent.start && !isSkipped;
}

function isBinding(identifier: PyNode): boolean {
  let node = identifier;
  while (node.parent && UNPACKING.test(node.parent.type)) node = node.parent;
  const { role, parent } = node;
  const type = parent?.type ?? "";
  if (type === "dotted_name")
    return parent?.role === "name" || (parent?.text === node.text && parent.parent?.type !== "class_pattern");
  if (type === "as_pattern") return node.start !== parent?.start;
  if (role === "left") return ASSIGNING.test(type);
  return (
    role === "name" || role === "alias" || /parameters$|^(typed_parameter|as_pattern_target|splat_pattern)$/.test(type)
  );
}

/** The scopes in which Python looks for the name, innermost first. */
function scopesAround(identifier: PyNode, top: PyNode): PyNode[] {
  const scopes: PyNode[] = [];
  const isWalrus = identifier.role === "name" && identifier.parent?.type === "named_expression";
  const isInScopeOf = (parent: PyNode, role: string | null): boolean => {
    if (isComprehension(parent)) return !isWalrus && !isInFirstIterable(identifier, parent);
    if (parent.type === "class_definition") return role === "body" && scopes.length === 0;
    if (!/^(function_definition|lambda)$/.test(parent.type)) return false;
    return role === "body" || (role === "parameters" && (scopes.length > 0 || isBinding(identifier)));
  };
  for (let node = identifier; node !== top && node.parent; node = node.parent) {
    const { parent, role } = node;
    if (isInScopeOf(parent, role)) scopes.push(parent);
  }
  return scopes;
}

function isInFirstIterable({ start }: PyNode, comprehension: PyNode): boolean {
  const iterable = comprehension.children.find(({ type }) => type === "for_in_clause")?.field("right");
  return iterable !== undefined && iterable.start <= start && start < iterable.end;
}
