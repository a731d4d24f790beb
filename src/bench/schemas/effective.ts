import { once } from "../../files/once.js";
import { Refusal } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { Bench } from "../bench.js";
import { groupBy } from "../group.js";
import { didYouMean } from "../spelling.js";
import { customFieldsOf, customisedDocTypes, propertySettersOf, type CustomField } from "./customisations.js";
import { isTable, toField, type DocType, type Field } from "./doctype.js";
import { allSummaries } from "./doctypes.js";

/** A DocType as a site with all of the bench's apps would have it. */
interface EffectiveSchema {
  /** The schema's own keys, with Property Setters applied. */
  readonly properties: JsonObject;
  /** Own and custom fields in display order, with Property Setters applied. */
  readonly fields: readonly Field[];
  /** By fieldname. */
  readonly custom: ReadonlyMap<string, CustomField>;
}

/** A Table field, and the DocType that has it. */
interface TableUse {
  readonly parent: string;
  readonly field: Field;
}

cite("model/meta.py", "def apply_property_setters");
export const effectiveSchema = once((doctype: DocType): EffectiveSchema => {
  const own = new Set(doctype.fields.map(({ fieldname }) => fieldname));
  const added = customFieldsOf(doctype.bench, doctype.name).filter(({ field }) => !own.has(field.fieldname));
  const custom = new Map(added.map((each) => [each.field.fieldname, each]));
  const setters = groupBy(propertySettersOf(doctype.bench, doctype.name), ({ fieldname }) => fieldname);
  const applied = (values: JsonObject, fieldname?: string): JsonObject => ({
    ...values,
    ...Object.fromEntries(setters.get(fieldname)?.map(({ property, value }) => [property, value]) ?? []),
  });
  const set = (field: Field): Field =>
    setters.has(field.fieldname) ? toField(applied(field, field.fieldname)) : field;
  const fields = arrange(
    doctype.fields.map(set),
    [...custom.values()].map(({ field }) => set(field)),
  );
  return { properties: applied(doctype.json), fields, custom };
});

export function findField(doctype: DocType, fieldname: string): Field | undefined {
  return fieldsByName(doctype).get(fieldname);
}

const fieldsByName = once(
  (doctype: DocType) =>
    new Map(
      effectiveSchema(doctype)
        .fields.toReversed()
        .map((field) => [field.fieldname, field]),
    ),
);

/** Refuses an unknown field with the nearest names. */
export function requireField(doctype: DocType, fieldname: string): Field {
  const field = findField(doctype, fieldname);
  if (field) return field;
  const near = didYouMean(
    fieldname,
    effectiveSchema(doctype).fields.map((each) => each.fieldname),
  );
  throw new Refusal(`${doctype.name} has no field "${fieldname}".${near}`);
}

export function tablesOf(doctype: DocType): Field[] {
  return effectiveSchema(doctype).fields.filter(isTable);
}

/** Every table, own or custom, whose rows are of this child DocType. */
export function usesOfChild(bench: Bench, child: string): readonly TableUse[] {
  return tableUses(bench).get(child) ?? [];
}

const tableUses = once((bench: Bench) => {
  const own = allSummaries(bench).flatMap(({ name, tables }) => tables.map((field) => ({ parent: name, field })));
  const custom = customisedDocTypes(bench).flatMap((parent) =>
    customFieldsOf(bench, parent).map(({ field }) => ({ parent, field })),
  );
  const all = [...own, ...custom.filter(({ field }) => isTable(field))];
  return groupBy(
    new Map(all.map((use) => [`${use.parent}.${use.field.fieldname}`, use])).values(),
    ({ field }) => field.options,
  );
});

cite("model/meta.py", "def sort_fields");
/** Each custom field follows its `insert_after`. With none it goes first; with an unknown one, last. */
function arrange(own: readonly Field[], custom: readonly Field[]): Field[] {
  const followers = groupBy(custom, (field) => stringIn(field.insert_after));
  const placed = new Set<Field>();
  const place = (field: Field): void => {
    if (placed.has(field)) return;
    placed.add(field);
    followers.get(field.fieldname)?.forEach(place);
  };
  [...(followers.get(undefined) ?? []), ...own, ...custom].forEach(place);
  return [...placed];
}

/** The DocType's own fieldnames, and those that other files add. */
export function fieldnamesOf(doctype: DocType): string[] {
  return effectiveSchema(doctype).fields.map(({ fieldname }) => fieldname);
}
