import type { Bench } from "../../bench/bench.js";
import { pathOfClass, type Ancestor } from "../../bench/python/classes.js";
import { hooksOfBase } from "../../framework/events.js";
import { findBinding, type Binding, type PyClass } from "../../syntax/python/outline.js";

/** Whether the hooks of a class can be told: it can be read, or it is one of Frappe's bases. */
export function isKnownAncestor(ancestor: Ancestor): boolean {
  return typeof ancestor !== "string" || hooksOfBase(ancestor, 16) !== undefined;
}

/** `Document` and what lies above it, whose methods are no app's own. */
export function isFrappeBase(bench: Bench, ancestor: Ancestor): boolean {
  const path = pathOfClass(bench, ancestor);
  return path.startsWith("frappe.model.") || hooksOfBase(path, bench.version) !== undefined;
}

/** Whether one of the classes may have a hook. Frappe adds hooks to its bases in minor releases too. */
export function mayHaveHook(order: readonly Ancestor[], name: string): boolean {
  return order.some((each) =>
    typeof each === "string" ? (hooksOfBase(each, 16)?.includes(name) ?? true) : findBinding(each.members, name),
  );
}

/** What Python finds under a name, among the classes that can be read. */
export function memberIn(order: readonly Ancestor[], name: string): { owner: PyClass; member: Binding } | undefined {
  for (const owner of order.filter((ancestor) => typeof ancestor !== "string")) {
    const member = findBinding(owner.members, name);
    if (member) return { owner, member };
  }
  return undefined;
}
