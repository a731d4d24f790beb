import { isSet } from "../../bench/schemas/doctype.js";
import { cite } from "../../framework/evidence.js";
import { isColumnDefault, NEVER_NULL_FIELDTYPES } from "../../framework/migration.js";
import { stringIn } from "../../syntax/json/parse.js";
import { fieldChanges, holdsData, patchesFor, placeOfField } from "./changes/fields.js";
import { lostFields } from "./changes/lost-fields.js";
import { rowsWhere } from "./counts.js";
import type { MigrationRule } from "./migration.js";

cite("model/base_document.py", "def _get_missing_mandatory_fields");
export const requiredOverStoredDocuments: MigrationRule = {
  id: "required-over-stored-documents",
  level: "warning",
  outcome: "blocks saves",
  description:
    "A field is newly required, and neither a new column's default nor a new patch fills it. A stored document " +
    "that has no value there cannot be saved, by a user or by code, until it gets one.",

  *check(migration) {
    for (const change of fieldChanges(migration)) {
      const { schema, field, title } = change;
      if (!isSet(field.reqd) || isSet(change.old?.reqd) || !holdsData(field) || field.fetch_from) continue;
      if (NEVER_NULL_FIELDTYPES.includes(field.fieldtype)) continue;
      const renamed = lostFields(migration).find(({ successor }) => successor?.field === field);
      const old = change.old ?? renamed?.old.field;
      const start = stringIn(field.default);
      const isFilled = !old && start !== undefined && isColumnDefault(start) && !schema.doctype?.isSingle;
      if (isSet(old?.reqd) || isFilled || patchesFor(migration, change).length > 0) continue;
      yield {
        place: placeOfField(migration.after, schema, change, "reqd"),
        message: old
          ? `${title} becomes required: a stored document that has it empty fails at its next save, unless code fills it.`
          : `${title} is new and required: every stored document has it empty, and cannot be saved until a user or code fills it.`,
        fix:
          change.origin && !old
            ? "In a patch, make the field with create_custom_field, and then fill it."
            : "Fill it in a [post_model_sync] patch.",
        rows: rowsWhere(schema, old, { kind: "empty" }),
      };
    }
  },
};
