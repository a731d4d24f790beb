import { groupBy } from "../../bench/group.js";
import { isTable } from "../../bench/schemas/doctype.js";
import { cite } from "../../framework/evidence.js";
import { lostFields } from "./changes/lost-fields.js";
import type { MigrationRule } from "./migration.js";
import { mentions, offsetIn } from "./patches/patch.js";
import { listed } from "./words.js";

cite("model/utils/rename_field.py", "def update_reports");
export const renameBreaksSavedReports: MigrationRule = {
  id: "rename-breaks-saved-reports",
  level: "info",
  outcome: "other",
  description:
    "A new patch calls Frappe's `rename_field`, which knows only an old format of Report Builder reports. One that " +
    "a user has saved loses the field's column, and one that filters on it loses its layout.",

  *check(migration) {
    const renamed = lostFields(migration).flatMap(({ schema, old, successor, rename }) =>
      rename && successor && !isTable(old.field) && !schema.doctype?.isSingle
        ? [{ ...rename, title: `${schema.name}'s ${old.field.fieldname}` }]
        : [],
    );
    for (const [patch, renames] of groupBy(renamed, (rename) => rename.patch)) {
      const [first] = renames;
      if (!first || !patch.path || mentions(patch, "Report")) continue;
      yield {
        place: migration.after.files.open(patch.path).placeAt(offsetIn(patch, first.call)),
        message: `A saved Report Builder report loses its column for ${listed(renames.map(({ title }) => title))}, or its layout if it filters on that.`,
        fix: "If users have saved such reports, rewrite the name in each one's json before this call.",
      };
    }
  },
};
