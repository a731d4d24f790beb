import { refusalTest, refusedValues } from "./changes/conversions.js";
import { fieldChanges, holdsData, placeOfField } from "./changes/fields.js";
import { cleaningFor } from "./changes/cleaning.js";
import { rowsWhere } from "./counts.js";
import type { MigrationRule } from "./migration.js";

export const columnConversionFails: MigrationRule = {
  id: "column-conversion-fails",
  level: "warning",
  outcome: "aborts",
  description:
    "A field's new type has a column that cannot hold all of the old one's values, as from Data to Int or from " +
    "Text to Data. Migrate stops at the first such value, unless a patch has mended them before the column changes.",

  *check(migration) {
    for (const change of fieldChanges(migration)) {
      const { schema, old, field, title } = change;
      if (!old || !holdsData(old) || !holdsData(field) || schema.doctype?.isSingle) continue;
      const refused = refusedValues(old, field);
      const fix = refused && cleaningFor(migration, change, "fieldtype", "Mend those values");
      if (!fix) continue;
      yield {
        place: placeOfField(migration.after, schema, change, "fieldtype"),
        message: `${title} goes from ${old.fieldtype} to ${field.fieldtype}: migrate stops if a stored value is ${refused}.`,
        fix,
        rows: rowsWhere(schema, old, refusalTest(old, field)),
      };
    }
  },
};
