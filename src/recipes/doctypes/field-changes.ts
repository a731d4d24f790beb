import { isSet, toField, type Field } from "../../bench/schemas/doctype.js";
import { effectiveSchema, requireField } from "../../bench/schemas/effective.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { INTERCHANGEABLE_FIELDTYPES } from "../../framework/fieldtypes.js";
import { GUARDED_VALUES } from "../../framework/properties.js";
import { stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { SchemaTarget } from "../../bench/target.js";
import { isSameValue, setProperty } from "../shared/properties.js";
import { asSaved, fieldValues } from "./given-fields.js";
import { moveField } from "./move-field.js";
import type { Review } from "./review.js";
import { seen, staged } from "./staged.js";

/** Sets the given properties of one field. */
export function changeField(
  change: Change,
  target: SchemaTarget,
  review: Review,
  where: string,
  { insert_after: after, ...given }: JsonObject,
): void {
  const { app, doctype } = target;
  const named = stringIn(given.fieldname) ?? "";
  const current = doctype ? requireField(doctype, named) : toField({ fieldname: named });
  const { fieldname } = current;
  const values = fieldValues(review, where, given, current);
  const isOurs = doctype && (effectiveSchema(doctype).custom.get(fieldname)?.origin.app ?? doctype.app) === app;
  if (!doctype && (values.fieldtype || typeof after === "string"))
    throw new Refusal("A field that cannot be seen keeps its type and place.");
  if (!isOurs) mindOwner(change, current, values);
  const settings = isOurs ? { ...values, ...corrections(current, values) } : values;
  for (const [property, value] of Object.entries(settings))
    if (property !== "fieldname") setProperty(change, target, { fieldname, property, value });
  if (doctype && (typeof after === "string" || after === null))
    moveField(change, seen(staged(change, target)), fieldname, after ? requireField(doctype, after).fieldname : "");
}

/** What the desk would change of itself once these values are set. */
function corrections(current: Field, values: JsonObject): JsonObject {
  const before = asSaved(current);
  const changed = toField({ ...current, ...values });
  const after = asSaved(changed);
  const keys = ["default", "search_index", "translatable", "allow_bulk_edit"].filter(
    (key) => after[key] !== changed[key] && (key in values || after[key] !== before[key]),
  );
  return Object.fromEntries(keys.map((key) => [key, after[key] ?? (key === "default" ? "" : 0)]));
}

function mindOwner(change: Change, current: Field, values: JsonObject): void {
  const { fieldname, fieldtype: old } = current;
  const wanted = stringIn(values.fieldtype) ?? old;
  const allowed = new Set([old, ...INTERCHANGEABLE_FIELDTYPES.filter((group) => group.includes(old)).flat()]);
  if (!allowed.has(wanted)) {
    const others = [...allowed].slice(1).join(", ") || "no other type";
    throw new Refusal(`Another app's ${old} field can become ${others}. Add a new ${wanted} field instead.`);
  }
  for (const [property, value] of GUARDED_VALUES) {
    if (property in values && isSameValue(values[property], value) && isSet(current[property]) !== isSet(value))
      change.warn(
        `Customize Form forbids ${property}: ${value} on ${fieldname}, as its app's code may rely on it. The Property Setter still applies.`,
      );
  }
}
