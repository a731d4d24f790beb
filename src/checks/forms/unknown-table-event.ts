import type { DocType } from "../../bench/schemas/doctype.js";
import { isWithin } from "../../bench/spelling.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import { clearMatch } from "../fix/clear-match.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import { renamingHandler } from "./handler-repairs.js";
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
        repair: renamingHandler(block, handler, eventMeantBy(schema, handler.event)),
      };
    }
  },
};

/** For an event that is named after the child DocType of a single table, or has a slip in the table's name. */
function eventMeantBy(child: DocType, event: string): string | undefined {
  const [written, tables] = [event.replace(/^before_(?=.*_remove$)|_[a-z]+$/g, ""), tableNamesOf(child)];
  const isChildsName = tables.length === 1 && isWithin(written, child.name, 0);
  const table = isChildsName ? tables[0] : clearMatch(child.bench, written, tables);
  return table && event.replace(written, table);
}
