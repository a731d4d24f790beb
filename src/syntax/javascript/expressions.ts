import type { Node } from "@babel/types";
import { constantOf } from "./bindings.js";
import { memberOf } from "./members.js";
import { isCall, parentOf, stringOf, type Call } from "./parse.js";

/** The string that a node is, or that it is a constant for. */
export function textOf(node: Node | null | undefined): string | undefined {
  return node ? stringOf(constantOf(node)) : undefined;
}

/** The value of a key, where the node is an object literal. */
export function entryOf(object: Node | undefined, key: string): Node | undefined {
  const entry = object?.type === "ObjectExpression" ? memberOf(object, key) : undefined;
  return entry?.type === "ObjectProperty" ? entry.value : undefined;
}

/** The call that a node is an argument of, and its position. */
export function placeInCall(node: Node): { call: Call; position: number } | undefined {
  const call = parentOf(node);
  const position = isCall(call) ? call.arguments.findIndex((argument) => argument === node) : -1;
  return isCall(call) && position >= 0 ? { call, position } : undefined;
}
