import { isSet, isTable, type Field } from "../../bench/schemas/doctype.js";
import type { Place } from "../../files/refusal.js";
import { cleaningFor } from "./changes/cleaning.js";
import { lossOf, lossTest } from "./changes/conversions.js";
import { currentName } from "./changes/doctypes.js";
import { fieldChanges, holdsData, patchesFor, placeOfField } from "./changes/fields.js";
import { rowsHolding, rowsWhere } from "./counts.js";
import { patchesAbout, type Migration, type MigrationRule } from "./migration.js";

export const fieldChangeLosesValues: MigrationRule = {
  id: "field-change-loses-values",
  level: "warning",
  outcome: "loses data",
  description:
    "A field's new type keeps only part of each stored value, as from Float to Int, or no longer reads them: it " +
    "has no column, is virtual, or is a table of another DocType. Migrate says nothing.",

  *check(migration) {
    for (const change of fieldChanges(migration)) {
      const { schema, old, field, title } = change;
      if (!old || !holdsData(old)) continue;
      const place = (): Place => placeOfField(migration.after, schema, change, "fieldtype");
      const hidden = whyHidden(migration, old, field);
      if (hidden) {
        const moves = isTable(old) ? patchesAbout(migration, old.options ?? "") : [];
        const fix = "If they are still wanted, copy them to their new place in a [post_model_sync] patch.";
        if (moves.length + patchesFor(migration, change).length === 0)
          yield { place: place(), message: `${title} ${hidden}.`, fix, rows: rowsHolding(schema, old) };
        continue;
      }
      const loss = schema.doctype?.isSingle ? undefined : lossOf(old, field);
      const fix =
        loss && cleaningFor(migration, change, "fieldtype", "Keep the old type, or convert the values yourself");
      if (!fix) continue;
      const message = `${title} goes from ${old.fieldtype} to ${field.fieldtype}: migrate ${loss}, without a word.`;
      yield { place: place(), message, fix, rows: rowsWhere(schema, old, lossTest(field)) };
    }
  },
};

function whyHidden(migration: Migration, old: Field, field: Field): string | undefined {
  if (isSet(field.is_virtual)) return "becomes virtual, so its stored values are no longer read";
  const retyped = `goes from ${old.fieldtype} to ${field.fieldtype}`;
  if (!holdsData(field) || isTable(old) !== isTable(field))
    return `${retyped}, so its stored values are no longer read`;
  if (old.fieldtype === "Password" && field.fieldtype !== "Password")
    return `${retyped}, and its column holds only asterisks in place of the values`;
  return isTable(old) && ![old.options, currentName(migration, old.options ?? "")].includes(field.options)
    ? `now holds rows of ${field.options ?? ""}, so its stored rows of ${old.options ?? ""} are no longer loaded`
    : undefined;
}
