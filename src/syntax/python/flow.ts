import { once } from "../../files/once.js";
import { firstIndex } from "../search.js";
import { holds } from "./position.js";
import { isComprehension, isVariable } from "./scope.js";
import type { PyNode } from "./tree.js";

const SCOPES = ["function_definition", "lambda", "module"];
const UNPACKING = /^(pattern_list|(tuple|list|list_splat|dictionary_splat)_pattern)$/;

/** The identifiers that may have given a name the value which it has where it is used. */
export function bindersOf(use: PyNode): readonly PyNode[] {
  let isLocal = true;
  for (let [inner, scope] = [use, use.parent]; scope; [inner, scope] = [scope, scope.parent]) {
    if (isComprehension(scope)) {
      const binders = loopVariablesOf(scope, use);
      if (binders.length > 0) return binders;
    } else if (scope.type === "module" || (SCOPES.includes(scope.type) && inner.role === "body")) {
      const all = variablesIn(scope).get(use.text)?.binders ?? [];
      // A closure or a method runs later, and may see any value.
      if (all.length > 0) return all.length === 1 || !isLocal ? all : reaching(all, use, scope);
      isLocal = false;
    }
  }
  return [];
}

/** Every other place where the variable of a binder is named in its own scope. */
export function mentionsOf(binder: PyNode): readonly PyNode[] {
  const scope = binder.closest(...SCOPES);
  return (scope && variablesIn(scope).get(binder.text)?.uses) ?? [];
}

/** The assignment, loop, `as`, import, definition or parameter list in which an identifier is given a value. */
export function statementBinding(name: PyNode): PyNode | undefined {
  let target = name;
  while (target.parent && UNPACKING.test(target.parent.type)) target = target.parent;
  const { parent, role } = target;
  switch (parent?.type) {
    case "assignment":
      return role === "left" && parent.field("right") ? parent : undefined;
    case "for_statement":
    case "for_in_clause":
      return role === "left" ? parent : undefined;
    case "named_expression":
    case "function_definition":
    case "class_definition":
      return role === "name" ? parent : undefined;
    case "default_parameter":
    case "typed_default_parameter":
      return role === "name" ? parent.parent : undefined;
    case "typed_parameter":
    case "aliased_import":
      return parent.parent;
    case "dotted_name":
      return parent.parent?.type.startsWith("import_") ? parent.parent : undefined;
    case "parameters":
    case "lambda_parameters":
    case "as_pattern_target":
      return parent;
    default:
      return undefined;
  }
}

/** Whether the statements after this one in its block never run. */
export function leavesBlock(statement: PyNode | undefined): boolean {
  if (/^(return|raise|continue|break)_statement$/.test(statement?.type ?? "")) return true;
  const call = statement?.type === "expression_statement" ? statement.children[0] : undefined;
  return call?.type === "call" && /(^|\.)throw$/.test(call.field("function")?.text ?? "");
}

interface Variable {
  readonly binders: PyNode[];
  readonly uses: PyNode[];
}

/** A function's names, with their uses in the functions inside it. A module's, without its functions'. */
const variablesIn = once((scope: PyNode): ReadonlyMap<string, Variable> => {
  const variables = new Map<string, Variable>();
  const stop = (node: PyNode): boolean => scope.type === "module" && node.role === "body" && isDefinition(node.parent);
  for (const name of scope.findAll("identifier", stop).filter(isVariable)) {
    const variable = variables.get(name.text) ?? { binders: [], uses: [] };
    variables.set(name.text, variable);
    const statement = statementBinding(name);
    if (!statement) variable.uses.push(name);
    else if (statement.type !== "for_in_clause" && statement.closest("class_definition", ...SCOPES) === scope)
      variable.binders.push(name);
  }
  return variables;
});

function isDefinition(node: PyNode | undefined): boolean {
  return node?.type === "function_definition" || node?.type === "class_definition";
}

function loopVariablesOf(comprehension: PyNode, use: PyNode): PyNode[] {
  const clauses = comprehension.children.filter((each) => each.type === "for_in_clause" && !holds(each, use));
  return clauses.flatMap((clause) =>
    clause.findAll("identifier").filter((name) => name.text === use.text && statementBinding(name) === clause),
  );
}

