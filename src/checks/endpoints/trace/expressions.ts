import { MAY_GUARD } from "../../../framework/unsafe-calls.js";
import { importedPath } from "../../../references/python/imported.js";
import { literalOf } from "../../../syntax/python/expressions.js";
import { assignedValue } from "../../../syntax/python/flow.js";
import { isComprehension } from "../../../syntax/python/scope.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { evaluateCall } from "./calls.js";
import { evaluateComparison, isPinned } from "./comparisons.js";
import type { Scope } from "./scope.js";
import { joined, percentFormatted } from "./strings.js";
import { assign } from "./targets.js";
import { ANY, itemOf, memberOf, merged, textIn, UNKNOWN, type Value } from "./values.js";

export function evaluate(node: PyNode | undefined, scope: Scope): Value {
  if (!node || scope.trace.budget-- <= 0) return UNKNOWN;
  const value = evaluateAnew(node, scope);
  return value.sent?.length && isPinned(node) ? { ...value, sent: [] } : value;
}

/** Evaluates a condition, and gives its outcome where that is always the same. */
export function test(node: PyNode | undefined, scope: Scope): boolean | undefined {
  const value = evaluate(node, scope);
  scope.trace.validate(value.foundBy);
  scope.trace.noteUser([value]);
  return value.truth;
}

/** Gives a loop's variables their values. */
export function enterLoop(loop: PyNode, scope: Scope): void {
  const source = evaluate(loop.field("right"), scope);
  scope.trace.validate(source.foundBy);
  assign(loop.field("left"), itemOf(source), scope);
}

function evaluateAnew(node: PyNode, scope: Scope): Value {
  const all = (): Value[] => node.children.map((child) => evaluate(child, scope));
  switch (node.type) {
    case "identifier":
      return scope.variables.get(node.text) ?? evaluateGlobal(node, scope);
    case "attribute":
      return importedPath(node) === undefined ? evaluateMember(node, scope) : evaluateGlobal(node, scope);
    case "subscript":
      return evaluateMember(node, scope);
    case "call":
      return evaluateCall(node, scope);
    case "string":
    case "concatenated_string":
      return evaluateString(node, scope);
    case "list":
    case "tuple":
    case "set":
    case "expression_list":
      return { items: all() };
    case "dictionary":
      return { entries: new Map(node.children.map((pair) => entryOf(pair, scope))) };
    case "parenthesized_expression":
      return merged(all());
    case "assignment":
    case "named_expression":
    case "augmented_assignment":
      return evaluateAssignment(node, scope);
    case "conditional_expression": {
      const [whenTrue, condition, whenFalse] = node.children;
      const truth = test(condition, scope);
      const branches = truth === undefined ? [whenTrue, whenFalse] : [truth ? whenTrue : whenFalse];
      return merged(branches.map((branch) => evaluate(branch, scope)));
    }
    case "boolean_operator":
      return evaluateChoice(node, scope);
    case "not_operator": {
      const truth = test(node.children[0], scope);
      return { truth: truth === undefined ? undefined : !truth };
    }
    case "comparison_operator":
      return evaluateComparison(node, scope);
    case "binary_operator":
      return evaluateOperation(node, scope);
    case "true":
    case "false":
    case "none":
    case "integer":
      return { truth: !/^(False|None|0)$/.test(node.text) };
    default:
      if (isComprehension(node)) return evaluateComprehension(node, scope);
      scope.trace.handOver(all());
      return UNKNOWN;
  }
}

function evaluateGlobal(node: PyNode, scope: Scope): Value {
  const path = importedPath(node)?.replace(/^frappe\.local\./, "frappe.") ?? "";
  const [, isForm, key] = /^(frappe\.form_dict)(?:\.(\w+))?$/.exec(path) ?? [];
  if (isForm) {
    const form = { sent: [{ path: ["form_dict"], steps: [node] }], hasAttributes: true };
    return key ? memberOf(form, key) : form;
  }
  if (/^frappe\.(session|user)\b/.test(path)) return { isUser: true };
  if (MAY_GUARD.test(path)) scope.trace.mayBeGuarded = true;
  const constant = assignedValue(node);
  return constant.type === "string" ? { written: literalOf(constant) } : UNKNOWN;
}

