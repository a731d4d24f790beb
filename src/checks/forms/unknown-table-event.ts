import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import type { Block } from "./subjects.js";
import { tableNamesOf, unfiredIn, withoutGrid } from "./unfired.js";

export const unknownTableEvent: Rule<Block> = {
  id: "unknown-table-event",
  level: "warning",
  description:
    "A child's add, remove, move or delete event is not named after any Table field that holds its rows, so it never fires.",
  example: {
    file: IN.form,
    wrong: inHandler('frm.set_value("stop_count", frm.doc.stops.length);', "van_route_stop_add(frm)", "Van Route Stop"),
    right: inHandler('frm.set_value("stop_count", frm.doc.stops.length);', "stops_add(frm)", "Van Route Stop"),
  },

  *check(block) {
    for (const unfired of unfiredIn(block)) {
      if (unfired.reason === "no grid" && unfired.schema.isChild) yield withoutGrid(unfired.handler, unfired.table);
      if (unfired.reason !== "unknown table") continue;
      const { handler, schema } = unfired;
      yield {
        offset: startOf(handler.node),
        message: `No table of ${schema.name} rows has the name in ${handler.event}, so this never runs.`,
        fix: `Use the Table field's name in the parent: ${tableNamesOf(schema).join(", ")}. If it is for another table, register it on that table's DocType.`,
      };
    }
  },
};
