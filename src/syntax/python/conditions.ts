import { once } from "../../files/once.js";
import { leavesBlock } from "./flow.js";
import { isComprehension } from "./scope.js";
import type { PyNode } from "./tree.js";

/** A test whose outcome is known at some place. */
export interface Condition {
  readonly test: PyNode;
  readonly isTrue: boolean;
}

/** The tests around a node and the early exits before it, outermost first, as far as its outermost function. */
export function conditionsAt(node: PyNode): readonly Condition[] {
  const { parent } = node;
  if (!parent) return [];
  const [outer, own] = [conditionsOver(parent), conditionsBetween(node, parent)];
  return own.length === 0 ? outer : [...outer, ...own];
}

const conditionsOver = once(conditionsAt);

function conditionsBetween(node: PyNode, parent: PyNode): Condition[] {
  const known = (test: PyNode | undefined, isTrue: boolean): Condition[] => (test ? [{ test, isTrue }] : []);
  const failed = (branch: PyNode): Condition[] => known(branch.field("condition"), false);
  const isEarlier = ({ end }: PyNode): boolean => end <= node.start;
  if (node.role === "consequence") return known(parent.field("condition"), true);
  if (node.role === "alternative")
    return [parent, ...parent.children.filter((each) => each.role === "alternative" && isEarlier(each))].flatMap(
      failed,
    );
  if (parent.type === "boolean_operator" && node.role === "right")
    return known(parent.field("left"), parent.field("operator")?.text === "and");
  if (parent.type === "conditional_expression") {
    const [whenTrue, test] = parent.children;
    return node === test ? [] : known(test, node === whenTrue);
  }
  if (node.role === "body" && isComprehension(parent))
    return parent.children.flatMap((clause) => (clause.type === "if_clause" ? known(clause.children[0], true) : []));
  return parent.type === "block" ? exitsIn(parent).filter(isEarlier).flatMap(failed) : [];
}

/** The `if` statements of a block whose first branch leaves it. */
const exitsIn = once((block: PyNode): PyNode[] =>
  block.children.filter(
    (statement) => statement.type === "if_statement" && leavesBlock(statement.field("consequence")?.children.at(-1)),
  ),
);