function evaluateMember(node: PyNode, scope: Scope): Value {
  const { trace } = scope;
  const owner = evaluate(node.field("object") ?? node.field("value"), scope);
  const [attribute, index] = [node.field("attribute")?.text, node.field("subscript")];
  // Each raises where nothing is found.
  trace.validate([...(owner.foundBy ?? []), ...(evaluate(index, scope).sent ?? [])]);
  if (attribute && owner.sent?.length && !owner.hasAttributes) {
    // It expects a document, which no request can send: a hook's handler is often whitelisted out of habit.
    trace.validate(owner.sent);
    trace.mayBeGuarded = true;
    return UNKNOWN;
  }
  if (attribute === "name" && owner.document) return { sent: owner.document.namedBy };
  if (index?.type === "slice") return { items: owner.items };
  return owner.items?.[Number(index?.text)] ?? memberOf(owner, attribute ?? literalOf(index));
}

function evaluateString(node: PyNode, scope: Scope): Value {
  const literal = literalOf(node);
  if (literal !== undefined) return { written: literal, truth: literal !== "" };
  const parts = node.children.map((part): Value => {
    if (part.type === "string") return evaluateString(part, scope);
    if (part.type !== "interpolation") return part.type === "string_content" ? { written: part.text } : UNKNOWN;
    const value = evaluate(part.children[0], scope);
    // `!r` quotes it, and a format is for a number or a date.
    return part.children.length > 1 ? UNKNOWN : joined([value], part);
  });
  return joined(parts, node);
}

function entryOf(pair: PyNode, scope: Scope): [string, Value] {
  return [literalOf(pair.field("key")) ?? ANY, evaluate(pair.field("value") ?? pair, scope)];
}

function evaluateAssignment(node: PyNode, scope: Scope): Value {
  const isAugmented = node.type === "augmented_assignment";
  const value = isAugmented
    ? evaluateOperation(node, scope)
    : evaluate(node.field("right") ?? node.field("value"), scope);
  assign(node.field("left") ?? node.field("name"), value, scope);
  return value;
}

function evaluateChoice(node: PyNode, scope: Scope): Value {
  const isAnd = node.field("operator")?.text === "and";
  const left = evaluate(node.field("left"), scope);
  if (left.truth === !isAnd) return left;
  if (isAnd) scope.trace.handOver([{ foundBy: left.foundBy, isUser: left.isUser }]);
  const right = evaluate(node.field("right"), scope);
  if (left.truth === isAnd) return right;
  return isAnd ? { ...right, truth: right.truth === false ? false : undefined } : merged([left, right]);
}

function evaluateOperation(node: PyNode, scope: Scope): Value {
  const operator = node.field("operator")?.text.charAt(0);
  const [left, right] = [evaluate(node.field("left"), scope), evaluate(node.field("right"), scope)];
  if (operator === "%" && left.written !== undefined) return percentFormatted(left, right, node);
  if (operator === "+" && (left.items ?? right.items)) return { items: [itemOf(left), itemOf(right)] };
  const isText = [left, right].some((each) => each.written !== undefined);
  if (operator === "+" && isText) return joined([left, right], node);
  // Arithmetic raises on text.
  scope.trace.validate([left, right].flatMap(textIn));
  return UNKNOWN;
}

function evaluateComprehension(node: PyNode, scope: Scope): Value {
  const outer = scope.variables;
  scope.variables = new Map(outer);
  for (const clause of node.children)
    if (clause.type === "for_in_clause") enterLoop(clause, scope);
    else if (clause.type === "if_clause") test(clause.children[0], scope);
  const item = evaluate(node.field("body"), scope);
  scope.variables = outer;
  return { items: [item] };
}
