import { surelyHas } from "../../bench/frappe/features.js";
import { PRECISION_IN_COLUMN } from "../../framework/migration.js";
import { cleaningFor } from "./changes/cleaning.js";
import { loweredPrecision } from "./changes/conversions.js";
import { fieldChanges, holdsData, placeOfField } from "./changes/fields.js";
import { rowsWhere } from "./counts.js";
import type { MigrationRule } from "./migration.js";

export const precisionRoundsValues: MigrationRule = {
  id: "precision-rounds-values",
  level: "warning",
  outcome: "loses data",
  description:
    "A number field gets a lower `precision`. From late v15 that sets the decimal places of its column, so migrate " +
    "rounds every stored value for good.",

  *check(migration) {
    for (const change of fieldChanges(migration)) {
      const { schema, old, field, title } = change;
      const places = old && holdsData(field) && !schema.doctype?.isSingle ? loweredPrecision(old, field) : undefined;
      if (places === undefined || !surelyHas(migration.after, PRECISION_IN_COLUMN)) continue;
      const fix = cleaningFor(migration, change, "precision", "Keep the old precision, or copy the values elsewhere");
      if (!fix) continue;
      yield {
        place: placeOfField(migration.after, schema, change, "precision"),
        message: `${title} gets a precision of ${places}: migrate rounds every stored value to that, without a word.`,
        fix,
        rows: rowsWhere(schema, old, { kind: "rounded", places }),
      };
    }
  },
};
