import { conditionsAt } from "../../../syntax/python/conditions.js";
import { leavesBlock } from "../../../syntax/python/flow.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import type { Scope } from "./scope.js";
import { inputsIn, textIn, UNKNOWN, type Value } from "./values.js";

const CONSTANT = /^(string|integer|float|true|false|none|list|tuple|set)$/;

/** Notes what a comparison may establish about an input, or about the caller. */
export function evaluateComparison(node: PyNode, scope: Scope): Value {
  const { trace } = scope;
  const operands = node.children;
  const values = operands.map((operand) => scope.evaluate(operand));
  const [left = UNKNOWN, right = UNKNOWN] = values;
  const operator = operatorOf(node);
  trace.noteUser(values);
  for (const { foundBy } of values) trace.validate(foundBy);
  const isSent = values.map((value) => textIn(value).length > 0);
  const isWithUnknown = isSent.includes(true) && operands.some(({ type }, at) => !isSent[at] && !CONSTANT.test(type));
  if (/^(==|!=)$/.test(operator)) {
    // The other side may be something that only the right person knows.
    if (isWithUnknown) trace.mayBeGuarded = true;
    if (isWithUnknown || refusesOthers(node) || replacesOthers(node)) trace.validate(inputsIn(...values));
    if (left.truth === undefined || right.truth === undefined) return UNKNOWN;
    if (left.written === undefined || right.written === undefined) return UNKNOWN;
    return { truth: (left.written === right.written) === (operator === "==") };
  }
  if (operator.endsWith("in")) {
    trace.validate(textIn(left));
    // A search for a character that would do harm.
    if (left.written === undefined || /['";]/.test(left.written)) trace.validate(right.embedded);
    if (/['";]/.test(left.written ?? "")) trace.validate(right.sent);
  } else if (/[<>]/.test(operator) && isSent.includes(false)) trace.validate(inputsIn(...values));
  return UNKNOWN;
}

/** Whether the tests around an expression say that it equals something else. */
export function isPinned(node: PyNode): boolean {
  return conditionsAt(node).some(({ test, isTrue }) =>
    [test, ...test.findAll("comparison_operator")].some((each) => {
      if (each.type !== "comparison_operator" || !each.children.some(({ text }) => text === node.text)) return false;
      const isNegated = each.closest("not_operator") !== undefined;
      return operatorOf(each) === (isTrue === isNegated ? "!=" : "==");
    }),
  );
}

function operatorOf({ source, children: [left, right] }: PyNode): string {
  return source.text.slice(left?.end, right?.start).replace(/[\s\\]/g, "");
}

/** Whether a comparison is asserted, or is in a chain of tests whose `else` leaves. */
function refusesOthers(comparison: PyNode): boolean {
  const statement = comparison.closest("if_statement", "assert_statement", "block");
  const otherwise = statement?.children.find(({ type }) => type === "else_clause");
  return statement?.type === "assert_statement" || leavesBlock(otherwise?.field("body")?.children.at(-1));
}

/** Whether a branch of the `if` gives what is compared another value, as in `if order != "asc": order = "desc"`. */
function replacesOthers(comparison: PyNode): boolean {
  const statement = comparison.closest("if_statement", "block");
  if (statement?.type !== "if_statement") return false;
  const names = comparison.findAll("identifier").map(({ text }) => text);
  const isForOthers = (each: PyNode): boolean =>
    operatorOf(comparison) === "!=" || each.parent?.parent?.parent?.type === "else_clause";
  return statement
    .findAll("assignment")
    .some((each) => names.includes(each.field("left")?.text ?? "") && isForOthers(each));
}
