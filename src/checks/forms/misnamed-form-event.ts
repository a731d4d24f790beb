import { FORM_LOOK_ALIKES } from "../../framework/form-events.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import { clearMatch } from "../fix/clear-match.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import { renamingHandler } from "./handler-repairs.js";
import type { Block } from "./subjects.js";
import { firedOn, unfiredIn } from "./unfired.js";

export const misnamedFormEvent: Rule<Block> = {
  id: "misnamed-form-event",
  level: "warning",
  description:
    "A handler's name is close to an event or a field but is neither, such as on_cancel for after_cancel, or is an event of a later version. It never runs.",
  example: {
    file: IN.form,
    wrong: inHandler("frm.set_intro(frm.doc.van);", "on_load(frm)"),
    right: inHandler("frm.set_intro(frm.doc.van);", "onload(frm)"),
  },

  *check(block) {
    for (const unfired of unfiredIn(block)) {
      if (unfired.reason !== "near miss") continue;
      const { handler, schema, advice } = unfired;
      // The form's events fire on every save, so code for an insert needs a test first.
      const counterpart =
        schema.isChild || handler.event.endsWith("_insert") ? undefined : FORM_LOOK_ALIKES.get(handler.event);
      const meant = counterpart ?? clearMatch(schema.bench, handler.event, firedOn(schema));
      yield {
        offset: startOf(handler.node),
        message: `The desk never fires ${handler.event} on ${schema.name}, and no script triggers it.`,
        fix: advice,
        repair: meant && advice.includes(meant) ? renamingHandler(block, handler, meant) : undefined,
      };
    }
  },
};
