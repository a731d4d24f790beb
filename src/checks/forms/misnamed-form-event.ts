import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import type { Block } from "./subjects.js";
import { unfiredIn } from "./unfired.js";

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
      yield {
        offset: startOf(handler.node),
        message: `The desk never fires ${handler.event} on ${schema.name}, and no script triggers it.`,
        fix: advice,
      };
    }
  },
};
