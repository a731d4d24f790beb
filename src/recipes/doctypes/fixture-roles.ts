import { shippedPermissionsOf } from "../../bench/schemas/permissions.js";
import type { KnownTarget } from "../../bench/target.js";
import { ruleNameOf } from "../../bench/validation/permissions.js";
import type { Change } from "../../files/change.js";
import { cite } from "../../framework/evidence.js";
import { stringIn, type JsonObject } from "../../syntax/json/parse.js";
import { putFixture } from "../shared/fixture-file.js";
import { isSameValue } from "../shared/properties.js";
import { newPermission } from "./given-permissions.js";
import { assertValid, merged } from "./granted-roles.js";

cite("core/doctype/custom_docperm/custom_docperm.json", '"export"');
/** A record that leaves these out is granted them. */
const BY_DEFAULT = { read: 0, export: 0 };

/** Merges rules into those that the app ships as Custom DocPerm fixtures. */
export function setFixtureRules(change: Change, target: KnownTarget, given: readonly JsonObject[]): void {
  const { app, doctype, name } = target;
  const shipped = shippedPermissionsOf(app.bench, name)?.rows ?? [];
  const rules = given.flatMap((row): JsonObject[] => {
    const present = shipped.findLast((each) => ruleNameOf(each) === ruleNameOf(row));
    if (!present) return [{ ...BY_DEFAULT, ...newPermission(row, doctype.json), parent: name }];
    return Object.keys(row).every((key) => isSameValue(present[key], row[key])) ? [] : [{ ...present, ...row }];
  });
  assertValid(target, shipped, merged(shipped, rules));
  for (const rule of rules) {
    const record = { ...rule, doctype: "Custom DocPerm", name: stringIn(rule.name) ?? `${name}-${ruleNameOf(rule)}` };
    putFixture(change, app, record);
  }
}
