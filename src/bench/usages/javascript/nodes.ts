import type { Node } from "@babel/types";
import { once, type Source } from "../../../files/source.js";
import { JAVASCRIPT_FUNCTIONS, type Signature } from "../../../framework/field-arguments.js";
import { constantOf } from "../../../syntax/javascript/bindings.js";
import { dottedName, keyOf, nodesOf, parentOf, parseJavaScript, stringOf } from "../../../syntax/javascript/parse.js";
import { groupBy } from "../../group.js";
import type { Search } from "../search.js";

/** A search, within one script. */
export interface Script {
  readonly search: Search;
  readonly source: Source;
}

export type Call = Extract<Node, { type: "CallExpression" | "OptionalCallExpression" }>;
export type Member = Extract<Node, { type: "MemberExpression" | "OptionalMemberExpression" }>;

export function isCall(node: Node | null | undefined): node is Call {
  return node?.type === "CallExpression" || node?.type === "OptionalCallExpression";
}

export function isMember(node: Node | null | undefined): node is Member {
  return node?.type === "MemberExpression" || node?.type === "OptionalMemberExpression";
}

/** The string that a node is, or that it is a constant for. */
export function textOf(node: Node | null | undefined): string | undefined {
  return node ? stringOf(constantOf(node)) : undefined;
}

export function entryOf(object: Node | undefined, key: string): Node | undefined {
  const entry = object?.type === "ObjectExpression" ? object.properties.find((each) => keyOf(each) === key) : undefined;
  return entry?.type === "ObjectProperty" ? entry.value : undefined;
}

/** The call that a node is an argument of, and its position. */
export function placeInCall(node: Node): { call: Call; position: number } | undefined {
  const call = parentOf(node);
  const position = isCall(call) ? call.arguments.findIndex((argument) => argument === node) : -1;
  return isCall(call) && position >= 0 ? { call, position } : undefined;
}

export function signatureOf(call: Call): Signature | undefined {
  const callee = dottedName(call.callee);
  return callee?.startsWith("frappe.") ? JAVASCRIPT_FUNCTIONS.get(callee.slice("frappe.".length)) : undefined;
}

export function argumentFor(call: Call, { parameters }: Signature, parameter: string): Node | undefined {
  return call.arguments[parameters.indexOf(parameter)];
}

/** A script's calls, by the last part of the name that is called. */
export const callsIn = once((source: Source): ReadonlyMap<string | undefined, Call[]> =>
  groupBy(nodesOf(parseJavaScript(source).program).filter(isCall), ({ callee }) =>
    callee.type === "Identifier" ? callee.name : keyOf(callee),
  ),
);
