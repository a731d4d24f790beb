import { leavesBlock } from "../../../syntax/python/flow.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { enterLoop, evaluate, test } from "./expressions.js";
import type { Scope, Trace } from "./scope.js";
import { merged, UNKNOWN, type Value } from "./values.js";

type Variables = Map<string, Value>;

/** Follows a function's statements in order, each once, and gives what it returns. */
export function runFunction(definition: PyNode, variables: Variables, trace: Trace, callers: readonly PyNode[]): Value {
  const scope: Scope = {
    trace,
    callers,
    variables,
    returned: [],
    evaluate: (node) => evaluate(node, scope),
    enter: (helper, given, call) => runFunction(helper, given, trace, [...callers, call]),
  };
  if (runBlock(definition.field("body"), scope)) scope.returned.push(UNKNOWN);
  return merged(scope.returned);
}

/** Gives whether its end can be reached. */
function runBlock(block: PyNode | undefined, scope: Scope): boolean {
  return block?.children.every((statement) => runStatement(statement, scope) && !leavesBlock(statement)) ?? true;
}

function runStatement(statement: PyNode, scope: Scope): boolean {
  switch (statement.type) {
    case "expression_statement":
      for (const child of statement.children) evaluate(child, scope);
      return true;
    case "return_statement":
      scope.returned.push(evaluate(statement.children[0], scope));
      return false;
    case "assert_statement":
      test(statement.children[0], scope);
      return true;
    case "if_statement":
      return runIf(statement, scope);
    case "for_statement":
    case "while_statement": {
      if (statement.type === "for_statement") enterLoop(statement, scope);
      else test(statement.field("condition"), scope);
      const before = scope.variables;
      return join([...runBranch(statement, before, scope), before], scope);
    }
    case "try_statement":
      return runTry(statement, scope);
    case "with_statement":
      evaluate(statement.children[0], scope);
      return runBlock(statement.field("body"), scope);
    case "match_statement":
      scope.trace.handOver([evaluate(statement.children[0], scope)]);
      scope.trace.mayBeGuarded = true;
      return true;
    default:
      return true;
  }
}

function runIf(statement: PyNode, scope: Scope): boolean {
  const before = scope.variables;
  const ends: Variables[] = [];
  for (const branch of [statement, ...statement.children.filter(({ role }) => role === "alternative")]) {
    scope.variables = before;
    const truth = branch.type === "else_clause" || test(branch.field("condition"), scope);
    if (truth !== false) ends.push(...runBranch(branch, before, scope));
    if (truth === true) return join(ends, scope);
  }
  return join([...ends, before], scope);
}

function runTry(statement: PyNode, scope: Scope): boolean {
  const clauses = (kind: string): PyNode[] => statement.children.filter(({ type }) => type === `${kind}_clause`);
  const before = scope.variables;
  let ends = runBranch(statement, before, scope);
  // A handler is taken to see what the body left: that may have cleaned a variable, and the handler may not run.
  const tried = scope.variables;
  for (const clause of clauses("else")) ends = ends.flatMap((end) => runBranch(clause, end, scope));
  const handled = clauses("except").flatMap((clause) => runBranch(clause, tried, scope));
  const isLive = join([...ends, ...handled], scope);
  return clauses("finally").every((clause) => runBlock(blockOf(clause), scope)) && isLive;
}

/** The variables at the end of a statement's or a clause's block, if that is reached. */
function runBranch(branch: PyNode, before: Variables, scope: Scope): Variables[] {
  scope.variables = new Map(before);
  return runBlock(blockOf(branch), scope) ? [scope.variables] : [];
}

function blockOf({ children }: PyNode): PyNode | undefined {
  return children.find(({ type }) => type === "block");
}

function join(ends: readonly Variables[], scope: Scope): boolean {
  const names = new Set(ends.flatMap((end) => [...end.keys()]));
  if (ends.length > 0)
    scope.variables = new Map([...names].map((name) => [name, merged(ends.flatMap((end) => end.get(name) ?? []))]));
  return ends.length > 0;
}
