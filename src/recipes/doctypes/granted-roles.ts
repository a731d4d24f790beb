import type { App } from "../../bench/bench.js";
import { faultsOfSchema } from "../../bench/validation/index.js";
import { ruleNameOf } from "../../bench/validation/permissions.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import type { KnownTarget } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { objectsIn, type JsonObject } from "../../syntax/json/parse.js";
import { indentedInside } from "../../syntax/python/code.js";
import { appendItem } from "../../syntax/python/collections.js";
import { entryOf } from "../../syntax/python/expressions.js";
import { bracketed, labelled, literalOf } from "../../syntax/python/literal.js";
import { quote } from "../../syntax/python/strings.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { evaluate, plainOf } from "../../syntax/python/values.js";
import { scalarsOf } from "../customisations/rows.js";
import { editSetup, pathOfSetup, tableIn, type SetupModule } from "../customisations/setup-module.js";
import { addPatchStep, callOf } from "../customisations/site-patch.js";
import { isSameValue } from "../shared/properties.js";
import { newPermission } from "./given-permissions.js";

cite("permissions.py", "def setup_custom_perms");
/** As the Role Permissions Manager does it: one rule at a time, and once. A new Custom DocPerm has read and export. */
const ROLES: SetupModule = {
  stem: "role_permissions",
  variable: "PERMISSIONS",
  apply: "after_install",
  hooks: ["after_install"],
  code: `import frappe
from frappe.permissions import setup_custom_perms

# A new site gets these on install. A change here needs a patch that calls set_permission.
PERMISSIONS = {}


def after_install():
	for doctype, rules in PERMISSIONS.items():
		if frappe.db.exists("DocType", doctype):
			for rule in rules:
				set_permission(doctype, rule)


def set_permission(doctype, rule):
	"""Add or change one rule, and leave the others as the site has them."""
	if not frappe.db.exists("Role", rule["role"]):
		frappe.get_doc({"doctype": "Role", "role_name": rule["role"]}).insert()

	setup_custom_perms(doctype)
	key = {
		"parent": doctype,
		"role": rule["role"],
		"permlevel": rule.get("permlevel", 0),
		"if_owner": rule.get("if_owner", 0),
	}
	if name := frappe.db.get_value("Custom DocPerm", key):
		row = frappe.get_doc("Custom DocPerm", name)
	else:
		row = frappe.new_doc("Custom DocPerm").update({**key, "read": 0, "export": 0})

	row.update(rule).save()`,
};

/** The rules that the app's install code gives another app's DocType. */
export function grantedRules(app: App, doctype: string): JsonObject[] {
  const source = app.files.read(pathOfSetup(app, ROLES));
  const list = source && entryOf(tableIn(source, ROLES), doctype);
  return list ? objectsIn(plainOf(evaluate(list))) : [];
}

/** Sets rules on install, and by a patch on the sites that have the app. Later migrates leave them alone. */
export function grantRules(change: Change, target: KnownTarget, given: readonly JsonObject[]): void {
  const { app, doctype, name } = target;
  const standard = objectsIn(doctype.json.permissions);
  let rules = grantedRules(app, name);
  const changed: JsonObject[] = [];
  for (const row of given) {
    const present = merged(standard, rules).find((each) => ruleNameOf(each) === ruleNameOf(row));
    if (present && Object.keys(row).every((key) => isSameValue(present[key], row[key]))) continue;
    const rule = { role: row.role, ...(present ? row : newPermission(row, doctype.json)) };
    rules = merged(rules, [rule]);
    changed.push(rule);
  }
  if (changed.length === 0) return;
  assertValid(target, standard, merged(standard, rules));
  writeRules(change, target, rules);
  const module = app.moduleNameOf(pathOfSetup(app, ROLES));
  for (const rule of changed)
    addPatchStep(change, app, name, {
      subject: `permit ${ruleNameOf(rule)}`,
      code: callOf("set_permission", [name, scalarsOf(rule)]),
      imports: [`from ${module} import set_permission`],
    });
  change.note(
    `Each site gets this once, and keeps its other rules. As after any change in the Role Permissions Manager, it then has its own copy of the permissions of ${name}, which later releases of ${doctype.app.name} do not change.`,
  );
}

export function writeRules(change: Change, { app, name }: KnownTarget, rules: readonly JsonObject[]): void {
  editSetup(change, app, ROLES, (table) => withRules(table, name, rules));
}

function withRules(table: PyNode, doctype: string, rules: readonly JsonObject[]): Source {
  const { source } = table;
  const item = bracketed(
    "[]",
    rules.map((rule) => literalOf(scalarsOf(rule), source)),
  );
  const list = entryOf(table, doctype);
  if (!list) return appendItem(table, labelled(`${quote(doctype, source)}: `, item));
  const margin = source.indentAt(list.start);
  const text = indentedInside(source, rules.length > 0 ? item.spread : item.inline, margin, margin).trimStart();
  return source.splice({ start: list.start, end: list.end, text });
}

/** The rows with each change laid over the row of its role, level and `if_owner`. */
export function merged(rows: readonly JsonObject[], changes: readonly JsonObject[]): JsonObject[] {
  const byName = new Map(rows.map((row) => [ruleNameOf(row), row]));
  for (const row of changes) byName.set(ruleNameOf(row), { ...byName.get(ruleNameOf(row)), ...row });
  return [...byName.values()];
}

/** Refuses rules that bring a fault. */
export function assertValid(
  { doctype }: KnownTarget,
  before: readonly JsonObject[],
  after: readonly JsonObject[],
): void {
  const faultsWith = (permissions: readonly JsonObject[]): string[] =>
    faultsOfSchema(doctype.bench, { ...effectiveSchema(doctype).properties, fields: [], field_order: [], permissions })
      .filter(({ topic }) => topic === "permission")
      .map(({ reason, fix }) => `${reason} ${fix}`);
  const old = faultsWith(before);
  const faults = faultsWith(after).filter((each) => !old.includes(each));
  if (faults.length > 0) throw new Refusal(faults.join(" "));
}
