import { isDeepStrictEqual } from "node:util";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { IMPORTERS } from "../../framework/migration.js";
import { KEPT_BY_SITE } from "../../framework/record-import.js";
import type { ShippedRecord } from "../records/subjects.js";
import { changedRecords, nameOfRecord } from "./changes/records.js";
import { patchesAbout, type MigrationRule } from "./migration.js";
import { callsAny, mentions } from "./patches/patch.js";
import { listed } from "./words.js";

const BOOKKEEPING = ["modified", "modified_by", "creation", "owner", "idx"];

cite("modules/import_file.py", "is_db_timestamp_latest");
export const recordNotNewer: MigrationRule = {
  id: "record-not-newer",
  level: "warning",
  outcome: "does not apply",
  description:
    "The JSON of a report, print format, workspace or other standard record has changed, and its `modified` was " +
    "not raised. Migrate skips the file. DocTypes, fixtures and custom/ files apply whatever their `modified`.",

  *check(migration) {
    const earlier = changedRecords(migration, migration.before);
    for (const now of changedRecords(migration, migration.after)) {
      const { type, source, record } = now;
      const name = nameOfRecord(now);
      const old = earlier.find((each) => each.type === type && nameOfRecord(each) === name);
      const [was, is] = [old?.record.get("modified").string, record.get("modified").string];
      // Frappe takes a missing time for the present.
      if (!old || !was || !is || is.replace("T", " ") > was.replace("T", " ")) continue;
      const keys = changedKeys(old, now);
      const isForced = migration.pending.some(
        (patch) => callsAny(patch, IMPORTERS) && (mentions(patch, name) || mentions(patch, scrub(name))),
      );
      if (keys.length === 0 || isForced || patchesAbout(migration, type, name).length > 0) continue;
      yield {
        place: source.placeAt(record.get("modified").offset),
        message: `The ${type} "${name}" has changed (${listed(keys)}), and its "modified" is no later, so migrate skips the file.`,
        fix: 'Set "modified" to the present time.',
      };
    }
  },
};

function changedKeys(old: ShippedRecord, now: ShippedRecord): string[] {
  const ignored = [...BOOKKEEPING, ...(KEPT_BY_SITE.get(now.type) ?? [])];
  const keys = new Set([old, now].flatMap(({ record }) => record.members().map(({ key }) => String(key))));
  return [...keys].filter((key) => {
    const [was, is] = [old.record.get(key).value, now.record.get(key).value];
    return !ignored.includes(key) && [was, is].some(Boolean) && !isDeepStrictEqual(was, is);
  });
}
