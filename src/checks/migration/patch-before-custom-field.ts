import { customFieldsOf } from "../../bench/schemas/customisations.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { isSyncedByFrappe } from "../../bench/schemas/rows.js";
import { cite } from "../../framework/evidence.js";
import type { Problem, Rule } from "../rule.js";
import { LISTED_LATE, PATCH_FILE } from "./examples.js";
import { mayMake, needsOf, onlyFills, type Need } from "./patches/needs.js";
import { mentions, offsetIn, patchesUpTo, type Patch } from "./patches/patch.js";
import { fieldRenamesOf, validates } from "./patches/renames.js";

export const patchBeforeCustomField: Rule<Patch> = {
  id: "patch-before-custom-field",
  level: "warning",
  description:
    "Migrate applies fixtures and custom/ files after every patch. A patch that fills one of their Custom Fields " +
    "fails, or copies nothing, on a site that gets the field and the patch in the same update.",
  example: {
    file: PATCH_FILE,
    wrong: `
      import frappe

      def execute():
          frappe.db.sql("update \`tabDepot Order\` set delivery_address = customer")`,
    right: `
      import frappe
      from frappe.modules.utils import sync_customizations

      def execute():
          sync_customizations("courier")
          frappe.db.sql("update \`tabDepot Order\` set delivery_address = customer")`,
    beside: LISTED_LATE,
  },

  check(patch) {
    const run = patchesUpTo(patch);
    // Only a field that seems to have come with the patch: others are on most sites long before it.
    const seemsNew = ({ doctype, fieldname = "" }: Need): boolean =>
      fieldname !== "workflow_state" &&
      (onlyFills(patch, doctype, fieldname) || fieldRenamesOf(patch).some(({ to }) => to === fieldname)) &&
      !run.some((earlier) => earlier !== patch && mentions(earlier, fieldname));
    return usesOfLateFields(patch, run, "a site that gets both in one update").filter(seemsNew);
  },
};

cite("migrate.py", "sync_customizations()");
/** `run` has the patches that have run by its end, and `site` says where the field is missing. */
export function usesOfLateFields(
  patch: Patch,
  run: readonly Patch[],
  site: string,
): (Problem & Need & { readonly raises: boolean })[] {
  const { bench } = patch.app;
  const renames = fieldRenamesOf(patch).flatMap((rename) => {
    const { doctype, to: fieldname, call } = rename;
    return doctype ? [{ doctype, fieldname, offset: offsetIn(patch, call), raises: !validates(rename) }] : [];
  });
  const isRenamed = ({ doctype, fieldname }: Need): boolean =>
    renames.some((each) => each.doctype === doctype && each.fieldname === fieldname);
  const others = needsOf(patch).flatMap((need) => (isRenamed(need) ? [] : [{ ...need, raises: true }]));
  return [...renames, ...others].flatMap((use) => {
    const { doctype: name, fieldname, raises } = use;
    if (fieldname === undefined) return [];
    const doctype = findDocType(bench, name);
    if (doctype?.fields.some((field) => field.fieldname === fieldname) || (doctype?.isSingle && raises)) return [];
    const rows = customFieldsOf(bench, name).filter(({ field }) => field.fieldname === fieldname);
    const origin = rows.findLast((row) => isSyncedByFrappe(row.origin))?.origin;
    if (!origin || rows.some((row) => row.origin.app !== patch.app)) return [];
    if (run.some((each) => mayMake(each, fieldname))) return [];
    const effect = raises ? "migrate stops here" : "rename_field copies nothing, and the patch is logged as done";
    const sync = origin.kind === "custom" ? "sync_customizations" : "sync_fixtures";
    return {
      ...use,
      message: `${name}'s ${fieldname} comes from ${bench.at({ path: origin.path })}, which is applied after all patches. On ${site}, ${effect}.`,
      fix: `Make the field first in this patch, with create_custom_field or ${sync}("${patch.app.name}").`,
    };
  });
}
