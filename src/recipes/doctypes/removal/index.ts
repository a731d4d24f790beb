import type { Target } from "../../../bench/target.js";
import { textIn } from "../../../bench/validation/fault.js";
import { ruleNameOf } from "../../../bench/validation/permissions.js";
import type { Change } from "../../../files/change.js";
import { PERMISSION_PROPERTIES } from "../../../framework/properties.js";
import type { JsonObject } from "../../../syntax/json/parse.js";
import type { NewField } from "../given-fields.js";
import type { Review } from "../review.js";
import { seen, staged } from "../staged.js";
import { removeField } from "./fields.js";
import { writeDeletions, type Deletion } from "./patch.js";
import { isSelected, removePermissions } from "./permissions.js";
import { removeProperty } from "./properties.js";

export interface RemovalRequest {
  readonly remove_fields?: readonly string[];
  readonly remove_permissions?: readonly JsonObject[];
  readonly remove_properties?: readonly string[];
  readonly force?: boolean;
  readonly change_fields?: readonly JsonObject[];
  readonly permissions?: readonly JsonObject[];
  readonly properties?: JsonObject;
}

/** Comes after the request's other edits, which may take away a field's last use. */
export async function removeAll(
  change: Change,
  review: Review,
  target: Target,
  request: RemovalRequest,
  added: readonly NewField[],
): Promise<void> {
  const permissions = selectorsOf(review, request.remove_permissions ?? []);
  reviewClashes(review, request, permissions, added);
  const deletions: Deletion[] = [];
  const removed: string[] = [];
  for (const label of new Set(request.remove_properties))
    review.attempt("remove_properties", () => deletions.push(...removeProperty(change, staged(change, target), label)));
  for (const fieldname of new Set(request.remove_fields))
    review.attempt("remove_fields", () => {
      const needed = removeField(change, staged(change, target), fieldname);
      if (needed) removed.push(fieldname);
      deletions.unshift(...(needed ?? []));
    });
  review.attempt("remove_permissions", () => {
    if (permissions.length > 0) deletions.push(...removePermissions(change, seen(staged(change, target)), permissions));
  });

  for (const field of removed) {
    const { reviewUses } = await import("./uses.js");
    await reviewUses(change, review, { doctype: target.name, field }, request.force === true);
  }
  if (removed.length > 0)
    change.note(
      "Scripts, reports and print formats that exist only on a site were not searched for the removed fields.",
    );
  writeDeletions(change, target, deletions);
}

function selectorsOf(review: Review, given: readonly JsonObject[]): JsonObject[] {
  return given.map((row, index) => {
    const where = `remove_permissions[${index}]`;
    const { role, permlevel, if_owner, ...rest } = row;
    if (Object.keys(rest).length > 0)
      review.fault(
        where,
        "Give only role, permlevel and if_owner. To take one right away, set it to 0 in permissions.",
      );
    return review.values(where, { role, permlevel, if_owner }, PERMISSION_PROPERTIES);
  });
}

function reviewClashes(
  review: Review,
  request: RemovalRequest,
  selectors: readonly JsonObject[],
  added: readonly NewField[],
): void {
  const { change_fields: changed = [], permissions = [], properties = {} } = request;
  const fields = [...added.map(({ field }) => field), ...changed].map(({ fieldname }) => fieldname);
  const labels = [
    ...Object.keys(properties),
    ...changed.flatMap((row) => Object.keys(row).map((key) => `${textIn(row.fieldname)}.${key}`)),
  ];
  const clashes = {
    remove_fields: request.remove_fields?.filter((each) => fields.includes(each)),
    remove_properties: request.remove_properties?.filter((each) => labels.includes(each)),
    remove_permissions: permissions.filter((row) => selectors.some((each) => isSelected(row, each))).map(ruleNameOf),
  };
  for (const [where, names = []] of Object.entries(clashes))
    for (const name of names) review.fault(where, `${name} is both set and removed. Give one or the other.`);
}
