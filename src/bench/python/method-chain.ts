import { LIMITS } from "../../files/limits.js";
import { hooksOfBase } from "../../framework/events.js";
import { assignedValue } from "../../syntax/python/flow.js";
import { argumentsOf, calleeOf, literalOf } from "../../syntax/python/expressions.js";
import { STANDARD_MODULES } from "../../syntax/python/identifiers.js";
import { findBinding, type Binding } from "../../syntax/python/outline.js";
import { positionalNames } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { Bench } from "../bench.js";
import type { Ancestor } from "./classes.js";
import { resolveExpression } from "./names.js";

/** One class's version of a method. */
export interface Implementation {
  readonly owner: Ancestor;
  /** Undefined in one of Frappe's base classes whose source is not at hand. */
  readonly member: Binding | undefined;
}

/** The classes of a resolution order that define a method, in that order. */
export function implementationsOf(bench: Bench, order: readonly Ancestor[], name: string): Implementation[] {
  return order.flatMap((owner) => {
    const member = typeof owner === "string" ? undefined : findBinding(owner.members, name);
    const isKnown = typeof owner === "string" && hooksOfBase(owner, bench.version)?.includes(name);
    return member || isKnown ? [{ owner, member }] : [];
  });
}

/** The classes of a resolution order that may define any hook, because they cannot be read. */
export function unseenClasses(bench: Bench, order: readonly Ancestor[]): string[] {
  return order
    .filter((each) => typeof each === "string")
    .filter((path) => !hooksOfBase(path, bench.version) && !STANDARD_MODULES.has(path.replace(/\..*/, "")));
}

export function isSuperCall(node: PyNode | undefined): boolean {
  return calleeOf(node) === "super";
}

/**
 * The classes that a `super(…)` searches: those after the class that it names, or else after the one that it stands
 * in. Undefined where that class is not in the order.
 */
export function searchedBySuper(bench: Bench, order: readonly Ancestor[], call: PyNode): Ancestor[] | undefined {
  const [given] = argumentsOf(call);
  const named = given ? positionOf(bench, order, given) : -1;
  const own = call.closest("class_definition");
  const at = named < 0 ? order.findIndex((each) => typeof each !== "string" && each.node === own) : named;
  return at < 0 ? undefined : order.slice(at + 1);
}

/** Which implementations a call enters, in order, by way of `super()` and `Base.method(self)`. The rest are hidden. */
export function methodChain(
  bench: Bench,
  order: readonly Ancestor[],
  name: string,
): { running: Implementation[]; hidden: Implementation[] } {
  const all = implementationsOf(bench, order, name);
  const running = new Set<Implementation>();
  const seen = new Set<PyNode>();

  function enter(implementation: Implementation | undefined): void {
    if (!implementation || running.has(implementation)) return;
    running.add(implementation);
    const definition = implementation.member?.node;
    if (definition && running.size < all.length) search(definition, positionalNames(definition)[0], implementation, 0);
  }

  /** Helpers are read only while the next implementation is not reached, as they may lie in many files. */
  function search(definition: PyNode, self: string | undefined, from: Implementation, depth: number): void {
    if (seen.has(definition) || depth >= LIMITS.chain) return;
    seen.add(definition);
    const above = order.slice(order.indexOf(from.owner) + 1);
    for (const receiver of receiversIn(definition, name)) {
      const searched = searchedBy(bench, order, receiver, self, above);
      enter(all.find(({ owner }) => searched.includes(owner)));
    }
    const next = all[all.indexOf(from) + 1];
    for (const call of definition.findAll("call")) {
      if (!next || running.has(next)) return;
      const helper = self === undefined ? undefined : helperCalled(bench, order, call, self);
      const direct = helper && all.find(({ member }) => member?.node === helper.node);
      if (direct) enter(direct);
      else if (helper && bench.appHolding(helper.node.path) === bench.appHolding(definition.path))
        search(helper.node, helper.self, from, depth + 1);
    }
  }

  enter(all[0]);
  return { running: [...running], hidden: all.filter((each) => !running.has(each)) };
}

/** The name that a function has for a variable which a call passes to it. */
export function parameterGiven(definition: PyNode, call: PyNode, variable: string): string | undefined {
  const given = argumentsOf(call);
  const keyword = given.find((each) => each.field("value")?.text === variable)?.field("name")?.text;
  return keyword ?? positionalNames(definition)[given.findIndex(({ text }) => text === variable)];
}

/** Whether a call has a variable among its arguments. */
export function passes(call: PyNode, name: string | undefined): boolean {
  return argumentsOf(call).some((each) => (each.field("value") ?? each).text === name);
}

/** Each `x` in `x.name` and in `getattr(x, "name")`. */
function receiversIn(definition: PyNode, name: string): PyNode[] {
  if (!definition.text.includes(name)) return [];
  const dotted = definition.findAll("attribute").filter((each) => each.field("attribute")?.text === name);
  const lookups = definition.findAll("call").filter((call) => calleeOf(call) === "getattr");
  return [
    ...dotted.flatMap((each) => each.field("object") ?? []),
    ...lookups.map(argumentsOf).flatMap(([owner, key]) => (owner && literalOf(key) === name ? [owner] : [])),
  ];
}

/** Where Python looks for a method of the receiver. A class that cannot be told is taken for one of those `above`. */
function searchedBy(
  bench: Bench,
  order: readonly Ancestor[],
  receiver: PyNode,
  self: string | undefined,
  above: readonly Ancestor[],
): readonly Ancestor[] {
  const value = assignedValue(receiver);
  if (isSuperCall(value)) return searchedBySuper(bench, order, value) ?? above;
  const call = receiver.parent?.role === "function" ? receiver.parent.parent : undefined;
  if (!call || receiver.text === self || !passes(call, self)) return [];
  const at = positionOf(bench, order, receiver);
  return at >= 0 ? order.slice(at) : resolveExpression(bench, receiver).kind === "unknown" ? above : [];
}

function positionOf(bench: Bench, order: readonly Ancestor[], expression: PyNode): number {
  const found = resolveExpression(bench, expression);
  return order.findIndex((each) => each === found || each === found.name);
}

/** The method of the document, or the function that is given the document, which a call runs. */
function helperCalled(
  bench: Bench,
  order: readonly Ancestor[],
  call: PyNode,
  self: string,
): { node: PyNode; self: string | undefined } | undefined {
  const callee = call.field("function");
  if (callee?.field("object")?.text === self) {
    const method = implementationsOf(bench, order, callee.field("attribute")?.text ?? "")[0]?.member;
    return method?.kind === "function" ? { node: method.node, self: positionalNames(method.node)[0] } : undefined;
  }
  const isGiven = callee && passes(call, self) && !calleeOf(call).startsWith("frappe.");
  const found = isGiven ? resolveExpression(bench, callee) : undefined;
  return found?.kind === "function" ? { node: found.node, self: parameterGiven(found.node, call, self) } : undefined;
}
