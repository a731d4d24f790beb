import { customPermissionsOf } from "../../../bench/schemas/custom-files.js";
import { isSet } from "../../../bench/schemas/doctype.js";
import { fixturesOf } from "../../../bench/schemas/fixtures.js";
import { didYouMean } from "../../../bench/spelling.js";
import type { KnownTarget } from "../../../bench/target.js";
import { textIn } from "../../../bench/validation/fault.js";
import { levelOf, ruleNameOf } from "../../../bench/validation/permissions.js";
import type { Change } from "../../../files/change.js";
import { Refusal } from "../../../files/refusal.js";
import { cite } from "../../../framework/evidence.js";
import { removeItems } from "../../../syntax/json/edit.js";
import { isObject, jsonValue, objectsIn, type JsonObject } from "../../../syntax/json/parse.js";
import { editSchema } from "../../shared/own-schema.js";
import { grantedRules, writeRules } from "../granted-roles.js";
import { editCustomPermissions, presentPermissions, warnOfReplacements } from "../permission-changes.js";
import { permissionDeletion, type Deletion } from "./patch.js";

/** Whether a row has the role, and the level and `if_owner` where those are given. */
export function isSelected(row: JsonObject, given: JsonObject): boolean {
  return (
    row.role === given.role &&
    (given.permlevel === undefined || levelOf(row) === levelOf(given)) &&
    (given.if_owner === undefined || isSet(row.if_owner) === isSet(given.if_owner))
  );
}

/** Removes rows wherever the app ships them. Migrate replaces a schema's rows and `custom_perms`, but not a fixture's. */
export function removePermissions(change: Change, target: KnownTarget, given: readonly JsonObject[]): Deletion[] {
  const { app, doctype } = target;
  const { bench, name } = doctype;
  if (doctype.isChild) throw new Refusal(`${name} is a child table, which has the permissions of its parent.`);
  const isUnwanted = (row: unknown): boolean => isObject(row) && given.some((each) => isSelected(row, each));
  const isOfDocType = (row: unknown): boolean =>
    isObject(row) && row.doctype === "Custom DocPerm" && row.parent === name;
  const isOwn = doctype.app === app;
  const [ourFixtures, otherFixtures] = [true, false].map((isOurs) =>
    fixturesOf(bench, "Custom DocPerm", name).filter((path) => app.holds(path) === isOurs),
  );
  const inFixtures = (ourFixtures ?? [])
    .flatMap((path) => objectsIn(jsonValue(bench.files.open(path))))
    .filter(isOfDocType);
  const hasList = customPermissionsOf(bench, name).some((each) => each.app === app);
  const granted = isOwn ? [] : grantedRules(app, name);
  if (granted.some(isUnwanted)) {
    const kept = granted.filter((row) => !isUnwanted(row));
    writeRules(change, target, kept);
    const isAllOfIt = !hasList && inFixtures.length === 0 && !objectsIn(doctype.json.permissions).some(isUnwanted);
    if (isAllOfIt) return deletionsOf(name, granted.filter(isUnwanted));
  }
  const [foreign] = otherFixtures ?? [];
  if (foreign && !isOwn && !hasList && inFixtures.length === 0)
    throw new Refusal(`Another app ships the permissions of ${name} here. Remove the row there.`, { path: foreign });
  const inList = hasList || (!isOwn && inFixtures.length === 0) ? presentPermissions(target) : [];
  const inSchema = isOwn ? objectsIn(doctype.json.permissions) : [];
  warnOfAbsent(change, name, given, [...inSchema, ...inList, ...inFixtures]);
  assertSomeStay(name, inList.length > 0 ? inList : inFixtures, isUnwanted);

  if (inSchema.some(isUnwanted)) {
    editSchema(change, doctype, (source) => removeItems(source, ["permissions"], isUnwanted));
    if (inSchema.every(isUnwanted)) change.warn(`${name} has no permission left: only Administrator can use it.`);
  }
  if (inList.some(isUnwanted))
    editCustomPermissions(change, target, (source) => removeItems(source, ["custom_perms"], isUnwanted));
  for (const path of inFixtures.some(isUnwanted) ? (ourFixtures ?? []) : [])
    change.edit(path, (source) => removeItems(source, [], (row) => isOfDocType(row) && isUnwanted(row)));
  if (inFixtures.length === 0) warnOfReplacements(change, target);
  return deletionsOf(name, inFixtures.filter(isUnwanted));
}

function deletionsOf(name: string, rows: readonly JsonObject[]): Deletion[] {
  return rows.map((row) => permissionDeletion(name, textIn(row.role), levelOf(row), Number(isSet(row.if_owner))));
}

cite("model/meta.py", "def set_custom_permissions");
function assertSomeStay(name: string, rows: readonly JsonObject[], isUnwanted: (row: unknown) => boolean): void {
  if (rows.length > 0 && rows.every(isUnwanted))
    throw new Refusal(
      `No row would be left, and Frappe takes no custom permissions to mean the standard ones of ${name}. Keep or add one.`,
    );
}

function warnOfAbsent(change: Change, name: string, given: readonly JsonObject[], rows: readonly JsonObject[]): void {
  for (const each of given.filter((wanted) => !rows.some((row) => isSelected(row, wanted)))) {
    const near = didYouMean(ruleNameOf(each), new Set(rows.map(ruleNameOf)));
    change.warn(`${name} has no permission for ${ruleNameOf(each)} to remove.${near}`);
  }
}
