import * as z from "zod";
import { FIELD_PROPERTIES } from "../framework/properties.js";

// A record has up to a hundred keys. The main ones are published, and the recipe checks all of them for the version.

const scalar = z.union([z.string(), z.number(), z.boolean(), z.null()]);
const text = z.string().nullish();

/** A field's keys that need no more than their names. */
const OTHER_KEYS = [...FIELD_PROPERTIES.keys()].filter(
  (key) => !/^(fieldname|fieldtype|label|options|link_filters|oldfield.*)$/.test(key),
);

export const ALL_FIELD_KEYS = `Other keys, as in Frappe (flags are 1 or true): ${OTHER_KEYS.join(" ")}`;

export const fieldShape = {
  fieldname: z.string().optional().describe("Default: from the label"),
  fieldtype: z.string().optional().describe("Any of Frappe's. Default: Data"),
  label: text,
  options: z
    .union([z.string(), z.number(), z.array(z.union([z.string(), z.number()])), z.null()])
    .optional()
    .describe("Link, Table: a DocType. Select: the choices. Dynamic Link: a fieldname"),
  link_filters: z
    .union([z.string(), z.array(z.array(z.union([scalar, z.array(scalar)]))), z.null()])
    .optional()
    .describe("v15+: [[doctype, field, operator, value]]"),
};

export function openObject<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$catchall<typeof scalar>> {
  return z.object(shape).catchall(scalar);
}

export const namingArguments = {
  autoname: z
    .string()
    .optional()
    .describe(
      "naming_series: (adds the field), field:<fieldname> (made unique), INV-.YYYY.-.####, format:INV-{####}, hash, prompt, autoincrement, UUID (v16) or script",
    ),
  naming_series: z
    .union([z.string(), z.array(z.string())])
    .optional()
    .describe("The series to offer, such as INV-.YYYY.-"),
};

export const permissionRows = z.array(openObject({ role: z.string() })).optional();

export const PERMISSION_KEYS =
  "Keys: role, permlevel, if_owner, and rights as 1 or 0 (select read write create delete submit cancel amend report export import share print email). A new row that names no right gets the usual ones";

export const propertiesObject = z
  .record(z.string(), z.union([scalar, z.array(z.union([z.string(), z.record(z.string(), scalar)]))]))
  .optional();
