import { startOf } from "../../syntax/javascript/parse.js";
import type { Rule } from "../rule.js";
import type { Block } from "./subjects.js";
import { tableNamesOf, unfiredIn } from "./unfired.js";

export const unknownTableEvent: Rule<Block> = {
  id: "unknown-table-event",
  level: "warning",
  description:
    "A child's add, remove, move or delete event is not named after any Table field that holds its rows, so it never fires.",
  *check(block) {
    for (const unfired of unfiredIn(block)) {
      if (unfired.reason !== "unknown table") continue;
      const { handler, schema } = unfired;
      yield {
        offset: startOf(handler.node),
        message: `No table of ${schema.name} rows has the name in ${handler.event}, so this never runs.`,
        fix: `Use the Table field's name in the parent: ${tableNamesOf(schema).join(", ")}.`,
      };
    }
  },
};
