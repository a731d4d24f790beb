import { areExclusive } from "./branches.js";
import { holds } from "./position.js";
import type { Read } from "./symbols.js";
import type { PyNode } from "./tree.js";

/** Why a variable has no value yet, or no longer has one. `binder` is the identifier that shows it. */
export interface Unbound {
  readonly cause: "later" | "other-branch" | "deleted" | "exception";
  readonly binder: PyNode;
}

/** For a read of one of its own scope's variables: why it has no value there on any way through the code. */
export function whyUnbound({ name, node, scope }: Read): Unbound | undefined {
  const binders = scope.binders.get(name) ?? [];
  const [first] = binders;
  if (!first || scope.kind === "comprehension" || scope.kind === "type-parameters" || scope.shared.has(name))
    return undefined;
  const earlier = binders.filter((binder) => mayRunBefore(binder, node));
  const last = earlier.at(-1);
  if (!last)
    return { cause: first.start < node.start && areExclusive(first, node) ? "other-branch" : "later", binder: first };
  if (earlier.every((binder) => isPastHandler(binder, node))) return { cause: "exception", binder: last };
  const deletion = statementOf(last);
  const isDeleted = deletion.type === "delete_statement" && deletion.end <= node.start && holds(deletion.parent, node);
  return isDeleted ? { cause: "deleted", binder: last } : undefined;
}

function mayRunBefore(binder: PyNode, read: PyNode): boolean {
  const statement = statementOf(binder);
  if (binder.closest("parameters", "lambda_parameters")) return true;
  if (boundAt(binder, statement) <= read.start && !areExclusive(binder, read)) return true;
  // The first pass of a loop may skip the read, but `x += 1` cannot be what gives x its first value.
  if (binder.parent?.type === "augmented_assignment") return false;
  for (let loop = read.parent; loop; loop = loop.parent) {
    const isRepeated =
      loop.type === "while_statement" || (loop.type === "for_statement" && !holds(loop.field("right"), read));
    if (isRepeated && holds(loop, binder)) return true;
  }
  return false;
}

/** The offset from which the name has its value. */
function boundAt(binder: PyNode, statement: PyNode): number {
  // The parts of an expression do not run from left to right: `x if (x := f()) else y`.
  if (binder.parent?.type === "named_expression") return statement.start;
  if (statement.type === "for_statement") return statement.field("right")?.end ?? binder.end;
  const isWhole = statement.type === "expression_statement" || statement.type.endsWith("_definition");
  // In `a = b[a] = c`, the later target reads the earlier one.
  const chained = binder.parent?.field("right");
  if (chained?.type === "assignment") return chained.start;
  return isWhole ? statement.end : binder.end;
}

/** Python deletes the name of `except … as name` at the end of that block. */
function isPastHandler(binder: PyNode, read: PyNode): boolean {
  const handler = binder.closest("as_pattern")?.parent;
  return handler?.type === "except_clause" && !holds(handler, read);
}

function statementOf(node: PyNode): PyNode {
  let statement = node;
  while (statement.parent && !/^(block|module)$/.test(statement.parent.type)) statement = statement.parent;
  return statement;
}
