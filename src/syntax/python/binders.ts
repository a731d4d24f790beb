import { once } from "../../files/source.js";
import { holds, nodeAt } from "./position.js";
import { isComprehension, isVariable } from "./scope.js";
import type { PyNode } from "./tree.js";

const SCOPES = ["function_definition", "lambda", "module"];

/** The identifiers that may have given a name the value which it has where it is used. None for an import. */
export function bindersOf(use: PyNode): PyNode[] {
  for (let scope = use.parent; scope; scope = scope.parent) {
    const binders = bindersSeenIn(scope, use);
    if (binders.length > 0) return binders;
  }
  return [];
}

/** Where the value that `binder` gives a name is read, within its function. */
export function usesOf(binder: PyNode): PyNode[] {
  const scope = binder.closest(...SCOPES);
  const all =
    scope?.type === "module" ? namesAnywhere(scope, binder.text) : scope && variablesIn(scope).get(binder.text);
  return all?.filter((name) => !statementBinding(name) && bindersOf(name).includes(binder)) ?? [];
}

/** The assignment, loop, `as` or parameter list in which an identifier is given a value. */
export function statementBinding(name: PyNode): PyNode | undefined {
  let target = name;
  while (target.parent && /^(pattern_list|(tuple|list|list_splat|dictionary_splat)_pattern)$/.test(target.parent.type))
    target = target.parent;
  const { parent } = target;
  switch (parent?.type) {
    case "assignment":
    case "for_statement":
    case "for_in_clause":
      return target.role === "left" ? parent : undefined;
    case "named_expression":
      return target.role === "name" ? parent : undefined;
    case "default_parameter":
    case "typed_default_parameter":
      return target.role === "name" ? parent.parent : undefined;
    case "typed_parameter":
      return parent.parent;
    case "parameters":
    case "lambda_parameters":
    case "as_pattern_target":
      return parent;
    default:
      return undefined;
  }
}

/** The value that a name was given, where there is just one. Any other node is its own value. */
export function assignedValue(node: PyNode): PyNode {
  const [only, other] = node.type === "identifier" ? bindersOf(node) : [];
  const statement = only && !other ? statementBinding(only) : undefined;
  return (statement?.type === "assignment" && only?.parent === statement && statement.field("right")) || node;
}

function bindersSeenIn(scope: PyNode, use: PyNode): PyNode[] {
  if (isComprehension(scope)) return loopVariablesOf(scope, use);
  return SCOPES.includes(scope.type) ? reaching(bindersIn(scope).get(use.text) ?? [], use) : [];
}

function loopVariablesOf(comprehension: PyNode, use: PyNode): PyNode[] {
  const clauses = comprehension.children.filter((each) => each.type === "for_in_clause" && !holds(each, use));
  return clauses.flatMap((clause) =>
    clause.findAll("identifier").filter((name) => name.text === use.text && statementBinding(name) === clause),
  );
}

/** The binders before a use, back to the first that always runs. A closure may also see a later one. */
function reaching(binders: readonly PyNode[], use: PyNode): PyNode[] {
  const found: PyNode[] = [];
  for (const binder of binders.toReversed()) {
    const statement = statementBinding(binder);
    const isLoop = statement?.type === "for_statement";
    if (((isLoop ? statement.field("right") : statement)?.end ?? 0) > use.start) continue;
    const block = isLoop ? statement : binder.closest("block", ...SCOPES);
    if (holds(block, use)) return [...found, binder];
    const isOtherBranch = !isLoop && holds(block?.closest("if_statement"), use);
    if (!isOtherBranch) found.push(binder);
  }
  return found.length > 0 ? found : [...binders];
}

const bindersIn = once((scope: PyNode): ReadonlyMap<string, PyNode[]> => {
  const isOwn = (name: PyNode): boolean =>
    ![undefined, "for_in_clause"].includes(statementBinding(name)?.type) &&
    name.closest("class_definition", ...SCOPES) === scope;
  return new Map([...variablesIn(scope)].map(([text, names]) => [text, names.filter(isOwn)]));
});

/** A function's names, those of the functions inside it included. A module's, without its functions'. */
const variablesIn = once((scope: PyNode): ReadonlyMap<string, PyNode[]> => {
  const names = new Map<string, PyNode[]>();
  const stop = (node: PyNode): boolean => scope.type === "module" && node.type === "function_definition";
  for (const name of scope.findAll("identifier", stop).filter(isVariable))
    if (!names.get(name.text)?.push(name)) names.set(name.text, [name]);
  return names;
});

function namesAnywhere({ source }: PyNode, name: string): PyNode[] {
  const nodes = [...source.text.matchAll(new RegExp(name, "g"))].map(({ index }) => nodeAt(source, index));
  return nodes.filter((node) => node.type === "identifier" && node.text === name && isVariable(node));
}
