import { cite } from "../../framework/evidence.js";
import { lostDocTypes } from "./changes/doctypes.js";
import { allRowsOf } from "./counts.js";
import { patchesAbout, type MigrationRule } from "./migration.js";

cite("model/sync.py", "def remove_orphan_doctypes", { since: 15 });
export const doctypeRemoved: MigrationRule = {
  id: "doctype-removed",
  level: "info",
  outcome: "loses data",
  description:
    "A DocType's schema is gone, and no new patch deletes or renames it. From v15 migrate deletes a DocType that " +
    "has no controller, and leaves its table. Any other stays on the site.",

  *check(migration) {
    const { after } = migration;
    for (const { old, successor } of lostDocTypes(migration)) {
      if (successor || patchesAbout(migration, old.name).length > 0) continue;
      const place = { path: old.schemaFile };
      if (after.version >= 15 && !old.isCustom && !after.files.isFile(old.file("controller"))) {
        const message = `${old.name} is removed: migrate deletes the DocType, and its documents stay in the database, out of reach.`;
        yield {
          place,
          message,
          fix: "If they are still wanted, copy them to their new place in a patch.",
          rows: old.isVirtual ? undefined : allRowsOf(old),
        };
        continue;
      }
      yield {
        place,
        level: "warning",
        outcome: "does not apply",
        message: `The schema of ${old.name} is removed, and the DocType stays on the site.`,
        fix: `Call frappe.delete_doc("DocType", "${old.name}", ignore_missing=True) in a patch.`,
      };
    }
  },
};
