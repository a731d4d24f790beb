import { findDocType } from "../../bench/schemas/doctypes.js";
import { cite } from "../../framework/evidence.js";
import { conditionsAt } from "../../syntax/python/conditions.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { Problem, Rule } from "../rule.js";
import { LISTED_EARLY, PATCH_FILE } from "./examples.js";
import { maySync } from "./patches/needs.js";
import { callsAny, offsetIn, patchesUpTo, type Patch } from "./patches/patch.js";
import { doctypeRenamesOf, fieldRenamesOf, validates, type Rename } from "./patches/renames.js";

export const patchInWrongSection: Rule<Patch> = {
  id: "patch-in-wrong-section",
  level: "warning",
  description:
    "A patch renames a field before the DocTypes are synced, when `rename_field` copies nothing and is logged as " +
    "done; or it renames a DocType after they are synced, when the new name is taken and migrate stops.",
  example: {
    file: PATCH_FILE,
    wrong: `
      from frappe.model.utils.rename_field import rename_field

      def execute():
          rename_field("Van Route", "lorry", "van")`,
    right: `
      import frappe
      from frappe.model.utils.rename_field import rename_field

      def execute():
          frappe.reload_doc("courier", "doctype", "van_route")
          rename_field("Van Route", "lorry", "van")`,
    beside: LISTED_EARLY,
  },

  check: (patch) =>
    patch.isEarly ? fieldRenamesOf(patch).flatMap(tooEarly) : doctypeRenamesOf(patch).flatMap(tooLate),
};

cite("model/utils/rename_field.py", "assumes that doctype is already synced");
function tooEarly(rename: Rename): Problem[] {
  const { patch, call, doctype, from = "the old field", to } = rename;
  if (doctype === undefined || to === undefined) return [];
  const isOwn = findDocType(patch.app.bench, doctype)?.fields.some(({ fieldname }) => fieldname === to);
  if (!isOwn || patchesUpTo(patch).some((each) => maySync(each, doctype))) return [];
  const effect = validates(rename) ? `copies nothing from ${from}, and the patch is logged as done` : "raises";
  return [
    {
      offset: offsetIn(patch, call),
      message: `This patch runs before ${doctype} is synced. On a site that lacks ${to} until then, rename_field ${effect}.`,
      fix: "List the patch under [post_model_sync], or reload the DocType first with frappe.reload_doc.",
    },
  ];
}

cite("model/rename_doc.py", "def validate_rename");
function tooLate({ patch, call, from, to }: Rename): Problem[] {
  const { bench } = patch.app;
  if (from === undefined || to === undefined || from.toLowerCase() === to.toLowerCase()) return [];
  if (!findDocType(bench, to) || findDocType(bench, from)) return [];
  // It may clear the way, or move the rows by other means.
  if (argumentOf(call, 4, "merge") || callsAny(patch, ["delete_doc", "delete_doc_if_exists", "sql", "sql_ddl"]))
    return [];
  const newName = argumentOf(call, 2, "new")?.text ?? to;
  const isGuarded =
    call.closest("try_statement", "with_statement") !== undefined ||
    conditionsAt(call).some(({ test }) => test.text.includes(to) || test.text.includes(newName));
  const effect = isGuarded
    ? `the rename does not happen, and the documents stay in the table of ${from}`
    : `migrate stops here on a site that has ${from}`;
  return [
    {
      offset: offsetIn(patch, call),
      level: isGuarded ? "warning" : "error",
      message: `This patch runs after the sync has made a new, empty ${to}, so ${effect}.`,
      fix: "List the patch under [pre_model_sync].",
    },
  ];
}
