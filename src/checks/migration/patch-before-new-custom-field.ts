import { customFieldsOf } from "../../bench/schemas/customisations.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import type { MigrationRule } from "./migration.js";
import { patchBeforeCustomField, usesOfLateFields } from "./patch-before-custom-field.js";

/** With the site's state at hand, that rule can tell whether the field is there already. */
export const patchBeforeNewCustomField: MigrationRule = {
  ...patchBeforeCustomField,
  outcome: "aborts",

  *check({ before, after, pending }) {
    for (const [index, patch] of pending.entries()) {
      if (patch.path === undefined) continue;
      const uses = usesOfLateFields(patch, pending.slice(0, index + 1), "this site, which lacks it");
      for (const { doctype, fieldname, offset, message, fix, raises } of uses) {
        const custom = customFieldsOf(before, doctype).map(({ field }) => field);
        const had = [...(findDocType(before, doctype)?.fields ?? []), ...custom];
        if (had.some((field) => field.fieldname === fieldname)) continue;
        const place = after.files.open(patch.path).placeAt(offset);
        yield { place, message, fix, outcome: raises ? "aborts" : "loses data" };
      }
    }
  },
};