/** The binders whose values can come out of some code, and whether an earlier value cannot. */
interface Flow {
  readonly binders: readonly PyNode[];
  readonly isDefinite: boolean;
}

/** Goes back from the use, outward, until a binder is met that always runs. */
function reaching(all: readonly PyNode[], use: PyNode, scope: PyNode): readonly PyNode[] {
  const found = new Set<PyNode>();
  for (let node = use; node !== scope && node.parent; node = node.parent) {
    const { binders, isDefinite } = flowInto(node, node.parent, all);
    for (const binder of binders) found.add(binder);
    if (isDefinite) break;
  }
  return found.size > 0 ? [...found] : all;
}

function flowInto(node: PyNode, parent: PyNode, all: readonly PyNode[]): Flow {
  if (parent.type === "block" || parent.type === "module") return flowAfter(parent, all, node.start);
  const inHead = (): PyNode[] =>
    all.filter((each) => holds(parent, each) && each.end <= node.start && !holds(parent.field("consequence"), each));
  if (parent.type === "for_statement" && node.role === "body") {
    const targets = all.filter((each) => holds(parent.field("left"), each));
    if (targets.length > 0) return { binders: targets, isDefinite: true };
  }
  // A later turn of a loop sees what an earlier one left.
  if (/^(for|while)_statement$/.test(parent.type) && node.role !== "right")
    return { binders: all.filter((each) => holds(parent, each)), isDefinite: false };
  if (parent.type === "if_statement")
    return { binders: inHead().filter((each) => holds(parent.field("condition"), each)), isDefinite: false };
  if (parent.type === "assignment") return { binders: [], isDefinite: false };
  const binders = inHead().filter((each) => !SCOPES.includes(parent.type) || holds(parent.field("parameters"), each));
  return { binders, isDefinite: binders.length > 0 && /^(with_statement|except_clause)$/.test(parent.type) };
}

/** What the statements of a block that end before an offset leave. `all` is in source order. */
function flowAfter(block: PyNode, all: readonly PyNode[], before: number): Flow {
  const binders: PyNode[] = [];
  for (let to = firstIndex(all, ({ end }) => end > before), last; (last = all[to - 1]) && holds(block, last);) {
    const { start } = last;
    const statement = block.tokens[firstIndex(block.tokens, ({ end }) => end > start)] ?? last;
    const from = firstIndex(all, (each) => each.start >= statement.start);
    const own = all.slice(from, to);
    to = from;
    if (statement.end > before) continue;
    const flow = flowOutOf(statement, own);
    for (const binder of flow.binders) binders.push(binder);
    if (flow.isDefinite) return { binders, isDefinite: true };
  }
  return { binders, isDefinite: false };
}

function flowOutOf(statement: PyNode, own: readonly PyNode[]): Flow {
  if (/^(for|while|match)_statement$/.test(statement.type)) return { binders: own, isDefinite: false };
  if (!/^(if|try|with)_statement$/.test(statement.type)) return { binders: own, isDefinite: true };
  const clauses = statement.children.filter(({ type }) => /^(elif|else|except|finally)_clause$/.test(type));
  const blocks = [statement, ...clauses].flatMap(({ children }) => children.filter(({ type }) => type === "block"));
  const flows = blocks.flatMap((block) =>
    leavesBlock(block.children.at(-1)) ? [] : [flowAfter(block, own, block.end)],
  );
  const inHeads = own.filter((each) => !blocks.some((block) => holds(block, each)));
  const coversAll = statement.type !== "if_statement" || clauses.at(-1)?.type === "else_clause";
  return {
    binders: [...inHeads, ...flows.flatMap(({ binders }) => binders)],
    isDefinite: coversAll && flows.every(({ isDefinite }) => isDefinite),
  };
}

/** The value that a name was given, where there is just one. Any other node is its own value. */
export function assignedValue(node: PyNode): PyNode {
  const [only, other] = node.type === "identifier" ? bindersOf(node) : [];
  const statement = only && !other ? statementBinding(only) : undefined;
  return (statement?.type === "assignment" && only?.parent === statement && statement.field("right")) || node;
}
