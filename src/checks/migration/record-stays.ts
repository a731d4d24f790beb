import { REMOVED_WHEN_ORPHANED } from "../../framework/migration.js";
import { shippedRecords } from "../records/shipped.js";
import { changedRecords, nameOfRecord } from "./changes/records.js";
import { isBroken, patchesAbout, type MigrationRule } from "./migration.js";

export const recordStays: MigrationRule = {
  id: "record-stays",
  level: "warning",
  outcome: "does not apply",
  description:
    "The file of a report, print format, workspace or other standard record is gone, and no new patch deletes " +
    "the record. The site keeps it, without the code that lay beside it. Only v16 deletes some kinds by itself.",

  *check(migration) {
    const { before, after } = migration;
    for (const old of changedRecords(migration, before)) {
      const [{ type, source }, name] = [old, nameOfRecord(old)];
      if (after.version >= 16 && REMOVED_WHEN_ORPHANED.includes(type)) continue;
      if (shippedRecords(after, type).some((each) => each.name.toLowerCase() === name.toLowerCase())) continue;
      if (isBroken(after, source.path) || patchesAbout(migration, type, name).length > 0) continue;
      yield {
        place: { path: source.path },
        message: `The ${type} "${name}" is no longer in the app, and stays on the site.`,
        fix: `Call frappe.delete_doc("${type}", "${name}", ignore_missing=True, force=True) in a patch.`,
      };
    }
  },
};
