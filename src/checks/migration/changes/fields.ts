import type { Bench } from "../../../bench/bench.js";
import {
  customFieldsOf,
  placeOfOrigin,
  propertySettersOf,
  type CustomField,
  type PropertySetter,
} from "../../../bench/schemas/customisations.js";
import { isSet, isTable, toField, type DocType, type Field } from "../../../bench/schemas/doctype.js";
import { findDocType } from "../../../bench/schemas/doctypes.js";
import type { Origin } from "../../../bench/schemas/rows.js";
import { once } from "../../../files/once.js";
import type { Place } from "../../../files/refusal.js";
import { hasColumn } from "../../../framework/fieldtypes.js";
import { objectsIn } from "../../../syntax/json/parse.js";
import { patchesAbout, type Migration } from "../migration.js";
import type { Patch } from "../patches/patch.js";
import { customisedBy, isApplied } from "./customisations.js";
import { changedDocTypes, lostDocTypes } from "./doctypes.js";

/** A field as a site has it, with its Property Setters applied. */
export interface SiteField {
  readonly field: Field;
  /** Undefined for one of the DocType's own. */
  readonly origin: Origin | undefined;
  readonly setters: readonly PropertySetter[];
}

/** A DocType that the site has, and will still have. */
export interface SchemaChange {
  readonly name: string;
  readonly oldName: string;
  /** Undefined where its app is not here, so that only its Custom Fields are known. */
  readonly doctype: DocType | undefined;
  readonly before: ReadonlyMap<string, SiteField>;
  /** Without the Custom Fields that no app ships any more. */
  readonly after: ReadonlyMap<string, SiteField>;
}

/** A field that holds data and is new, or was there before. */
export interface FieldChange extends SiteField {
  readonly schema: SchemaChange;
  readonly old: Field | undefined;
  /** For messages: `Van Route's driver`. */
  readonly title: string;
}

export const schemaChanges = once((migration: Migration): SchemaChange[] => {
  const { before, after } = migration;
  const names = new Set([...changedDocTypes(migration, after).map(({ name }) => name), ...customisedBy(migration)]);
  return [...names].flatMap((name) => {
    const oldName = lostDocTypes(migration).find(({ successor }) => successor?.name === name)?.old.name ?? name;
    const [old, doctype] = [findDocType(before, oldName), findDocType(after, name)];
    if (Boolean(old) !== Boolean(doctype) || doctype?.isVirtual) return [];
    const [hadFields, hadSetters] = [customFieldsOf(before, oldName), propertySettersOf(before, oldName)];
    const custom = customFieldsOf(after, name).flatMap((row) =>
      isApplied(migration, row.origin) ? [row] : hadFields.filter((had) => had.field.fieldname === row.field.fieldname),
    );
    const kept = hadSetters.filter((setter) => !isDeleted(migration, setter));
    const setters = propertySettersOf(after, name).filter(({ origin }) => isApplied(migration, origin));
    return {
      name,
      oldName,
      doctype,
      before: siteFields(old, hadFields, hadSetters),
      after: siteFields(doctype, custom, [...kept, ...setters]),
    };
  });
});

export const fieldChanges = once((migration: Migration): FieldChange[] =>
  schemaChanges(migration).flatMap((schema) =>
    [...schema.after].flatMap(([fieldname, now]) => {
      const old = schema.before.get(fieldname)?.field;
      const title = `${schema.name}'s ${fieldname}`;
      return holdsData(now.field) || (old && holdsData(old)) ? [{ ...now, schema, old, title }] : [];
    }),
  ),
);

export function holdsData(field: Field): boolean {
  return !isSet(field.is_virtual) && (hasColumn(field.fieldtype) || isTable(field));
}

/** Whether a patch to come may delete a Property Setter. */
export function isDeleted(migration: Migration, { doctype, fieldname, property }: PropertySetter): boolean {
  return ["Property Setter", "delete_property_setter"].some((word) =>
    [fieldname ?? property, property].some((name) => patchesAbout(migration, doctype, word, name).length > 0),
  );
}

/** The patches to come that may see to a field's stored values. */
export function patchesFor(migration: Migration, { schema, field }: FieldChange): Patch[] {
  return [...new Set([schema.name, schema.oldName].flatMap((name) => patchesAbout(migration, name, field.fieldname)))];
}

/** The customisation that now gives a field's property its value. Undefined where the schema does. */
export function originOf(bench: Bench, { origin, setters }: SiteField, property: string): Origin | undefined {
  const isCurrent = (each: Origin): boolean => each.app.bench === bench;
  const setter = setters.findLast((each) => each.property === property && isCurrent(each.origin));
  return setter?.origin ?? origin;
}

export function placeOfField(bench: Bench, { doctype }: SchemaChange, site: SiteField, property: string): Place {
  const origin = originOf(bench, site, property);
  if (origin) return placeOfOrigin(origin);
  const index = objectsIn(doctype?.json.fields).findIndex(({ fieldname }) => fieldname === site.field.fieldname);
  return doctype?.placeOf("fields", index, property) ?? { path: bench.options.root };
}

function siteFields(
  doctype: DocType | undefined,
  custom: readonly CustomField[],
  allSetters: readonly PropertySetter[],
): Map<string, SiteField> {
  const own = (doctype?.fields ?? []).map((field) => ({ field, origin: undefined }));
  const added = custom.filter(({ field }) => !own.some((each) => each.field.fieldname === field.fieldname));
  return new Map(
    [...own, ...added].map(({ field, origin }) => {
      const setters = allSetters.filter(({ fieldname }) => fieldname === field.fieldname);
      const set = Object.fromEntries(setters.map(({ property, value }) => [property, value]));
      return [field.fieldname, { field: toField({ ...field, ...set }), origin, setters }];
    }),
  );
}
