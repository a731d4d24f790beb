import type { Node, ObjectExpression, ObjectMember } from "@babel/types";
import { isFunction, type FunctionNode } from "./bindings.js";
import { keyOf } from "./parse.js";

/** An object's member by name. Of two with one name, JavaScript keeps the last. */
export function memberOf(object: ObjectExpression, name: string): ObjectMember | undefined {
  return object.properties.filter((each) => each.type !== "SpreadElement").findLast((each) => keyOf(each) === name);
}

/** The function that a node is, or that it holds as an object's member. */
export function functionOf(node: Node): FunctionNode | undefined {
  const value = node.type === "ObjectProperty" ? node.value : node;
  return isFunction(value) ? value : undefined;
}
