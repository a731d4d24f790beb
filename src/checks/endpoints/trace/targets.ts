import { WORKFLOW_FIELD } from "../../../framework/form-events.js";
import { literalOf } from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import type { Scope } from "./scope.js";
import { ANY, itemOf, memberOf, type Value } from "./values.js";

/** Gives a value to what is left of an `=`, or to a loop's variables. */
export function assign(target: PyNode | undefined, value: Value, scope: Scope): void {
  if (!target) return;
  if (target.type === "identifier") scope.variables.set(target.text, value);
  else if (target.type === "attribute" || target.type === "subscript") store(target, value, scope);
  else {
    // Unpacking what was not found raises.
    scope.trace.validate(value.foundBy);
    const parts = target.children;
    const items = value.items?.length === parts.length ? value.items : undefined;
    for (const [position, part] of parts.entries()) assign(part, items?.[position] ?? itemOf(value), scope);
  }
}

function store(target: PyNode, value: Value, scope: Scope): void {
  const owner = target.field("object") ?? target.field("value");
  const key = target.field("attribute")?.text ?? literalOf(target.field("subscript")) ?? ANY;
  if (key === "ignore_permissions" && owner?.field("attribute")?.text === "flags") {
    const { document } = scope.evaluate(owner.field("object"));
    if (document) document.ignoresPermissions = value.truth === true;
    return;
  }
  const container = scope.evaluate(owner);
  // What the caller sent under that key is gone.
  scope.trace.validate(memberOf({ sent: container.sent }, key).sent);
  container.entries?.set(key, value);
  // Saving validates links, dates and options.
  if (container.document) scope.trace.validate(value.sent);
  if (container.document && key === WORKFLOW_FIELD) scope.trace.mayBeGuarded = true;
  // It is not followed from here, and may be tested later.
  if (value.isUser && owner?.text === "self") scope.trace.mayBeGuarded = true;
}
