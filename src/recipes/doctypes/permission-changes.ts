import { customPermissionsOf } from "../../bench/schemas/custom-files.js";
import { propertiesOn } from "../../bench/frappe/properties.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { fixturesOf } from "../../bench/schemas/fixtures.js";
import { ruleNameOf } from "../../bench/validation/permissions.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { PERMISSION_PROPERTIES } from "../../framework/properties.js";
import { appendUnder } from "../../syntax/json/edit.js";
import { isObject, jsonObject, objectsIn, type JsonObject } from "../../syntax/json/parse.js";
import type { StoreTarget } from "../customisations/rows.js";
import { editCustomFile } from "../shared/custom-file.js";
import type { KnownTarget } from "../../bench/target.js";
import { editSchema, setSchemaKey } from "../shared/own-schema.js";
import { isSameValue } from "../shared/properties.js";
import { setFixtureRules } from "./fixture-roles.js";
import { newPermission } from "./given-permissions.js";
import { grantedRules, grantRules, merged } from "./granted-roles.js";
import { withoutEmpty } from "./review.js";

/** Merges rows into the DocType's own, by role, level and `if_owner`. */
export function setPermissions(change: Change, target: KnownTarget & StoreTarget, rows: readonly JsonObject[]): void {
  const { app, doctype } = target;
  if (doctype.isChild) throw new Refusal(`${doctype.name} is a child table, which has the permissions of its parent.`);
  const custom = customPermissionsOf(doctype.bench, doctype.name);
  const isOwn = doctype.app === app;
  if (isOwn)
    editSchema(change, doctype, (source) =>
      merge(source, "permissions", rows, (row) => newPermission(row, doctype.json)),
    );
  const isInFixtures = fixturesOf(app.bench, "Custom DocPerm", doctype.name).some((path) => app.holds(path));
  // Any app's custom_perms would wipe out a single rule at the next migrate.
  if (!isOwn && custom.length === 0 && isInFixtures) setFixtureRules(change, target, rows);
  else if (!isOwn && custom.length === 0 && target.store !== "custom") grantRules(change, target, rows);
  else if (!isOwn || custom.some((each) => each.app === app)) setCustomPermissions(change, target, rows);

  warnOfReplacements(change, target);
}

/** Says which other permissions count instead of the app's: those of other files, or a site's own. */
export function warnOfReplacements(change: Change, { app, doctype }: KnownTarget): void {
  const custom = customPermissionsOf(doctype.bench, doctype.name);
  const isOwn = doctype.app === app;
  const { apps } = app.bench;
  const later = custom.filter((each) => each.app !== app && (isOwn || apps.indexOf(each.app) > apps.indexOf(app)));
  const fixtures = isOwn ? fixturesOf(app.bench, "Custom DocPerm", doctype.name) : [];
  for (const path of [...later.map((each) => each.path), ...fixtures])
    change.warn(
      `${app.bench.at({ path })} ships permissions for ${doctype.name} that replace these. Change them there too.`,
    );
  if (isOwn && custom.length + fixtures.length === 0 && !change.isEmpty) warnOfSitePermissions(change, doctype);
}

cite("model/meta.py", "def set_custom_permissions");
function warnOfSitePermissions(change: Change, { bench, name }: DocType): void {
  const site = bench.options.siteData;
  const advice = "Make the change there too, or press Restore Original Permissions.";
  if (!site)
    change.note(
      `A site that has changed ${name} in the Role Permissions Manager ignores the permissions in its JSON. ${advice} With --site this is checked.`,
    );
  else if (site.permissions.some(({ parent }) => parent === name))
    change.warn(
      `This has no effect on site ${site.name}: its Custom DocPerm rows, from the Role Permissions Manager, replace all permissions of ${name}. ${advice}`,
    );
}

function setCustomPermissions(change: Change, target: KnownTarget, rows: readonly JsonObject[]): void {
  const { app, doctype } = target;
  const { name, bench } = doctype;
  const [fixture] = fixturesOf(bench, "Custom DocPerm", name).filter((path) => app.holds(path));
  if (fixture)
    throw new Refusal(`The app ships the permissions of ${name} here. Change them here, not twice.`, { path: fixture });
  if (rows.every((row) => presentPermissions(target).some((each) => holds(each, row)))) return;
  editCustomPermissions(change, target, (source) =>
    merge(source, "custom_perms", rows, (row) => asCustom(doctype, newPermission(row, doctype.json))),
  );
}

/** The rows that the app's `custom_perms` have, or would start from. */
export function presentPermissions({ app, doctype }: KnownTarget): readonly JsonObject[] {
  const custom = customPermissionsOf(doctype.bench, doctype.name);
  const listed = (custom.findLast((each) => each.app === app) ?? custom.at(-1))?.rows;
  return listed ?? merged(objectsIn(doctype.json.permissions), grantedRules(app, doctype.name));
}

cite("modules/utils.py", '"Custom DocPerm", {"parent": doc_type}');
/** `custom_perms` replace all of a DocType's permissions, so a first list starts from those that it has. */
export function editCustomPermissions(
  change: Change,
  target: KnownTarget,
  transform: (source: Source) => Source,
): void {
  const { app, doctype } = target;
  editCustomFile(change, app, doctype.name, (source) => {
    const missing = objectsIn(jsonObject(source).custom_perms).length > 0 ? [] : presentPermissions(target);
    return transform(missing.reduce((each, row) => appendUnder(each, "custom_perms", asCustom(doctype, row)), source));
  });
  change.warn(
    `custom_perms replace all permissions of ${doctype.name} at every migrate: the present rows are in the file, ` +
      `but later changes by ${doctype.app.name} or in the Role Permissions Manager will not count.`,
  );
}

function asCustom({ bench, name }: DocType, row: JsonObject): JsonObject {
  const known = Object.entries(row).filter(([key]) => propertiesOn(bench, PERMISSION_PROPERTIES).has(key));
  return { ...withoutEmpty(Object.fromEntries(known)), parent: name, permlevel: row.permlevel ?? 0 };
}

function holds(present: JsonObject, row: JsonObject): boolean {
  return (
    ruleNameOf(present) === ruleNameOf(row) && Object.keys(row).every((key) => isSameValue(present[key], row[key]))
  );
}

function merge(
  source: Source,
  key: string,
  rows: readonly JsonObject[],
  asNew: (row: JsonObject) => JsonObject,
): Source {
  return rows.reduce((each, row) => {
    const present = jsonObject(each)[key];
    const isIt = (other: unknown): boolean => isObject(other) && ruleNameOf(other) === ruleNameOf(row);
    const index = Array.isArray(present) ? present.findIndex(isIt) : -1;
    if (index < 0) return appendUnder(each, key, asNew(row));
    const saved = asNew(row);
    const settings = Object.entries(row).filter(([right, value]) => !value || saved[right]);
    return settings.reduce((edited, [right, value]) => setSchemaKey(edited, [key, index], right, value), each);
  }, source);
}
