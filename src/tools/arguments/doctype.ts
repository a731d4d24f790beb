import * as z from "zod";
import { FIELD_PROPERTIES } from "../../framework/properties.js";
import { clearableText, filterCell, isRecord, listOf, openObject, textOrNumber } from "../runtime/lenient-arguments.js";

// A record has up to a hundred keys. The main ones are published, and the recipe checks all of them for the version.

/** A field's keys that need no more than their names. */
const OTHER_KEYS = [...FIELD_PROPERTIES.keys()].filter(
  (key) => !/^(fieldname|fieldtype|label|options|link_filters|oldfield.*)$/.test(key),
);

export const ALL_FIELD_KEYS = `Other keys, as in Frappe (flags are 1 or true): ${OTHER_KEYS.join(" ")}`;

export const fieldShape = {
  fieldname: clearableText.describe("Default: from the label"),
  fieldtype: clearableText.describe("Any of Frappe's. Default: Data"),
  label: clearableText,
  options: z
    .union([z.string(), z.number(), z.array(textOrNumber), z.null()])
    .optional()
    .describe(
      'Link, Table: a DocType. Select: the choices; it starts empty only if the first is "". Dynamic Link: a fieldname',
    ),
  link_filters: z
    .preprocess(
      (given) => (isRecord(given) ? JSON.stringify(given) : given),
      z.union([z.string(), z.array(z.array(filterCell.nullable())), z.null()]),
    )
    .optional()
    .describe("v15+: [[doctype, field, operator, value]]"),
};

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

export const permissionRows = listOf(
  z.preprocess((given) => (typeof given === "string" ? { role: given } : given), openObject({ role: z.string() })),
).optional();

export const PERMISSION_KEYS =
  "Keys: role, permlevel, if_owner, and rights as 1 or 0 (select read write create delete submit cancel amend report export import share print email). A new row that names no right gets the usual ones";

export const propertiesObject = openObject({}).optional();
