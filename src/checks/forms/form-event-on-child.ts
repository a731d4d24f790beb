import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import type { Block } from "./subjects.js";
import { unfiredIn } from "./unfired.js";

export const formEventOnChild: Rule<Block> = {
  id: "form-event-on-child",
  level: "warning",
  description:
    "A form event such as refresh or validate is registered on a child DocType. The desk fires those only on the parent.",
  example: {
    file: IN.form,
    wrong: inHandler('frm.set_value("stop_count", frm.doc.stops.length);', "validate(frm)", "Van Route Stop"),
    right: inHandler('frm.set_value("stop_count", frm.doc.stops.length);', "validate(frm)"),
  },

  *check(block) {
    for (const unfired of unfiredIn(block)) {
      if (unfired.reason !== "form event on child") continue;
      const { handler, schema } = unfired;
      yield {
        offset: startOf(handler.node),
        message: `${schema.name} is a child table, and ${handler.event} fires only on the parent, so this never runs.`,
        fix: "Register it on the parent, and loop over the rows there. For an opened row, use form_render.",
      };
    }
  },
};
