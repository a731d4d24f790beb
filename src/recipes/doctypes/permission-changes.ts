import { customPermissionsOf } from "../../bench/schemas/custom-files.js";
import { propertiesOn } from "../../bench/frappe/properties.js";
import { fixturesOf } from "../../bench/schemas/fixtures.js";
import { ruleNameOf } from "../../bench/validation/permissions.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { PERMISSION_PROPERTIES } from "../../framework/properties.js";
import { appendUnder } from "../../syntax/json/edit.js";
import { isObject, jsonObject, objectsIn, type JsonObject } from "../../syntax/json/parse.js";
import { editCustomFile } from "../shared/custom-file.js";
import type { KnownTarget } from "../../bench/target.js";
import { editSchema, setSchemaKey } from "../shared/own-schema.js";
import { isSameValue } from "../shared/properties.js";
import { newPermission } from "./given-permissions.js";
import { withoutEmpty } from "./review.js";

/** Merges rows into the DocType's own, by role, level and `if_owner`. */
export function setPermissions(change: Change, target: KnownTarget, rows: readonly JsonObject[]): void {
  const { app, doctype } = target;
  if (doctype.isChild) throw new Refusal(`${doctype.name} is a child table, which has the permissions of its parent.`);
  const custom = customPermissionsOf(doctype.bench, doctype.name);
  const isOwn = doctype.app === app;
  if (isOwn)
    editSchema(change, doctype, (source) =>
      merge(source, "permissions", rows, (row) => newPermission(row, doctype.json)),
    );
  if (!isOwn || custom.some((each) => each.app === app)) setCustomPermissions(change, target, rows);

  const { apps } = app.bench;
  const later = custom.filter((each) => each.app !== app && (isOwn || apps.indexOf(each.app) > apps.indexOf(app)));
  const fixtures = isOwn ? fixturesOf(app.bench, "Custom DocPerm", doctype.name) : [];
  for (const path of [...later.map((each) => each.path), ...fixtures])
    change.warn(
      `${app.bench.at({ path })} ships permissions for ${doctype.name} that replace these. Change them there too.`,
    );
}

cite("modules/utils.py", '"Custom DocPerm", {"parent": doc_type}');
/** `custom_perms` replace all of a DocType's permissions, so a first list starts from those that it has. */
function setCustomPermissions(change: Change, { app, doctype }: KnownTarget, rows: readonly JsonObject[]): void {
  const { name, bench } = doctype;
  const [fixture] = fixturesOf(bench, "Custom DocPerm", name).filter((path) => app.holds(path));
  if (fixture)
    throw new Refusal(`The app ships the permissions of ${name} here. Change them here, not twice.`, { path: fixture });
  const custom = customPermissionsOf(bench, name);
  const current =
    (custom.findLast((each) => each.app === app) ?? custom.at(-1))?.rows ?? objectsIn(doctype.json.permissions);
  if (rows.every((row) => current.some((each) => holds(each, row)))) return;

  const asCustom = (row: JsonObject): JsonObject => ({
    ...withoutEmpty(
      Object.fromEntries(Object.entries(row).filter(([key]) => propertiesOn(bench, PERMISSION_PROPERTIES).has(key))),
    ),
    parent: name,
    permlevel: row.permlevel ?? 0,
  });
  editCustomFile(change, app, name, (source) => {
    const missing = objectsIn(jsonObject(source).custom_perms).length > 0 ? [] : current;
    const seeded = missing.reduce((each, row) => appendUnder(each, "custom_perms", asCustom(row)), source);
    return merge(seeded, "custom_perms", rows, (row) => asCustom(newPermission(row, doctype.json)));
  });
  change.warn(
    `custom_perms replace all permissions of ${name} at every migrate: the present rows are in the file, ` +
      `but later changes by ${doctype.app.name} or in the Role Permissions Manager will not count.`,
  );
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
