import { isSet } from "../../bench/schemas/doctype.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { findEvent } from "../../framework/events.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { Attachment } from "./attachment.js";

export const submitHookNotSubmittable: Rule<Attachment> = {
  id: "submit-hook-not-submittable",
  level: "info",
  description:
    "A submit or cancel hook is on a DocType that is not submittable, so the desk never runs it. " +
    "Code can still submit such a document, as ledgers do.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def on_submit(self):
              self.add_comment("Info", "Planned")`,
    right: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def after_insert(self):
              self.add_comment("Info", "Planned")`,
  },

  *check({ offset, event, doctype, isShared }) {
    if (!doctype || doctype.isChild || doctype.isSubmittable || isShared || !findEvent(event)?.needsSubmittable) return;
    if (isSet(effectiveSchema(doctype).properties.is_submittable)) return;
    yield {
      offset,
      message: `${doctype.name} is not submittable, so ${event} runs only if code submits or cancels one.`,
      fix: "Use a save or delete hook, or make the DocType submittable.",
    };
  },
};
