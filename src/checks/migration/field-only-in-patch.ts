import { basename } from "node:path";
import type { App } from "../../bench/bench.js";
import { recordsInCode } from "../../bench/schemas/customisations-in-code.js";
import { customFieldsOf } from "../../bench/schemas/customisations.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { possibleRecords } from "../../bench/schemas/possible-records.js";
import { once } from "../../files/once.js";
import { DYNAMIC_CALLS, INSTALL_HOOKS, MIGRATE_HOOKS } from "../../framework/migration.js";
import { stringIn } from "../../syntax/json/parse.js";
import { conditionsAt } from "../../syntax/python/conditions.js";
import type { Rule } from "../rule.js";
import { LISTED_LATE, PATCH_FILE } from "./examples.js";
import { callsAny, callsOf, isInline, mentions, patchesOf, type Patch } from "./patches/patch.js";
import { callsIn, codeOfHooks, filesNaming, nameOfCall } from "./patches/reach.js";
import { listed } from "./words.js";

const MAKES_FIELD = `
  from frappe.custom.doctype.custom_field.custom_field import create_custom_field

  def execute():
      create_custom_field("Depot Item", {"fieldname": "is_fragile", "fieldtype": "Check"})`;

export const fieldOnlyInPatch: Rule<Patch> = {
  id: "field-only-in-patch",
  level: "warning",
  description:
    "Only a patch makes a Custom Field. Installing an app logs its patches as done and runs none, so a new site " +
    "never gets the field. One that an install or migrate hook, a fixture or a custom/ file also makes is fine.",
  example: {
    file: "hooks.py",
    wrong: `
      required_apps = ["depot"]`,
    right: `
      required_apps = ["depot"]
      after_install = "courier.patches.tidy_up.execute"`,
    beside: { ...LISTED_LATE, [PATCH_FILE]: MAKES_FIELD },
  },

  *check(patch) {
    const { app, path } = patch;
    if (path === undefined || isInline(patch) || !app.files.open(path).text.match(/custom.field/i)) return;
    const lacking = recordsInCode(app).rows.flatMap(({ type, values, origin }) => {
      const [doctype, fieldname] = [stringIn(values.dt), stringIn(values.fieldname)];
      if (type !== "Custom Field" || origin.kind !== "code" || origin.path !== path || !doctype || !fieldname)
        return [];
      return isOnlyInPatches(patch, doctype, fieldname) ? [{ name: `${doctype}'s ${fieldname}`, ...origin }] : [];
    });
    const [first] = lacking;
    if (!first || isForSomeSites(patch) || mayRunOnInstall(app, path)) return;
    const source = app.files.open(path);
    const lineStart = source.text.split("\n", first.line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    yield {
      offset: lineStart + source.indentAt(lineStart).length,
      message: `A fresh install runs no patch, so it never gets ${listed(lacking.map(({ name }) => name))}.`,
      fix: "Run this code from the after_install hook too, or ship the same in a custom/ file.",
    };
  },
};

function isOnlyInPatches(patch: Patch, doctype: string, fieldname: string): boolean {
  const { app } = patch;
  const { bench } = app;
  const patches = patchesOf(app);
  if (findDocType(bench, doctype)?.fields.some((field) => field.fieldname === fieldname)) return false;
  const others = customFieldsOf(bench, doctype)
    .filter(({ field, origin }) => field.fieldname === fieldname && origin.path !== patch.path)
    .map(({ origin }) => origin.path);
  if (others.some((path) => !patches.some((each) => each.path === path) || mayRunOnInstall(app, path))) return false;
  const possible = [doctype, undefined].flatMap((name) => possibleRecords(bench, "Custom Field", name));
  if (possible.some((record) => record.fieldname === fieldname)) return false;
  // A new site has no need of a field that a patch removes or renames.
  const removers = ["delete", "delete_doc", "delete_doc_if_exists", "delete_custom_fields", "rename_field", "sql"];
  const isRemoval = (each: Patch): boolean =>
    mentions(each, fieldname) && mentions(each, "Custom Field") && callsAny(each, removers);
  return !patches.slice(patches.indexOf(patch) + 1).some(isRemoval);
}

/** Whether it makes its fields only where a site has certain data, which a new site has not. */
function isForSomeSites(patch: Patch): boolean {
  const makers = callsOf(patch).filter((call) => /custom_field/.test(nameOfCall(call)));
  const asksForField = /custom.field|has_column|has_field|get_field/i;
  return makers.some((call) => conditionsAt(call).some(({ test }) => !asksForField.test(test.text)));
}

function mayRunOnInstall(app: App, path: string): boolean {
  const isPatch = (file: string): boolean => patchesOf(app).some((patch) => patch.path === file);
  const { paths, isOpen } = runByHooks(app);
  return isOpen || paths.has(path) || !filesNaming(app, basename(path, ".py"), path).every(isPatch);
}

const runByHooks = once((app: App) => {
  const code = codeOfHooks(app, [...INSTALL_HOOKS, ...MIGRATE_HOOKS]);
  const isDynamic = callsIn(code).some((call) => DYNAMIC_CALLS.includes(nameOfCall(call)));
  return {
    paths: new Set(code.map(({ path }) => path)),
    isOpen: isDynamic && code.some(({ text }) => /patch/i.test(text)),
  };
});
