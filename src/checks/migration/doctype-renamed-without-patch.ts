import { lostDocTypes } from "./changes/doctypes.js";
import { allRowsOf } from "./counts.js";
import { patchesAbout, type MigrationRule } from "./migration.js";

export const doctypeRenamedWithoutPatch: MigrationRule = {
  id: "doctype-renamed-without-patch",
  level: "warning",
  outcome: "loses data",
  description:
    "A DocType is gone, a new one has much the same fields, and no new patch renames it. Migrate makes a new, " +
    "empty table. The documents stay in the old one, and child rows, comments and links keep the old name.",

  *check(migration) {
    for (const { old, successor } of lostDocTypes(migration)) {
      if (!successor || old.isVirtual || patchesAbout(migration, old.name, successor.name).length > 0) continue;
      const effect =
        old.name.toLowerCase() === successor.name.toLowerCase()
          ? "its table, child rows and links keep the old spelling"
          : `${successor.name} starts empty, and the stored documents, their child rows and their comments stay under the old name`;
      yield {
        place: successor.placeOf("name"),
        message: `${old.name} seems to be renamed to ${successor.name}, and no new patch renames it: ${effect}.`,
        fix: `Call frappe.rename_doc("DocType", "${old.name}", "${successor.name}") in a [pre_model_sync] patch. Or take the edit back and use rename_doctype, which writes that.`,
        rows: allRowsOf(old),
      };
    }
  },
};
