import { isTable } from "../../bench/schemas/doctype.js";
import { usesOfChild } from "../../bench/schemas/effective.js";
import { cite } from "../../framework/evidence.js";
import { lostFields } from "./changes/lost-fields.js";
import { rowsHolding } from "./counts.js";
import { patchesAbout, type MigrationRule } from "./migration.js";
import { offsetIn } from "./patches/patch.js";
import { validates } from "./patches/renames.js";
import { listed } from "./words.js";

cite("model/utils/rename_field.py", "set parentfield");
export const tableRenameMissesRows: MigrationRule = {
  id: "table-rename-misses-rows",
  level: "warning",
  outcome: "loses data",
  description:
    "A new patch gives a Table field to Frappe's `rename_field`, which finds no column and moves no row. With " +
    "`validate=False` it moves the rows of every parent that has this child under this fieldname.",

  *check(migration) {
    const { after } = migration;
    for (const { schema, old, successor, rename } of lostFields(migration)) {
      if (!rename?.patch.path || !successor || !isTable(old.field)) continue;
      const [from, to, child = ""] = [old.field.fieldname, successor.field.fieldname, successor.field.options];
      const place = after.files.open(rename.patch.path).placeAt(offsetIn(rename.patch, rename.call));
      const fix = `In its place, set parentfield to "${to}" in the rows of ${child} whose parenttype is "${schema.name}" and whose parentfield is "${from}".`;
      if (after.version < 15 && !validates(rename)) {
        const message = "In v14 rename_field has no argument validate, so this raises a TypeError.";
        yield { place, message, fix, outcome: "aborts" };
        continue;
      }
      if (validates(rename) && !schema.doctype?.isSingle) {
        const message = `${schema.name}'s ${from} is a table and has no column, so rename_field does nothing, and every document loads no rows in ${to}.`;
        if (patchesAbout(migration, child, "parentfield", from).length === 0)
          yield { place, message, fix, rows: rowsHolding(schema, old.field) };
        continue;
      }
      const others = usesOfChild(after, child).filter(({ field }) => field.fieldname === from);
      const parents = listed(others.map(({ parent }) => parent));
      const message = `rename_field moves every row of ${child} that is under ${from}, whatever its parent, so ${parents} will load none.`;
      if (others.length > 0) yield { place, message, fix };
    }
  },
};
