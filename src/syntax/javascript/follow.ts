import type { Node } from "@babel/types";
import { LIMITS } from "../../files/limits.js";
import { once, onceEach } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { bindingOf, constantOf, isFunction, type FunctionNode } from "./bindings.js";
import { allNodesIn, isMember, keyOf, parentOf } from "./parse.js";

/** A value that the file makes, or the dotted path of a global that it does not. */
type Value = Node | string | undefined;

interface Member {
  readonly holder: Node;
  readonly value: Node;
}

/** The function of this file that an expression stands for: itself, one that it names, or a member such as `this.helper`. */
export function functionBehind(source: Source, expression: Node): FunctionNode | undefined {
  const value = valueOf(source, expression);
  return typeof value === "object" && isFunction(value) ? value : undefined;
}

let depth = 0;

const valueOf = onceEach(
  (source: Source, node: Node): Value => {
    try {
      return ++depth > LIMITS.chain ? undefined : resolve(source, constantOf(node));
    } finally {
      depth--;
    }
  },
  () => undefined,
);

function resolve(source: Source, node: Node): Value {
  if (node.type === "Identifier") return bindingOf(node) ?? node.name;
  if (node.type === "ThisExpression") return thisAt(source, node);
  if (node.type === "NewExpression") return valueOf(source, node.callee);
  if (!isMember(node)) return node;
  const [owner, key] = [valueOf(source, node.object), keyOf(node)];
  if (owner === undefined || key === undefined) return undefined;
  const member = membersIn(source)
    .get(key)
    ?.findLast(({ holder }) => valueOf(source, holder) === owner);
  const value = member && valueOf(source, member.value);
  // As in `ns.helpers = ns.helpers || {}`.
  const isMade = value !== undefined && (typeof value === "string" || value.type !== "LogicalExpression");
  return isMade || typeof owner !== "string" ? value : `${owner}.${key}`;
}

/** The object or class that has the function as a member. */
function thisAt(source: Source, node: Node): Value {
  let method = parentOf(node);
  while (method && (!isFunction(method) || method.type === "ArrowFunctionExpression")) method = parentOf(method);
  const parent = method && parentOf(method);
  const member = method && parent && (memberAt(method) ?? memberAt(parent));
  return member && valueOf(source, member.holder);
}

function memberAt(node: Node): Member | undefined {
  const parent = parentOf(node);
  if (node.type === "AssignmentExpression")
    return isMember(node.left) ? { holder: node.left.object, value: node.right } : undefined;
  if (parent?.type === "ClassBody") return { holder: parentOf(parent) ?? parent, value: node };
  if (parent?.type !== "ObjectExpression") return undefined;
  return { holder: parent, value: node.type === "ObjectProperty" ? node.value : node };
}

/** What the file puts in any object, by the member's name. */
const membersIn = once((source: Source): ReadonlyMap<string, Member[]> => {
  const members = new Map<string, Member[]>();
  for (const node of allNodesIn(source)) {
    const member = memberAt(node);
    const name = member && keyOf(node.type === "AssignmentExpression" ? node.left : node);
    if (member && name !== undefined && !members.get(name)?.push(member)) members.set(name, [member]);
  }
  return members;
});
