import type { Node } from "@babel/types";
import { once } from "../../../files/source.js";
import { constantOf } from "../../../syntax/javascript/bindings.js";
import { textOf } from "../../../syntax/javascript/expressions.js";
import { dottedName, endOf, isCall, isMember, keyOf, parentOf, startOf } from "../../../syntax/javascript/parse.js";
import { eitherOf, type Guard } from "../owner.js";

/** What the conditions around a form or a document, and the early returns before it, say of its `doctype`. */
export function guardsOn(value: Node): Guard[] {
  const subject = subjectOf(value);
  const guards: Guard[] = [];
  for (let node = value, parent = parentOf(node); subject && parent; node = parent, parent = parentOf(node))
    for (const [condition, isTrue] of conditionsOver(node, parent))
      guards.push(...impliedBy(condition, isTrue, subject));
  return guards;
}

/** The same for every spelling of the open form and its document. */
function subjectOf(node: Node): string | undefined {
  return dottedName(node)?.replace(/^((this|me)\.)?(cur_)?frm(\.doc)?$|^doc$/, "frm");
}

function conditionsOver(node: Node, parent: Node): (readonly [condition: Node, isTrue: boolean])[] {
  if (parent.type === "IfStatement" || parent.type === "ConditionalExpression")
    return node === parent.test ? [] : [[parent.test, node === parent.consequent]];
  if (parent.type === "LogicalExpression" && node === parent.right && parent.operator !== "??")
    return [[parent.left, parent.operator === "&&"]];
  const exits = parent.type === "BlockStatement" ? exitsIn(parent) : [];
  return exits.filter((exit) => endOf(exit) <= startOf(node)).map(({ test }) => [test, false]);
}

const exitsIn = once((block: Extract<Node, { type: "BlockStatement" }>) =>
  block.body
    .filter((statement) => statement.type === "IfStatement")
    .filter(
      ({ consequent }) =>
        (consequent.type === "BlockStatement" ? consequent.body.at(-1) : consequent)?.type === "ReturnStatement",
    ),
);

function impliedBy(condition: Node, isTrue: boolean, subject: string): Guard[] {
  if (condition.type === "UnaryExpression" && condition.operator === "!")
    return impliedBy(condition.argument, !isTrue, subject);
  if (condition.type === "LogicalExpression") {
    const first = impliedBy(condition.left, isTrue, subject);
    const second = impliedBy(condition.right, isTrue, subject);
    const bothHold = (condition.operator === "&&") === isTrue;
    return bothHold ? [...first, ...second] : eitherOf(first, second);
  }
  const { tested, against, isEqual = true } = comparisonIn(condition);
  if (!isMember(tested) || keyOf(tested) !== "doctype" || subjectOf(tested.object) !== subject || !against) return [];
  const value = constantOf(against);
  const doctypes = (value.type === "ArrayExpression" ? value.elements : [value]).map(textOf);
  return doctypes.every((name) => name !== undefined) ? [{ doctypes, isAmong: isEqual === isTrue }] : [];
}

function comparisonIn(node: Node): { tested?: Node; against?: Node; isEqual?: boolean } {
  if (node.type === "BinaryExpression" && /^[!=]==?$/.test(node.operator))
    return { tested: node.left, against: node.right, isEqual: node.operator.startsWith("=") };
  if (!isCall(node)) return {};
  const [first, second] = node.arguments;
  if (dottedName(node.callee) === "in_list") return { tested: second, against: first };
  return isMember(node.callee) && keyOf(node.callee) === "includes"
    ? { tested: first, against: node.callee.object }
    : {};
}
