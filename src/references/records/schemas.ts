import { isSet } from "../../bench/schemas/doctype.js";
import type { Outcome } from "../../framework/field-use.js";
import { DEFINITION, SETTER_FIELD, VALIDATED } from "../../framework/schema-keys.js";
import type { JsonCursor } from "../../syntax/json/cursor.js";
import { isObject } from "../../syntax/json/parse.js";
import { fieldOf } from "../fields.js";
import type { Reference } from "../reference.js";
import { filteredBy } from "./filters.js";
import { doctypeAt, doctypeIn, doctypesNamedBy, fieldAt, fieldIn, itemsIn, type Context } from "./names.js";
import { inDocTypeProperty, inFieldProperty, NAMING_PROPERTIES } from "./properties.js";

// References in DocTypes, Custom Fields and Property Setters.

export function inSchema(outer: Context, schema: JsonCursor): Reference[] {
  const context = { ...outer, doctypes: doctypesNamedBy(schema.get("name")) };
  return [
    ...doctypeIn(schema.get("name"), { ...DEFINITION, via: "DocType.name" }),
    ...schema
      .members()
      .flatMap((value) => inDocTypeProperty(context, String(value.key), value, `DocType.${value.key}`)),
    ...itemsIn(schema.get("fields"), context.focus).flatMap((field) => inField(context, field, "DocField")),
    ...schema
      .get("links")
      .items()
      .flatMap((link) => inConnection(context, link)),
  ];
}

/** A file of `custom/`, or one of that shape. */
export function inCustomisations(outer: Context, file: JsonCursor): Reference[] {
  const context = { ...outer, doctypes: doctypesNamedBy(file.get("doctype")) };
  const rowsIn = (key: string): JsonCursor[] => itemsIn(file.get(key), context.focus);
  const inParent = (row: JsonCursor, type: string): Reference[] =>
    doctypeIn(row.get("parent"), { ...VALIDATED, via: `${type}.parent` });
  return [
    ...doctypeIn(file.get("doctype"), { ...VALIDATED, via: "Customize Form.doctype" }),
    ...rowsIn("custom_fields").flatMap((row) => inCustomField(context, row, VALIDATED)),
    ...rowsIn("property_setters").flatMap((row) => inPropertySetter(context, row, VALIDATED)),
    ...rowsIn("custom_perms").flatMap((row) => inParent(row, "Custom DocPerm")),
    ...rowsIn("links").flatMap((row) => [...inParent(row, "DocType Link"), ...inConnection(context, row)]),
  ];
}

/** `absence` is what follows if its DocType is not there. A row that names none is of the context's. */
export function inCustomField(outer: Context, row: JsonCursor, absence: Outcome): Reference[] {
  const context = row.get("dt").string ? { ...outer, doctypes: doctypesNamedBy(row.get("dt")) } : outer;
  return [
    ...doctypeIn(row.get("dt"), { ...absence, via: "Custom Field.dt" }),
    ...inName(context, row.get("name"), row.get("fieldname").string, "Custom Field.name"),
    ...inField(context, row, "Custom Field"),
  ];
}

export function inPropertySetter(outer: Context, row: JsonCursor, absence: Outcome): Reference[] {
  const [doctype, field, value] = [row.get("doc_type"), row.get("field_name"), row.get("value")];
  const context = doctype.string ? { ...outer, doctypes: doctypesNamedBy(doctype) } : outer;
  const [property, via] = [row.get("property").string ?? "", "Property Setter.value"];
  const level = row.get("doctype_or_field").string ?? (field.string ? "DocField" : "DocType");
  const fieldname = level === "DocField" ? field.string : undefined;
  const named = [
    ...doctypeIn(doctype, { ...absence, via: "Property Setter.doc_type" }),
    ...inName(context, row.get("name"), fieldname, "Property Setter.name"),
  ];
  if (fieldname === undefined)
    return level === "DocType" ? [...named, ...inDocTypeProperty(context, property, value, via)] : named;
  const holder = fieldOf(context.app.bench, context.doctypes.names[0] ?? "", fieldname) ?? { fieldname };
  return [
    ...named,
    ...fieldIn(field, context.doctypes, { ...SETTER_FIELD, via: "Property Setter.field_name" }),
    ...inFieldProperty(context, holder, property, value, via),
  ];
}

function inField(context: Context, row: JsonCursor, type: "DocField" | "Custom Field"): Reference[] {
  const field = row.value;
  if (!isObject(field)) return [];
  const properties = NAMING_PROPERTIES.filter((key) => field[key] && (type !== "DocField" || key !== "insert_after"));
  return [
    ...fieldIn(row.get("fieldname"), context.doctypes, { ...DEFINITION, via: `${type}.fieldname` }),
    ...properties.flatMap((key) => inFieldProperty(context, field, key, row.get(key), `${type}.${key}`)),
  ];
}

/** `Customer-region`, or `Customer-region-hidden`. */
function inName({ doctypes }: Context, { text }: JsonCursor, fieldname: string | undefined, via: string): Reference[] {
  const [[doctype = ""], use] = [doctypes.names, { ...DEFINITION, via }];
  if (!text.text.startsWith(`${doctype}-`)) return [];
  const start = doctype.length + 1;
  const hasField = fieldname !== undefined && `${text.text}-`.startsWith(`${fieldname}-`, start);
  return [
    ...doctypeAt(text, { name: doctype, start: 0 }, use),
    ...(hasField ? fieldAt(text, { name: fieldname, start }, doctypes, use) : []),
  ];
}

/** A connection through a child table names the DocType that has the table in `parent_doctype`. */
function inConnection({ app }: Context, link: JsonCursor): Reference[] {
  const [linked, parent, field] = [link.get("link_doctype"), link.get("parent_doctype"), link.get("link_fieldname")];
  const holder = doctypesNamedBy(isSet(link.get("is_child_table").value) ? parent : linked);
  const owner = filteredBy(app.bench, doctypesNamedBy(linked), field.string ?? "");
  return [
    ...[linked, parent].flatMap((each) => doctypeIn(each, { ...VALIDATED, via: `DocType Link.${each.key}` })),
    ...fieldIn(field, owner, { ...VALIDATED, via: "DocType Link.link_fieldname" }),
    ...fieldIn(link.get("table_fieldname"), holder, {
      ...VALIDATED,
      expects: "table",
      via: "DocType Link.table_fieldname",
    }),
  ];
}
