import { nameAmong } from "../../bench/python/classes.js";
import { findEvent, LOOK_ALIKES } from "../../framework/events.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { mayHaveHook } from "./ancestry.js";
import type { DocumentClass } from "./document-class.js";
import { superCallsOf } from "./super-calls.js";

export const superWithoutParent: Rule<DocumentClass> = {
  id: "super-without-parent",
  level: "error",
  description:
    "A hook is called on `super()`, and no base class has it. That raises AttributeError. " +
    "A call under `hasattr` or `try` is not reported.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              super().validate()
              self.stop_count = len(self.stops)`,
    right: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              self.stop_count = len(self.stops)`,
  },

  *check(owner) {
    const { app, definition, role, order, doctypeName } = owner;
    // A base may be mixed with other classes that have the hook.
    if (role === "base") return;
    for (const { node, name } of superCallsOf(owner)) {
      if (!(findEvent(name) ?? LOOK_ALIKES.has(name)) || mayHaveHook(order.slice(1), name)) continue;
      const where = nameAmong(app.bench, definition, order) + (role === "mixin" ? ` in ${doctypeName ?? ""}` : "");
      yield {
        offset: node.start,
        message: `No class above ${where} has ${name}, so this raises AttributeError.`,
        fix: "Remove the call: Document defines no hook.",
      };
    }
  },
};
