import type { App } from "../../../bench/bench.js";
import { customisedDocTypes, customFieldsOf, propertySettersOf } from "../../../bench/schemas/customisations.js";
import { possibleRecords, untracedFieldnames } from "../../../bench/schemas/possible-records.js";
import { isSyncedByFrappe, type Origin, type Row } from "../../../bench/schemas/rows.js";
import { once } from "../../../files/once.js";
import { DYNAMIC_CALLS, INSTALL_HOOKS, MIGRATE_HOOKS } from "../../../framework/migration.js";
import { jsonObject } from "../../../syntax/json/parse.js";
import { isBroken, type Migration } from "../migration.js";
import { codeOf } from "../patches/patch.js";
import { callsIn, codeOfHooks, nameOfCall } from "../patches/reach.js";

/** The DocTypes that the compared apps customise, or did. */
export const customisedBy = once(({ before, after, apps }: Migration): string[] => {
  const isCompared = ({ origin }: { origin: Origin }): boolean => apps.some(({ name }) => name === origin.app.name);
  const names = [before, after].flatMap((bench) =>
    customisedDocTypes(bench).filter(
      (name) => customFieldsOf(bench, name).some(isCompared) || propertySettersOf(bench, name).some(isCompared),
    ),
  );
  return [...new Set(names)];
});

/** Whether this migrate may apply a customisation as it now stands. */
export function isApplied(migration: Migration, origin: Origin): boolean {
  if (origin.kind === "custom") return Boolean(jsonObject(origin.app.files.open(origin.path)).sync_on_migrate);
  return !isOnlyInstalled(migration, origin);
}

/** Whether it is in code that an install runs, and this migrate does not. */
export function isOnlyInstalled(migration: Migration, { kind, app, path }: Origin): boolean {
  if (kind !== "code" || !migration.apps.includes(app) || !filesRunOnInstall(app).has(path)) return false;
  const { paths, isOpen } = runByMigrate(migration);
  return !isOpen && !paths.has(path);
}

/** Whether a customisation that is no longer seen may only have moved beyond reading. */
export function mayRemain(
  { after }: Migration,
  type: Row["type"],
  { doctype, fieldname, origin }: { doctype: string; fieldname: string | undefined; origin: Origin },
): boolean {
  if (isBroken(after, origin.path)) return true;
  const possible = [doctype, undefined].flatMap((name) => possibleRecords(after, type, name));
  if (fieldname !== undefined && possible.some((record) => record.fieldname === fieldname)) return true;
  if (isSyncedByFrappe(origin)) return false;
  return type === "Property Setter" || untracedFieldnames(after).has(fieldname ?? "");
}

const filesRunOnInstall = once((app: App) => new Set(codeOfHooks(app, INSTALL_HOOKS).map(({ path }) => path)));

const runByMigrate = once(({ apps, pending }: Migration) => {
  const code = [...apps.flatMap((app) => codeOfHooks(app, MIGRATE_HOOKS)), ...pending.flatMap(codeOf)];
  return {
    paths: new Set(code.map(({ path }) => path)),
    isOpen: callsIn(code).some((call) => DYNAMIC_CALLS.includes(nameOfCall(call))),
  };
});
