import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { HookBody } from "./hook-body.js";
import { methodCalled, stepsInFile, whereIs } from "./steps.js";

export const dbSetInChangeHook: Rule<HookBody> = {
  id: "db-set-in-change-hook",
  level: "error",
  description: "`on_change` or `before_change` always calls `db_set`, which runs both of them again, without end.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def on_change(self):
              self.db_set("stop_count", len(self.stops))`,
    right: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def on_change(self):
              if self.stop_count != len(self.stops):
                  self.db_set("stop_count", len(self.stops))`,
  },

  *check(hook) {
    const { name } = hook.event;
    if ((name !== "on_change" && name !== "before_change") || hook.definition.decorators.length > 0) return;
    for (const step of stepsInFile(hook)) {
      if (!step.isCertain || step.helper || methodCalled(step) !== "db_set") continue;
      yield {
        offset: step.node.start,
        message: `${whereIs(hook, step)} always calls db_set, which runs ${name} again, without end.`,
        fix: "Call it only when the value differs, or use frappe.db.set_value, which runs no hook.",
      };
    }
  },
};
