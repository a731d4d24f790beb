import { placeOfOrigin, propertySettersOf } from "../../../bench/schemas/customisations.js";
import { isSet } from "../../../bench/schemas/doctype.js";
import { effectiveSchema, findField } from "../../../bench/schemas/effective.js";
import { didYouMean } from "../../../bench/spelling.js";
import type { SchemaTarget } from "../../../bench/target.js";
import type { Change } from "../../../files/change.js";
import { Refusal } from "../../../files/refusal.js";
import { COLUMN_PROPERTIES } from "../../../framework/properties.js";
import { labelOf } from "../../customisations/setters.js";
import { hasDeletion, isMadeOnce } from "../../shared/patch-history.js";
import { setterDeletion, type Deletion } from "./patch.js";
import { removeFromCode, removeRows } from "./rows.js";

/** Removes the app's Property Setter for `fieldname.property`, or for a property of the DocType. */
export function removeProperty(change: Change, target: SchemaTarget, label: string): Deletion[] {
  const { app, name } = target;
  const [property = "", fieldname] = label.split(".").reverse();
  const setters = propertySettersOf(app.bench, name).filter((setter) => labelOf(setter) === label);
  const ours = setters.map(({ origin }) => origin).filter((origin) => origin.app === app);
  const other = setters.find(({ origin }) => origin.app !== app)?.origin;
  const values = [name, fieldname ?? "DocType", property];
  if (ours.every(isMadeOnce) && hasDeletion(app, "Property Setter", values, ours.at(-1)?.path)) return [];
  if (ours.length === 0) {
    if (other)
      throw new Refusal(`It is ${other.app.name} that sets ${label}. Set another value instead.`, placeOfOrigin(other));
    throw absence(target, label, fieldname, property);
  }

  removeRows(change, ours);
  removeFromCode(change, target, (row) => row.fieldname === fieldname && row.property === property);
  if (other) {
    const effect = other.kind === "code" || other.kind === "data" ? "once that app's code runs again" : "after migrate";
    change.warn(`${app.bench.at(placeOfOrigin(other))} sets ${label} too, which holds ${effect}.`);
  }
  if (fieldname !== undefined && COLUMN_PROPERTIES.includes(property))
    change.warn(
      `The column of ${fieldname} goes back to its definition when ${name} is next synced, which fails if a stored value does not fit.`,
    );
  return [setterDeletion(name, fieldname, property)];
}

function absence(
  { app, name, doctype }: SchemaTarget,
  label: string,
  fieldname: string | undefined,
  property: string,
): Refusal {
  const holder =
    doctype && (fieldname === undefined ? effectiveSchema(doctype).properties : findField(doctype, fieldname));
  const shipped = propertySettersOf(app.bench, name).filter(({ origin }) => origin.app === app);
  const advice = isSet(holder?.[property])
    ? ` Its value is the definition's: clear it with 0 or "" in ${fieldname === undefined ? "properties" : "change_fields"}.`
    : didYouMean(label, shipped.map(labelOf)) || " One that only a site has can be deleted with add_patch.";
  return new Refusal(`${app.name} ships no Property Setter for ${label} of ${name}.${advice}`);
}
