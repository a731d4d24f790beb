import { isTable } from "../../bench/schemas/doctype.js";
import { placeOfField } from "./changes/fields.js";
import { lostFields, type LostField } from "./changes/lost-fields.js";
import { rowsHolding } from "./counts.js";
import { patchesAbout, type MigrationRule } from "./migration.js";
import { mentions } from "./patches/patch.js";
import { fieldRenamesOf } from "./patches/renames.js";

export const fieldRenamedWithoutPatch: MigrationRule = {
  id: "field-renamed-without-patch",
  level: "warning",
  outcome: "loses data",
  description:
    "A field is gone, a new one is much like it, and no new patch moves the data. The new column is empty, a " +
    "Table field loads no rows, and a Single deletes the old value at its next save.",

  *check(migration) {
    for (const lost of lostFields(migration)) {
      const { schema, old, successor, rename } = lost;
      if (!successor || rename) continue;
      const [from, to] = [old.field.fieldname, successor.field.fieldname];
      const table = isTable(old.field) ? (successor.field.options ?? schema.name) : schema.name;
      const renamesUnread = migration.pending.some(
        (patch) => mentions(patch, from) && fieldRenamesOf(patch).some((each) => each.from === undefined),
      );
      if (renamesUnread || [schema.name, table].some((name) => patchesAbout(migration, name, from, to).length > 0))
        continue;
      yield {
        place: placeOfField(migration.after, schema, successor, "fieldname"),
        message: `${schema.name}'s ${from} seems to be renamed to ${to}, and no new patch moves its data: ${effectOf(lost)}.`,
        fix: `${cureOf(lost, to)} Or take the edit back and use the rename_field tool, which writes that.`,
        rows: rowsHolding(schema, old.field),
      };
    }
  },
};

function effectOf({ schema, old }: LostField): string {
  if (isTable(old.field)) return "the rows keep their old parentfield, so every document loads none";
  if (schema.doctype?.isSingle) return "the new field is empty, and the next save deletes the old value";
  return `the new field is empty, and the values stay in the old ${old.origin ? "field" : "column"}`;
}

function cureOf({ schema: { name }, old: { field }, successor }: LostField, to: string): string {
  if (isTable(field))
    return `In a patch, set parentfield to "${to}" in the rows whose parenttype is "${name}" and whose parentfield is "${field.fieldname}".`;
  const call = `rename_field("${name}", "${field.fieldname}", "${to}")`;
  return successor?.origin
    ? `In a [post_model_sync] patch, make the new field with create_custom_field, call ${call}, and delete the old Custom Field.`
    : `Call ${call} in a [post_model_sync] patch.`;
}
