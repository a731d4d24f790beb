import { findEvent, LOOK_ALIKES } from "../../framework/events.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { Rule } from "../rule.js";
import { definerOf, isKnownAncestor } from "./ancestry.js";
import { methodsOf, type DocumentClass } from "./document-class.js";

export const superWithoutParent: Rule<DocumentClass> = {
  id: "super-without-parent",
  level: "error",
  description:
    "`super().validate()`, or another hook, is called where no base class has it. `Document` defines no hook, so " +
    "the call raises AttributeError. A call under `hasattr` or `try` is not reported.",

  *check({ app, definition, role, order, doctypeName }) {
    const above = order.slice(1);
    // A base may be mixed with other classes that have the hook.
    if (role === "base" || !above.every(isKnownAncestor)) return;
    for (const { node } of methodsOf(definition).filter((method) => method.node.text.includes("super("))) {
      for (const call of node.findAll("call", ({ type }) => type === "class_definition")) {
        const [, from, name = ""] =
          /^super\(\s*(\w*)[^()]*\)\s*\.(\w+)$/.exec(call.field("function")?.text ?? "") ?? [];
        const isHook = findEvent(name) !== undefined || LOOK_ALIKES.has(name);
        if (!isHook || (from && from !== definition.name) || isGuarded(call, node) || definerOf(app.bench, above, name))
          continue;
        yield {
          offset: call.start,
          message: `No class above ${definition.name}${role === "mixin" ? ` in ${doctypeName ?? ""}` : ""} has ${name}, so this raises AttributeError.`,
          fix: "Remove the call: Document defines no hook.",
        };
      }
    }
  },
};

function isGuarded(call: PyNode, method: PyNode): boolean {
  const handlers = call.closest("try_statement")?.children.filter(({ type }) => type === "except_clause") ?? [];
  const isCaught = handlers.some(({ text }) => /^except\s*:|^[^:]*\b(AttributeError|Exception)\b/.test(text));
  return isCaught || /\b(hasattr|getattr|suppress)\(/.test(method.source.text.slice(method.start, call.start));
}
