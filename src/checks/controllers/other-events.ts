import type { PyNode } from "../../syntax/python/tree.js";
import { evaluate, itemsOf, textOf } from "../../syntax/python/values.js";

/** A `doc_events` handler's second parameter, and the event's name that it holds. */
interface EventArgument {
  readonly parameter: string;
  readonly event: string;
}

/** Whether a node is a branch that one handler for several events takes only for the others. */
export function isForOtherEvents(node: PyNode, given: EventArgument): boolean {
  const { role, parent } = node;
  if (role === "consequence") return truthOf(parent?.field("condition"), given) === false;
  if (role !== "alternative" || parent?.type !== "if_statement") return false;
  const before = [parent, ...parent.children.filter(({ type, start }) => type === "elif_clause" && start < node.start)];
  return before.some((branch) => truthOf(branch.field("condition"), given) === true);
}

/** `if method != "validate": return`, after which only other events go on. */
export function leavesForThisEvent(node: PyNode, given: EventArgument): boolean {
  const isLoneReturn = node.type === "if_statement" && node.field("consequence")?.text === "return";
  return isLoneReturn && truthOf(node.field("condition"), given) === true;
}

/** Undefined where the event's name does not settle the condition. */
function truthOf(condition: PyNode | undefined, given: EventArgument): boolean | undefined {
  if (condition?.type === "parenthesized_expression") return truthOf(condition.children[0], given);
  if (condition?.type === "comparison_operator") return truthOfComparison(condition, given);
  if (condition?.type !== "boolean_operator") return undefined;
  const [left, right] = [condition.field("left"), condition.field("right")].map((side) => truthOf(side, given));
  const decisive = condition.field("operator")?.text === "or";
  return left === decisive || right === decisive ? decisive : left === right ? left : undefined;
}

function truthOfComparison(comparison: PyNode, { parameter, event }: EventArgument): boolean | undefined {
  const [left, right, ...chained] = comparison.children;
  if (left?.text !== parameter || !right || chained.length > 0) return undefined;
  const operator = comparison.source.text.slice(left.end, right.start).trim();
  const names = itemsOf(evaluate(right)).map(textOf);
  const operators = right.type === "string" ? ["==", "!="] : ["in", "not in"];
  if (names.includes(undefined) || !operators.includes(operator)) return undefined;
  return names.includes(event) === (operator === operators[0]);
}
