import type { Node } from "web-tree-sitter";

/** By node type: why CPython refuses a node that the grammar accepts, or false. */
export type Faults = Readonly<Record<string, (node: Node, text: string) => string | false>>;

const SCOPES = /^(function_definition|class_definition|lambda|module)$/;
const TARGETS = /^(identifier|attribute|subscript)$/;
const TARGET_GROUPS = /^(expression_list|tuple|list|parenthesized_expression|list_splat|as_pattern_target)$/;

export const STATEMENT_FAULTS: Faults = {
  print_statement: (_, text) => /^print\s*([\w"'{]|\.\.\.)/.test(text) && "print needs parentheses in Python 3",
  exec_statement: () => "exec needs parentheses in Python 3",
  raise_statement: (node) =>
    partsOf(node)[0]?.type === "expression_list"
      ? "raise takes one exception in Python 3"
      : /^raise\s+from\b/.test(node.text) && "raise names no exception",
  return_statement: (node) => scopeOf(node).type !== "function_definition" && "return is outside a function",
  break_statement: (node) => !isInLoop(node) && "break is outside a loop",
  continue_statement: (node) => !isInLoop(node) && "continue is outside a loop",
  global_statement: (node) => isUsedEarlier(node) && "the name is used before it is declared global",
  nonlocal_statement: (node) => isUsedEarlier(node) && "the name is used before it is declared nonlocal",
  wildcard_import: (node) => scopeOf(node).type !== "module" && "import * is allowed only at module level",
  import_statement: (_, text) => text.endsWith(",") && "the import ends in a comma",
  import_from_statement: (node, text) =>
    text.endsWith(",")
      ? "the import ends in a comma"
      : node.childrenForFieldName("name").some((name) => name.text.includes(".")) && "an imported name has a dot",
  future_import_statement: (node) =>
    partsOf(scopeOf(node)).some(
      ({ type, startIndex, text }, index) =>
        startIndex < node.startIndex && type !== node.type && !(index === 0 && /^[(\s]*\w?["']/.test(text)),
    ) && "a __future__ import must come first",
  try_statement: (node) => {
    const handlers = partsOf(node).filter(({ type }) => type === "except_clause");
    const types = partsOf(node).map(({ type }) => type);
    if (handlers.slice(0, -1).some((each) => partsOf(each).length === 1)) return "a bare except must be the last";
    const isHandled = handlers.length > 0 || (types.includes("finally_clause") && !types.includes("else_clause"));
    return !isHandled && "try needs an except or a finally";
  },
  delete_statement: (node) => !partsOf(node).every(isTarget) && "this cannot be deleted",
  as_pattern_target: (node) => !isTarget(node) && "this cannot be assigned to",
  augmented_assignment: (node) => {
    const isChained = [node.parent, node.childForFieldName("right")].some((each) => each?.type.endsWith("assignment"));
    return (isChained || /^(pattern_list|list_)/.test(node.firstChild?.type ?? "")) && "this operator takes one target";
  },
  assert_statement: (node) => partsOf(node).length > 2 && "assert takes a test and one message",
  async: (node) => node.parent?.type !== "function_definition" && !mayAwait(node) && "this needs an async function",
  await: (node) =>
    node.isNamed &&
    (mayAwait(node)
      ? /^await\s+(await\b|[-+~])/.test(node.text) && "await needs parentheses here"
      : "await is outside an async function"),
  yield: (node) => node.isNamed && yieldFault(node),
  list_splat_pattern: (node) => starredTargetFault(node),
};

/** The children that mean something. */
export function partsOf(node: Node): Node[] {
  return node.namedChildren.filter(({ isExtra }) => !isExtra);
}

function isTarget(node: Node): boolean {
  const isName = node.type === "as_pattern_target" && node.namedChildCount === 0;
  return isName || TARGETS.test(node.type) || (TARGET_GROUPS.test(node.type) && partsOf(node).every(isTarget));
}

function isUsedEarlier(declaration: Node): boolean {
  const scope = scopeOf(declaration);
  const before = scope.text.slice(0, declaration.startIndex - scope.startIndex);
  const isPlainUse = (node: Node): boolean =>
    /^(parameters|assignment|augmented_assignment|call|argument_list|\w+_operator|(return|if|while)_statement)$/.test(
      node.parent?.type ?? "",
    ) && !isInComprehension(node);
  return partsOf(declaration).some(({ text: name }) =>
    [...before.matchAll(new RegExp(`(?<!\\w)${name}(?!\\w)`, "g"))].some(({ index }) => {
      const node = scope.descendantForIndex(scope.startIndex + index, scope.startIndex + index + name.length);
      return node?.type === "identifier" && node.text === name && isPlainUse(node) && scopeOf(node).equals(scope);
    }),
  );
}

function scopeOf(node: Node, isEvaluated = false): Node {
  const { parent } = node;
  if (!parent) return node;
  // Defaults, annotations and base classes are worked out in the scope around a definition.
  const isInside = node.type.endsWith("parameters") ? !isEvaluated : parent.childForFieldName("body")?.equals(node);
  if (SCOPES.test(parent.type) && (isInside ?? true)) return parent;
  return scopeOf(parent, isEvaluated || !/^(identifier|\w+_pattern)$/.test(node.type));
}

function isInComprehension({ parent }: Node): boolean {
  return parent !== null && (/_comprehension$|^generator_expression$/.test(parent.type) || isInComprehension(parent));
}

function isInFunction(node: Node): boolean {
  return /^(function_definition|lambda)$/.test(scopeOf(node).type);
}

/** A generator expression may await anywhere: it is then an asynchronous one. */
function mayAwait(node: Node): boolean {
  const scope = scopeOf(node);
  for (let outer = node.parent; outer && !outer.equals(scope); outer = outer.parent)
    if (outer.type === "generator_expression") return true;
  return scope.firstChild?.type === "async";
}

function yieldFault(node: Node): string | false {
  if (!isInFunction(node)) return "yield is outside a function";
  if (/^(list|set|tuple)$/.test(node.parent?.type ?? "")) return "yield needs parentheses here";
  return (
    node.child(1)?.type === "from" && scopeOf(node).firstChild?.type === "async" && "yield from is in an async function"
  );
}

function starredTargetFault({ parent, startIndex }: Node): string | false {
  if (!parent || /parameters?$/.test(parent.type)) return false;
  if (/^(assignment|augmented_assignment|for_statement|for_in_clause)$/.test(parent.type))
    return "a starred target must be in a list or a tuple";
  const isSecond = partsOf(parent).some((each) => each.type === "list_splat_pattern" && each.startIndex < startIndex);
  return isSecond && "two targets are starred";
}

function isInLoop(node: Node): boolean {
  const { parent } = node;
  if (!parent || SCOPES.test(parent.type)) return false;
  return (/^(for|while)_statement$/.test(parent.type) && node.type === "block") || isInLoop(parent);
}
