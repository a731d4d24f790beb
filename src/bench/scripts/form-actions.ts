import type { Node } from "@babel/types";
import { once } from "../../files/once.js";
import { isFunction, type FunctionNode } from "../../syntax/javascript/bindings.js";
import { placeInCall } from "../../syntax/javascript/expressions.js";
import { childrenOf, dottedName, isCall, isMember, keyOf, nodesOf, parentOf } from "../../syntax/javascript/parse.js";
import { ITERATORS } from "../../syntax/javascript/values.js";
import { settingsAt, type Setting } from "./form-settings.js";

export interface Reach {
  /** Whether it depends on more than the form having the field. */
  readonly isConditional: boolean;
  /** Whether it is in a callback or after an `await`, and so may run after later code. */
  readonly isDeferred: boolean;
}

/** A call, or an assignment that sets something on the form. */
interface Action extends Reach {
  readonly node: Node;
  readonly settings: readonly Setting[];
}

const LOOPS = [...ITERATORS, "each"];
/** The calls whose callbacks run by themselves, unlike a button's or a dialog's. */
const DEFERRING = [
  ...["then", "call", "after_ajax", "run_serially", "get_value", "with_doctype"],
  ...["setTimeout", "requestAnimationFrame"],
];
const SCHEMA_TESTS = ["fields_dict", "get_field", "has_field", "get_docfield"];

/** What a function does when it is called, in order. What it leaves for the user to set off is not among it. */
export const actionsIn = once((fn: FunctionNode): readonly Action[] => {
  const actions: Action[] = [];
  const visit = (node: Node, given: Reach): void => {
    let reach = isFunction(node) ? reachInto(node, given) : given;
    if (!reach) return;
    const settings = settingsAt(node);
    if (isCall(node) || settings.length > 0) actions.push({ ...reach, node, settings });
    for (const child of childrenOf(node)) {
      visit(child, isBranch(node, child) ? { ...reach, isConditional: true } : reach);
      if (node.type === "BlockStatement") reach = reachAfter(child, reach);
    }
  };
  visit(fn.body, { isConditional: false, isDeferred: false });
  return actions;
});

/** Undefined for a function that waits for the user, or that is only defined here. */
function reachInto(callback: Node, reach: Reach): Reach | undefined {
  const parent = parentOf(callback);
  const member = parent?.type === "ObjectProperty" ? parent : callback;
  const holder =
    keyOf(member) === "callback" ? parentOf(member) : parent?.type === "ArrayExpression" ? parent : callback;
  const callee = holder && placeInCall(holder)?.call.callee;
  const name = (callee && (keyOf(callee) ?? dottedName(callee))) ?? "";
  if (LOOPS.includes(name)) return reach;
  return DEFERRING.includes(name) ? { ...reach, isDeferred: true } : undefined;
}

function reachAfter(statement: Node, reach: Reach): Reach {
  if (isFunction(statement)) return reach;
  const types = nodesOf(statement, isFunction).map(({ type }) => type);
  const mayLeave = types.includes("ReturnStatement") && !("test" in statement && isSchemaTest(statement.test));
  return {
    isConditional: reach.isConditional || mayLeave,
    isDeferred: reach.isDeferred || types.includes("AwaitExpression"),
  };
}

function isBranch(node: Node, child: Node): boolean {
  if (node.type === "IfStatement" || node.type === "ConditionalExpression")
    return child !== node.test && !(child === node.consequent && isSchemaTest(node.test));
  if (node.type === "LogicalExpression") return child === node.right && !isSchemaTest(node.left);
  return node.type === "SwitchCase" || node.type === "CatchClause";
}

/** Whether a condition asks only that the form has some fields. */
function isSchemaTest(test: Node | null | undefined): boolean {
  if (test?.type === "LogicalExpression") return isSchemaTest(test.left) && isSchemaTest(test.right);
  if (test?.type === "UnaryExpression") return isSchemaTest(test.argument);
  return (isCall(test) || isMember(test)) && nodesOf(test).some((node) => SCHEMA_TESTS.includes(keyOf(node) ?? ""));
}
