import { isSet } from "../../bench/schemas/doctype.js";
import { levelOf } from "../../bench/validation/permissions.js";
import { cite } from "../../framework/evidence.js";
import { PERMISSION_PROPERTIES, RIGHTS, SUBMIT_RIGHTS, USUAL_RIGHTS } from "../../framework/properties.js";
import type { JsonObject } from "../../syntax/json/parse.js";
import { withoutEmpty, type Review } from "./review.js";

/** The given rows, typed. A right that is taken away is 0. */
export function permissionValues(review: Review, given: readonly JsonObject[]): JsonObject[] {
  return given.map((row, index) => review.values(`permissions[${index}]`, row, PERMISSION_PROPERTIES));
}

/** A new row as the desk would save it. One that names no right gets the usual ones. */
export function newPermission(row: JsonObject, schema: JsonObject): JsonObject {
  const usual =
    levelOf(row) > 0 ? ["read", "write"] : [...USUAL_RIGHTS, ...(isSet(schema.is_submittable) ? SUBMIT_RIGHTS : [])];
  const namesAny = [...RIGHTS.keys()].some((right) => right in row);
  const granted = { ...(namesAny ? {} : every(usual, 1)), ...row };
  return withoutEmpty({ ...granted, ...every(voidRights(granted, schema), 0) });
}

cite("core/doctype/doctype/doctype.py", "def remove_rights_for_single");
/** The rights that mean nothing in a row, and that the desk clears. */
function voidRights(row: JsonObject, schema: JsonObject): string[] {
  return [
    ...(levelOf(row) > 0 ? ["create", ...SUBMIT_RIGHTS] : []),
    ...(isSet(schema.issingle) && isSet(row.report) ? ["report", "import", "export"] : []),
  ];
}

function every(rights: readonly string[], value: number): JsonObject {
  return Object.fromEntries(rights.map((right) => [right, value]));
}
