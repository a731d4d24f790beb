import { once } from "../../../files/source.js";
import { assignedValue } from "../../../syntax/python/binders.js";
import { literalsOf } from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { eitherOf, type Guard } from "../owner.js";

/** What the conditions around a name, and the early exits before it, say of its `doctype`. */
export function guardsOn(name: PyNode): Guard[] {
  return guardsOfText(name, [`${name.text}.doctype`, `${name.text}.get("doctype")`]);
}

/** The same for a name that holds a DocType's name. */
export function guardsOnDocTypeName(name: PyNode): Guard[] {
  return guardsOfText(name, [name.text]);
}

function guardsOfText(place: PyNode, tested: readonly string[]): Guard[] {
  const guards: Guard[] = [];
  for (let node = place; node.parent && node.type !== "function_definition"; node = node.parent)
    for (const [condition, isTrue] of conditionsOver(node, node.parent))
      guards.push(...impliedBy(condition, isTrue, tested));
  return guards;
}

type Known = readonly [condition: PyNode | undefined, isTrue: boolean];

function conditionsOver(node: PyNode, parent: PyNode): Known[] {
  const failed = (branch: PyNode): Known => [branch.field("condition"), false];
  if (node.role === "consequence") return [[parent.field("condition"), true]];
  if (node.role === "alternative")
    return [parent, ...parent.children.filter((each) => each.role === "alternative" && each.end <= node.start)].map(
      failed,
    );
  if (parent.type === "boolean_operator" && node.role === "right")
    return [[parent.field("left"), parent.field("operator")?.text === "and"]];
  if (parent.type === "conditional_expression") {
    const [whenTrue, condition] = parent.children;
    return node === condition ? [] : [[condition, node === whenTrue]];
  }
  return parent.type === "block"
    ? exitsIn(parent)
        .filter(({ end }) => end <= node.start)
        .map(failed)
    : [];
}

/** The `if` statements of a block that test a DocType and leave the block. */
const exitsIn = once((block: PyNode): PyNode[] =>
  block.children.filter(
    (statement) =>
      statement.type === "if_statement" &&
      statement.field("condition")?.text.includes("doctype") &&
      /^(return|continue|raise)_statement$/.test(statement.field("consequence")?.children.at(-1)?.type ?? ""),
  ),
);

function impliedBy(condition: PyNode | undefined, isTrue: boolean, tested: readonly string[]): Guard[] {
  const [left, right] = condition?.children ?? [];
  switch (condition?.type) {
    case "parenthesized_expression":
      return impliedBy(left, isTrue, tested);
    case "not_operator":
      return impliedBy(left, !isTrue, tested);
    case "boolean_operator": {
      const first = impliedBy(left, isTrue, tested);
      const second = impliedBy(right, isTrue, tested);
      const bothHold = (condition.field("operator")?.text === "and") === isTrue;
      return bothHold ? [...first, ...second] : eitherOf(first, second);
    }
    case "comparison_operator": {
      const operator = condition.field("operators")?.type ?? "";
      const isAboutIt = left && right && tested.includes(left.text.replaceAll("'", '"'));
      const doctypes = isAboutIt && /^(==|!=|in|not in)$/.test(operator) && literalsOf(assignedValue(right));
      return doctypes ? [{ doctypes, isAmong: /^(==|in)$/.test(operator) === isTrue }] : [];
    }
    default:
      return [];
  }
}
