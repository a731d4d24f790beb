import { hooksOfBase } from "../../framework/events.js";
import { STANDARD_MODULES } from "../../syntax/python/identifiers.js";
import { findBinding, type Binding, type PyClass } from "../../syntax/python/outline.js";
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

/** Which implementations a call enters, in order, by way of `super()` and `Base.method(self)`. The rest are hidden. */
export function methodChain(
  bench: Bench,
  order: readonly Ancestor[],
  name: string,
): { running: Implementation[]; hidden: Implementation[] } {
  const all = implementationsOf(bench, order, name);
  const firstFrom = (index: number): Implementation | undefined =>
    all.find(({ owner }) => order.indexOf(owner) >= index);
  const indexOf = (expression: PyNode): number => {
    const found = resolveExpression(bench, expression);
    return order.findIndex((each) => each === found || each === found.name);
  };
  const reachedBy = (receiver: PyNode, owner: Ancestor): Implementation | undefined => {
    if (receiver.field("function")?.text !== "super")
      return indexOf(receiver) < 0 ? undefined : firstFrom(indexOf(receiver));
    const [given] = receiver.field("arguments")?.children ?? [];
    return firstFrom((given && indexOf(given) >= 0 ? indexOf(given) : order.indexOf(owner)) + 1);
  };

  const running = new Set<Implementation>();
  const enter = (implementation: Implementation | undefined): void => {
    if (!implementation || running.has(implementation)) return;
    running.add(implementation);
    const { owner, member } = implementation;
    if (typeof owner === "string" || !member) return;
    for (const receiver of receiversOf(owner, member, name, new Set())) enter(reachedBy(receiver, owner));
  };
  enter(all[0]);
  return { running: [...running], hidden: all.filter((each) => !running.has(each)) };
}

/** Each `x` in a call `x.name(…)` that a method makes, itself or through the other methods of its class. */
function receiversOf(owner: PyClass, method: Binding | undefined, name: string, seen: Set<Binding>): PyNode[] {
  if (!method || seen.has(method)) return [];
  seen.add(method);
  return method.node.findAll("call").flatMap((call) => {
    const callee = call.field("function");
    const [receiver, called = ""] = [callee?.field("object"), callee?.field("attribute")?.text];
    if (receiver?.text === "self") return receiversOf(owner, findBinding(owner.members, called), name, seen);
    return receiver && called === name ? [receiver] : [];
  });
}
