import { onceEach } from "../../files/once.js";
import { digestOf } from "../../files/view.js";
import { choicesOf, hasColumn } from "../../framework/fieldtypes.js";
import { PROPERTY_SOURCES, type Properties, type Property } from "../../framework/properties.js";
import { mayHoldIn, surelyHoldsIn, type Span } from "../../framework/version.js";
import { detectVersion } from "../apps/version.js";
import type { Bench } from "../bench.js";
import type { Field } from "../schemas/doctype.js";
import { fieldsAt, fromFrappe, schemaPath } from "./source.js";

/** A property as one Frappe has it. */
export interface PresentProperty {
  readonly type: Property["type"];
  /** Whether Customize Form sets it. */
  readonly hasSetter: boolean;
  /** For a field's: whether a Custom Field has it too. */
  readonly isInCustomField: boolean;
}

export type PresentProperties = ReadonlyMap<string, PresentProperty>;

/** The properties of a table's kind that the bench's Frappe has, those that the table never heard of included. */
export const propertiesOn = onceEach(
  (bench: Bench, table: Properties): PresentProperties => asOnDisk(bench, table) ?? asListed(bench, table),
);

function asListed(bench: Bench, table: Properties): PresentProperties {
  const release = detectVersion(bench);
  const isNever = (span: Span | undefined): boolean => !span || !surelyHoldsIn(release, span);
  return new Map(
    [...table]
      .filter(([, property]) => mayHoldIn(release, property))
      .map(([key, { type, setter, notCustom }]) => [
        key,
        { type, hasSetter: setter !== undefined && mayHoldIn(release, setter), isInCustomField: isNever(notCustom) },
      ]),
  );
}

function asOnDisk(bench: Bench, table: Properties): PresentProperties | undefined {
  const { slug, setters, others = [] } = PROPERTY_SOURCES.get(table) ?? {};
  const fields = slug === undefined ? undefined : fromFrappe(bench, schemaPath("core", slug), fieldsAt);
  // A file that lacks most of what every version has is not Frappe's schema.
  if (!fields || [...table.keys()].filter((key) => fields.has(key)).length < table.size / 2) return undefined;
  const listed = asListed(bench, table);
  const settable = fromFrappe(bench, "custom/doctype/customize_form/customize_form.py", dictKeysAt)?.get(setters ?? "");
  const custom = slug === "docfield" ? fromFrappe(bench, schemaPath("custom", "custom_field"), fieldsAt) : undefined;
  const keys = new Set([...table.keys(), ...fields.keys()].filter((key) => !others.includes(key)));
  return new Map(
    [...keys].flatMap((key): [string, PresentProperty][] => {
      const field = fields.get(key);
      const type = field && typeOf(field, table.get(key));
      // Customize Form lists istable, and only shows it.
      const hasSetter = key !== "istable" && (settable?.includes(key) ?? listed.get(key)?.hasSetter ?? false);
      const isInCustomField = custom?.has(key) ?? listed.get(key)?.isInCustomField ?? true;
      return type ? [[key, { type, hasSetter, isInCustomField }]] : [];
    }),
  );
}

/** Undefined for a field that holds no value of its own. */
function typeOf(field: Field, known: Property | undefined): Property["type"] | undefined {
  const { fieldtype } = field;
  const choices = fieldtype === "Select" ? choicesOf(field).filter(Boolean) : [];
  if (choices.length > 0 && (!known || Array.isArray(known.type))) return choices;
  if (known || !hasColumn(fieldtype)) return known?.type;
  if (fieldtype === "Check" || fieldtype === "Int" || fieldtype === "JSON") return fieldtype;
  return /Text|Code/.test(fieldtype) ? "Text" : "Data";
}

/** The keys of each dict at the top of a module, read without loading Python's parser. */
const dictKeysAt = digestOf(({ text }) => {
  const dicts = [...text.matchAll(/^(\w+) = \{$([^]*?)^\}/gm)];
  return new Map(dicts.map(([, name, body]): [unknown, string[]] => [name, body?.match(/\w+(?=["']\s*:)/g) ?? []]));
});
