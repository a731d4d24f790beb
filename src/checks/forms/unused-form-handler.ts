import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import type { Block } from "./subjects.js";
import { unfiredIn } from "./unfired.js";

export const unusedFormHandler: Rule<Block> = {
  id: "unused-form-handler",
  level: "info",
  description:
    "A handler is named after no event and no field, and no script that can reach its form runs it by name. Often its field was renamed.",
  example: {
    file: IN.form,
    wrong: inHandler("frm.set_intro(frm.doc.van);", "vehicle(frm)"),
    right: inHandler("frm.set_intro(frm.doc.van);"),
  },

  *check(block) {
    for (const unfired of unfiredIn(block)) {
      if (unfired.reason !== "unknown name") continue;
      const { handler, schema } = unfired;
      yield {
        offset: startOf(handler.node),
        message: `${handler.event} is no event or field of ${schema.name}, and no script triggers it.`,
        fix: "Rename or remove it, unless the field is made on the site.",
      };
    }
  },
};
