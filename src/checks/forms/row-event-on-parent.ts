import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import { movingHandler } from "./handler-repairs.js";
import type { Block } from "./subjects.js";
import { unfiredIn, withoutGrid } from "./unfired.js";

export const rowEventOnParent: Rule<Block> = {
  id: "row-event-on-parent",
  level: "error",
  description:
    "A table's add, remove, move or delete event is registered on the parent. The grid fires those on the child DocType, so it never runs. A Table MultiSelect fires none before v16.",
  example: {
    file: IN.form,
    wrong: inHandler('frm.set_value("stop_count", frm.doc.stops.length);', "stops_add(frm)"),
    right: inHandler('frm.set_value("stop_count", frm.doc.stops.length);', "stops_add(frm)", "Van Route Stop"),
  },

  *check(block) {
    for (const unfired of unfiredIn(block)) {
      if (unfired.reason === "no grid" && !unfired.schema.isChild) yield withoutGrid(unfired.handler, unfired.table);
      if (unfired.reason !== "row event on parent") continue;
      const { handler, schema, child } = unfired;
      yield {
        offset: startOf(handler.node),
        message: `The grid fires ${handler.event} on ${child}, so this handler on ${schema.name} never runs.`,
        fix: `Move it into frappe.ui.form.on("${child}", …) in this file.`,
        repair: movingHandler(block, handler, child),
      };
    }
  },
};
