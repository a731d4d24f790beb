import type { PyNode } from "../../syntax/python/tree.js";
import { isCalledByName } from "../certainty.js";
import { IN } from "../example.js";
import type { Repair, Rule } from "../rule.js";
import { mayHaveHook, memberIn } from "./ancestry.js";
import { methodsOf, type DocumentClass } from "./document-class.js";
import { doesNothing } from "./empty-function.js";
import { eventMeantBy, isSameEvent } from "./event-names.js";

export const lookAlikeHook: Rule<DocumentClass> = {
  id: "look-alike-hook",
  level: "warning",
  description:
    "A method has a name that sounds like a hook and is none (`after_save`, `before_delete`), or a slip for one " +
    "(`on_sumbit`). It is not whitelisted and nothing in the app calls it, so it never runs.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def after_save(self):
              self.add_comment("Info", "Saved")`,
    right: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def on_update(self):
              self.add_comment("Info", "Saved")`,
  },

  *check({ app, definition, order }) {
    for (const { name, node, decorators } of methodsOf(definition)) {
      const meant = decorators.length === 0 && !name.startsWith("_") ? eventMeantBy(name) : undefined;
      if (!meant || doesNothing(node)) continue;
      const others = order.flatMap((each) => (typeof each === "string" ? [] : [each.node.source]));
      if (isCalledByName(app, others, name)) continue;
      const isThere = memberIn([definition], meant) !== undefined;
      yield {
        offset: node.start,
        message: `Frappe has no hook named ${name}, and nothing calls this method, so it never runs.`,
        fix: isThere ? `Move its code into ${meant}, or call it from there.` : `Rename it to ${meant}.`,
        // Under its new name it would also take the place of an inherited hook.
        repair: mayHaveHook(order, meant) || !isSameEvent(name) ? undefined : renaming(node, meant),
      };
    }
  },
};

function renaming(definition: PyNode, text: string): Repair | undefined {
  const name = definition.field("name");
  return name && { safety: "unsafe", splices: [{ start: name.start, end: name.end, text }] };
}
