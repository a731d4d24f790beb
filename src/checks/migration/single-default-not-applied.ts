import { isSet } from "../../bench/schemas/doctype.js";
import { cite } from "../../framework/evidence.js";
import { fieldChanges, patchesFor, placeOfField } from "./changes/fields.js";
import { lostFields } from "./changes/lost-fields.js";
import { rowsWhere } from "./counts.js";
import type { MigrationRule } from "./migration.js";

cite("model/document.py", "get_singles_dict");
export const singleDefaultNotApplied: MigrationRule = {
  id: "single-default-not-applied",
  level: "warning",
  outcome: "does not apply",
  description: "A Single gains a field with a default. A site that has saved the Single reads that field as empty.",

  *check(migration) {
    for (const change of fieldChanges(migration)) {
      const { schema, old, field, title } = change;
      if (old || !schema.doctype?.isSingle || !isSet(field.default) || patchesFor(migration, change).length > 0)
        continue;
      if (lostFields(migration).some(({ successor }) => successor?.field === field)) continue;
      yield {
        place: placeOfField(migration.after, schema, change, "default"),
        message: `${title} is new, and a site that has saved ${schema.name} does not take its default: the value is empty.`,
        fix: "Set it with frappe.db.set_single_value in a [post_model_sync] patch.",
        rows: rowsWhere(schema, field, { kind: "empty" }),
      };
    }
  },
};
