import { whyCallFails } from "../../syntax/python/call-fit.js";
import { positionalNames } from "../../syntax/python/scope.js";
import { isCalledAsWritten } from "../hooks/hooked-function.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { HookBody } from "./hook-body.js";

export const methodSignature: Rule<HookBody> = {
  id: "method-signature",
  level: "error",
  description: "A controller's hook cannot take what Frappe passes, so the event fails with a TypeError.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self, method):
              self.stop_count = len(self.stops)`,
    right: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              self.stop_count = len(self.stops)`,
  },

  *check({ owner, definition, event, doctype }) {
    if (!owner || !isCalledAsWritten(definition)) return;
    // Frappe does not come to it there, and the parent may call it in its own way.
    if (doctype?.isChild && !event.onRows) return;
    const { name, parameters, byKeyword, isRare } = event;
    const misfit = whyCallFails(definition.node, byKeyword ? 1 : parameters.length + 1, byKeyword ? parameters : []);
    if (!misfit) return;
    const self = positionalNames(definition.node)[0] ?? "self";
    yield {
      offset: definition.node.start,
      // A rare event may never come, and a subclass may call a base's method in its own way.
      level: (isRare && !byKeyword) || owner.role === "base" ? "warning" : "error",
      message: `Frappe calls ${name}(${parameters.join(", ")}) on the document, which raises TypeError: ${misfit}.`,
      fix: `Write def ${name}(${[self, ...parameters].join(", ")}).`,
    };
  },
};
