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
    "A hook, or a helper that it calls, saves its own document. The save runs the hook again without end; in " +
    "`on_cancel` it is refused. Under a condition it is info. It is allowed in `after_insert` and `on_submit`.",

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
