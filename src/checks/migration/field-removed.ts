import { isTable } from "../../bench/schemas/doctype.js";
import { lostFields } from "./changes/lost-fields.js";
import { rowsHolding } from "./counts.js";
import { patchesAbout, type MigrationRule } from "./migration.js";

export const fieldRemoved: MigrationRule = {
  id: "field-removed",
  level: "info",
  outcome: "loses data",
  description:
    "One of a DocType's own fields is gone, and no new field is like it. Its column or its rows stay in the " +
    "database, out of sight. A Single deletes the value at its next save.",

  *check(migration) {
    for (const { schema, old, successor, rename } of lostFields(migration)) {
      const { doctype, name } = schema;
      if (!doctype || old.origin || successor || rename) continue;
      if (patchesAbout(migration, name, old.field.fieldname).length > 0) continue;
      const column = doctype.isSingle
        ? "the next save deletes its value"
        : "its values stay in a column that nothing shows";
      yield {
        place: doctype.placeOf("fields"),
        message: `${name}'s ${old.field.fieldname} is removed: ${isTable(old.field) ? "its rows stay in the database, and are no longer loaded" : column}.`,
        fix: "If they are still wanted, copy them to their new place in a [post_model_sync] patch.",
        rows: rowsHolding(schema, old.field),
      };
    }
  },
};
