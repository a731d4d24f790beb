import type { Identifier, Node } from "@babel/types";
import { once } from "../../files/once.js";
import { bindingOf, isFunction, usesOf } from "./bindings.js";
import { holds, rangeOf } from "./conditions.js";
import { endOf, isCall, isMember, keyOf, parentOf, startOf, type Member } from "./parse.js";

/** The places where a variable may have been given the value that it has at one use. None for a global. */
export function writesReaching(use: Identifier): readonly Identifier[] {
  const binding = bindingOf(use);
  const writes = binding ? writesOf(binding) : [];
  if (writes.length < 2) return writes;
  const before = writes.filter((write) => endOf(writerOf(write)) <= startOf(use));
  const last = before.findLastIndex((write) => alwaysPrecedes(write, use));
  // A function may run at any later time, and so after what other functions write.
  const from = before[last];
  const isDeferred = !from || functionAround(from) !== functionAround(use);
  const others = isDeferred ? writes.filter((write) => !from || functionAround(write) !== functionAround(from)) : [];
  return [...new Set([...before.slice(Math.max(last, 0)), ...others])];
}

/** What `push` and `unshift` add to the array that a variable holds. */
export function pushedTo(variable: Identifier): Node[] {
  return membersUsed(variable).flatMap((member) => {
    const call = parentOf(member);
    return isCall(call) && ["push", "unshift"].includes(keyOf(member) ?? "") ? call.arguments : [];
  });
}

/** The members that are assigned to the object that a variable holds. */
export function assignedTo(variable: Identifier): { target: Member; value: Node }[] {
  return membersUsed(variable).flatMap((target) => {
    const value = assignedValue(target);
    return value ? [{ target, value }] : [];
  });
}

/** The right side, where a node is the left side of a plain assignment. */
export function assignedValue(target: Node): Node | undefined {
  const parent = parentOf(target);
  return parent?.type === "AssignmentExpression" && parent.operator === "=" && parent.left === target
    ? parent.right
    : undefined;
}

export function functionAround(node: Node): Node | undefined {
  let above = parentOf(node);
  while (above && !isFunction(above)) above = parentOf(above);
  return above;
}

function membersUsed(variable: Identifier): Member[] {
  const writes = writesReaching(variable);
  return usesOf(bindingOf(variable) ?? variable).flatMap((use) => {
    const member = parentOf(use);
    const isOfIt = isMember(member) && member.object === use;
    return isOfIt && writesReaching(use).some((write) => writes.includes(write)) ? [member] : [];
  });
}

const writesOf = once((binding: Identifier): readonly Identifier[] =>
  [binding, ...usesOf(binding).filter((use) => writerOf(use) !== use)].sort((a, b) => startOf(a) - startOf(b)),
);

/** The declarator or assignment that writes a name; else the name itself. */
function writerOf(name: Node): Node {
  let target = name;
  for (let parent = parentOf(target); parent; target = parent, parent = parentOf(target)) {
    if (parent.type === "VariableDeclarator") return parent.id === target ? parent : name;
    if (parent.type === "AssignmentExpression") return parent.left === target ? parent : name;
    if (parent.type === "ForOfStatement") return parent.left === target ? parent.right : name;
    const isInPattern = parent.type === "ObjectProperty" ? parent.value === target : parent.type.endsWith("Pattern");
    if (!isInPattern || (parent.type === "AssignmentPattern" && parent.right === target)) break;
  }
  return name;
}

function alwaysPrecedes(write: Node, use: Node): boolean {
  const writer = writerOf(write);
  if (writer === write) return true;
  const statement = parentOf(writer);
  if (statement?.type === "ForOfStatement") return holds(rangeOf(statement), use);
  const isStatement = statement?.type === "ExpressionStatement" || statement?.type === "VariableDeclaration";
  const block = isStatement ? parentOf(statement) : undefined;
  return block !== undefined && block.type !== "IfStatement" && holds(rangeOf(block), use);
}
