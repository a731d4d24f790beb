import { cite } from "../../framework/evidence.js";
import { objectsIn, type JsonObject } from "../../syntax/json/parse.js";
import { isSet } from "../schemas/doctype.js";
import { flaw, textIn, type Candidate, type Flaw } from "./fault.js";

const BASIC_RIGHTS = ["select", "read", "write", "create", "submit", "cancel"];
const NEEDS = [
  ["cancel", "submit"],
  ["submit", "write"],
  ["amend", "write"],
  ["import", "create"],
] as const;
const NEEDS_PROPERTY = [
  ["submit", "is_submittable"],
  ["amend", "is_submittable"],
  ["import", "allow_import"],
] as const;
/** Every user has these at level 0 through some other role. */
const AUTOMATIC_ROLES = ["All", "Desk User"];

/** What tells one permission row from another, as a phrase. */
export function ruleNameOf(row: JsonObject): string {
  const level = levelOf(row) > 0 ? ` at level ${levelOf(row)}` : "";
  return `${textIn(row.role)}${level}${isSet(row.if_owner) ? " as owner" : ""}`;
}

export function levelOf(row: JsonObject): number {
  return Number(row.permlevel ?? 0) || 0;
}

cite("core/doctype/doctype/doctype.py", "def validate_permissions");
export function* permissionFlaws({ json }: Candidate): Iterable<Flaw> {
  const rows = isSet(json.istable) ? [] : objectsIn(json.permissions);
  const firstOf = new Map(rows.map((row) => [ruleNameOf(row), row] as const).reverse());
  const baseRoles = new Set([...AUTOMATIC_ROLES, ...rows.filter((row) => levelOf(row) === 0).map(({ role }) => role)]);
  for (const [index, row] of rows.entries()) {
    const at = (key: string, reason: string, fix: string): Flaw =>
      flaw(["permissions", index, key], "desk", `The permission for ${ruleNameOf(row) || "no role"} ${reason}`, fix);
    if (!textIn(row.role)) yield at("role", "applies to nobody.", "Give it a role, or remove the row.");
    else if (firstOf.get(ruleNameOf(row)) !== row) yield at("role", "is given twice.", "Merge the two rows.");
    if (!BASIC_RIGHTS.some((right) => isSet(row[right])))
      yield at("role", `grants none of ${BASIC_RIGHTS.join(", ")}.`, "Grant one, or remove the row.");
    if (!baseRoles.has(row.role)) yield at("permlevel", "has no row at level 0.", "Add one for this role.");
    for (const [right, needed] of NEEDS.filter(([right, needed]) => isSet(row[right]) && !isSet(row[needed])))
      yield at(right, `has ${right} without ${needed}.`, `Grant ${needed} too, or remove ${right}.`);
    for (const [right, property] of NEEDS_PROPERTY.filter(([right, flag]) => isSet(row[right]) && !isSet(json[flag])))
      yield at(right, `has ${right}, and the DocType lacks ${property}.`, `Set ${property}, or remove ${right}.`);
  }
}
