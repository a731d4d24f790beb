import type { App, Bench } from "../../bench/bench.js";
import { customFieldsOf, customisedDocTypes, propertySettersOf } from "../../bench/schemas/customisations.js";
import type { Origin, Row } from "../../bench/schemas/rows.js";
import type { SchemaTarget } from "../../bench/target.js";
import { once } from "../../files/once.js";
import type { JsonObject } from "../../syntax/json/parse.js";
import type { LiteralDict } from "../../syntax/python/literal.js";

/** Where an app can keep Custom Fields and Property Setters. */
export type Store = "custom" | "fixtures" | "code" | "data";

export interface StoreTarget extends SchemaTarget {
  /** The caller's choice, over the app's habit. */
  readonly store?: Store | undefined;
  /** Whether a definition that several DocTypes share is changed for them all. */
  readonly shared?: boolean | undefined;
}

/** A Custom Field or a Property Setter that is to be shipped, with Frappe's keys. */
export interface NewRow extends Row {
  readonly doctype: string;
  readonly name: string;
}

/** One that an app ships. */
export interface Shipped {
  readonly type: Row["type"];
  readonly doctype: string;
  /** Undefined for a property of the DocType. */
  readonly fieldname: string | undefined;
  readonly property?: string;
  readonly value?: unknown;
  readonly origin: Origin;
}

export const shippedBy = once((app: App): Shipped[] =>
  allShipped(app.bench).filter(({ origin }) => origin.app === app),
);

function allShipped(bench: Bench): Shipped[] {
  return customisedDocTypes(bench).flatMap((doctype): Shipped[] => [
    ...customFieldsOf(bench, doctype).map(
      ({ field: { fieldname }, origin }) => ({ type: "Custom Field", doctype, fieldname, origin }) as const,
    ),
    ...propertySettersOf(bench, doctype).map((setter) => ({ type: "Property Setter", ...setter }) as const),
  ]);
}

/** The texts and numbers among a record's values. */
export function scalarsOf(values: JsonObject): LiteralDict {
  return Object.fromEntries(
    Object.entries(values).flatMap(([key, value]) =>
      typeof value === "string" || typeof value === "number" ? [[key, value]] : [],
    ),
  );
}

/** A Custom Field's own keys, in the order that people write them. */
export function definitionOf({ values }: NewRow): LiteralDict {
  const { fieldname, label, fieldtype, options, insert_after } = values;
  return scalarsOf({ fieldname, label, fieldtype, options, insert_after, ...values, dt: undefined });
}

/** A Property Setter's keys as `model` spells them: Frappe's functions and its record differ. */
export function setterLike(model: readonly string[], { doctype, values }: NewRow): LiteralDict {
  const isRecord = model.includes("doc_type");
  const isOfDocType = values.doctype_or_field === "DocType";
  return scalarsOf({
    doctype_or_field: isOfDocType || model.includes("doctype_or_field") ? values.doctype_or_field : undefined,
    [isRecord ? "doc_type" : "doctype"]: doctype,
    [model.includes("field_name") ? "field_name" : "fieldname"]: values.field_name,
    property: values.property,
    property_type: values.property_type,
    value: values.value,
  });
}
