import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { HookBody } from "./hook-body.js";
import { methodCalled, stepsInFile, whereIs } from "./steps.js";

/** A save from `after_insert` or `on_submit` takes another path, and ends. */
const RUN_AGAIN_BY_SAVE = [
  "before_insert",
  "before_validate",
  "validate",
  "before_save",
  "before_submit",
  "before_cancel",
  "before_update_after_submit",
  "on_update",
  "on_update_after_submit",
  "on_change",
];

export const saveInHook: Rule<HookBody> = {
  id: "save-in-hook",
  level: "error",
  description:
    "A hook saves its own document, which runs the hook again without end. In `on_cancel` the save is refused. " +
    "Under a condition it is info, and in `after_insert` and `on_submit` it is allowed.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def on_update(self):
              self.stop_count = len(self.stops)
              self.save()`,
    right: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              self.stop_count = len(self.stops)`,
  },

  *check(hook) {
    const { name, afterWrite } = hook.event;
    if (name !== "on_cancel" && !RUN_AGAIN_BY_SAVE.includes(name)) return;
    const steps = stepsInFile(hook);
    for (const [index, step] of steps.entries()) {
      if (methodCalled(step) !== "save" || step.helper) continue;
      const isDiverted = steps
        .slice(0, index)
        .some(({ node }) => /^\w+\.(flags\.ignore_validate|docstatus)\s*=/.test(node.text));
      const isCertain = step.isCertain && !isDiverted && hook.definition.decorators.length === 0;
      const recursion = isCertain ? "without end" : "unless its condition is false the second time";
      const effect =
        name === "on_cancel" ? "Frappe refuses to save a cancelled document" : `That runs ${name} again, ${recursion}`;
      yield {
        offset: step.node.start,
        level: isCertain ? "error" : "info",
        message: `${whereIs(hook, step)} saves its own document. ${effect}.`,
        fix: afterWrite
          ? "Set the fields before the write, or use db_set."
          : "Remove the save: the document is about to be written.",
      };
    }
  },
};
