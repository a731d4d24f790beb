import { customFieldsOf } from "../../bench/schemas/customisations.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import type { Migration, MigrationRule } from "./migration.js";
import { mayMake, maySync, needsOf, type Need } from "./patches/needs.js";
import { mentions, type Patch } from "./patches/patch.js";
import { doctypeRenamesOf, fieldRenamesOf } from "./patches/renames.js";

export const patchBeforeSchema: MigrationRule = {
  id: "patch-before-schema",
  level: "warning",
  outcome: "aborts",
  description:
    "A new patch runs before the DocTypes are synced, and uses a field or a DocType that comes with the same " +
    "update. Its column or table is not there yet, so migrate stops.",

  *check(migration) {
    const { after, pending } = migration;
    for (const [index, patch] of pending.entries()) {
      if (!patch.isEarly || patch.path === undefined) continue;
      for (const need of needsOf(patch).filter((each) => isMissing(migration, pending.slice(0, index + 1), each))) {
        const what = need.fieldname === undefined ? need.doctype : `${need.doctype}'s ${need.fieldname}`;
        yield {
          place: after.files.open(patch.path).placeAt(need.offset),
          message: `${what} is new, and this patch runs before it is synced, so migrate stops when it comes to this line.`,
          fix: "List the patch under [post_model_sync], or reload the DocType first with frappe.reload_doc.",
        };
      }
    }
  },
};

function isMissing({ before, after }: Migration, run: readonly Patch[], { doctype: name, fieldname }: Need): boolean {
  const [old, doctype] = [findDocType(before, name), findDocType(after, name)];
  if (!doctype || doctype.isSingle || run.some((patch) => maySync(patch, name))) return false;
  const renames = (patch: Patch): boolean =>
    doctypeRenamesOf(patch).some(({ to = name }) => to === name) || mentions(patch, "rename_table");
  if (fieldname === undefined) return !old && !run.some(renames);
  const had = [...(old?.fields ?? []), ...customFieldsOf(before, name).map(({ field }) => field)];
  const [wasThere, isOwn] = [had, doctype.fields].map((all) => all.some((field) => field.fieldname === fieldname));
  if (!old || wasThere || !isOwn) return false;
  return !run.some((patch) => mayMake(patch, fieldname) || fieldRenamesOf(patch).some(({ to }) => to === fieldname));
}
