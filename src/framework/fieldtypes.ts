import { cite } from "./evidence.js";
import type { Span, Version } from "./version.js";

cite("model/__init__.py", "table_fields");
export const TABLE_FIELDTYPES: readonly string[] = ["Table", "Table MultiSelect"];

cite("model/__init__.py", "data_fieldtypes");
/** The fieldtypes that have a column in the DocType's table. */
const COLUMN_FIELDTYPES: readonly string[] = [
  ...["Attach", "Attach Image", "Autocomplete", "Barcode", "Check", "Code", "Color", "Currency", "Data", "Date"],
  ...["Datetime", "Duration", "Dynamic Link", "Float", "Geolocation", "HTML Editor", "Icon", "Int", "JSON", "Link"],
  ...["Long Text", "Markdown Editor", "Password", "Percent", "Phone", "Rating", "Read Only", "Select", "Signature"],
  ...["Small Text", "Text", "Text Editor", "Time"],
];

export const BREAK_FIELDTYPES: readonly string[] = ["Section Break", "Column Break", "Tab Break"];

cite("model/__init__.py", "no_value_fields");
/** The fieldtypes with no column: layout, buttons and tables. */
export const NO_VALUE_FIELDTYPES: readonly string[] = [
  ...BREAK_FIELDTYPES,
  ...["Button", "Fold", "Heading", "HTML", "Image"],
  ...TABLE_FIELDTYPES,
];

/** The same 43 in every version. */
export const FIELDTYPES: readonly string[] = [...COLUMN_FIELDTYPES, ...NO_VALUE_FIELDTYPES].sort();

export const NUMERIC_FIELDTYPES: readonly string[] = [
  "Int",
  "Long Int",
  "Float",
  "Currency",
  "Percent",
  "Check",
  "Rating",
  "Duration",
];

cite("database/database.py", "VARCHAR_LEN = 140");
/** Of a Data field that gives no `length`. */
export const DEFAULT_LENGTH = 140;

/** A Select's options, a blank one included. */
export function choicesOf({ options }: { readonly options?: string }): string[] {
  return options?.split("\n").map((choice) => choice.trim()) ?? [];
}

export function hasColumn(fieldtype: string): boolean {
  return COLUMN_FIELDTYPES.includes(fieldtype);
}

cite("core/doctype/doctype/doctype.py", "def check_unique_and_text");
export const UNIQUE_FIELDTYPES: readonly string[] = ["Data", "Link", "Read Only", "Int"];
export const UNINDEXED_FIELDTYPES: readonly string[] = ["Text", "Small Text", "Long Text", "Code", "Text Editor"];

cite("model/docfield.py", "def supports_translation");
export const TRANSLATABLE_FIELDTYPES: readonly string[] = ["Data", "Select", "Text", "Small Text", "Text Editor"];

cite("core/doctype/doctype/doctype.py", "def get_fields_not_allowed_in_list_view");
export function canBeListed(fieldtype: string, isChild: boolean): boolean {
  if (fieldtype === "Button" || fieldtype === "HTML") return isChild;
  return fieldtype !== "Attach Image" && !NO_VALUE_FIELDTYPES.includes(fieldtype);
}

cite("model/__init__.py", "default_fields");
/** The columns that every DocType's table has. */
export const STANDARD_COLUMNS: readonly string[] = [
  "name",
  "owner",
  "creation",
  "modified",
  "modified_by",
  "docstatus",
  "idx",
];

/** Those of them that are not plain Data. */
export const STANDARD_COLUMN_TYPES: Readonly<Record<string, { fieldtype: string; options?: string }>> = {
  owner: { fieldtype: "Link", options: "User" },
  modified_by: { fieldtype: "Link", options: "User" },
  creation: { fieldtype: "Datetime" },
  modified: { fieldtype: "Datetime" },
  docstatus: { fieldtype: "Int" },
  idx: { fieldtype: "Int" },
};

cite("model/__init__.py", "child_table_fields");
export const CHILD_COLUMNS: readonly string[] = ["parent", "parentfield", "parenttype"];

cite("model/__init__.py", "optional_fields");
/** A child table has none of these, and `_seen` needs `track_seen`. */
export const OPTIONAL_COLUMNS: readonly string[] = ["_user_tags", "_comments", "_assign", "_liked_by", "_seen"];

cite("core/doctype/doctype/doctype.py", "def scrub_field_names");
/** The desk lets the standard column `idx` through. */
export const RESTRICTED_FIELDNAMES: readonly string[] = [
  ...STANDARD_COLUMNS.filter((column) => column !== "idx"),
  ...CHILD_COLUMNS,
  ...["file_list", "flags"],
];

cite("core/doctype/doctype/doctype.py", "def check_invalid_fieldnames");
export function reservedFieldnames(version: Version): string[] {
  const always = ["doctype", "flags", "dont_update_if_missing", "_doc_before_save"];
  if (version >= 16) return [...always, "_parent_doc", "autoname"];
  const caches = ["_table_fields", "_valid_columns", "_table_fieldnames", "_reserved_keywords"];
  return [...always, ...caches, "meta", "parent_doc", "permitted_fieldnames"];
}

cite("database/schema.py", "len(col.fieldname) >= 64");
export const LONGEST_FIELDNAME = 63;

cite("core/doctype/doctype/doctype.py", "def validate_field_name_conflicts");
/** What `Document` defines under a name that someone might give a field, for when Frappe's source is not at hand. */
export const DOCUMENT_MEMBERS: ReadonlyMap<string, Span> = new Map<string, Span>([
  ...[
    ...["add_comment", "add_tag", "append", "as_dict", "as_json", "cancel", "cast", "check_permission", "clear_cache"],
    ...["db_get", "db_insert", "db_set", "db_update", "delete", "extend", "get", "get_title", "get_url", "get_value"],
    ...["has_permission", "hook", "insert", "is_new", "is_whitelisted", "lock", "log_error", "meta", "notify_update"],
    ...["permitted_fieldnames", "precision", "reload", "remove", "rename", "run_method", "run_notifications", "save"],
    ...["save_version", "set", "submit", "unlock", "update", "update_modified", "validate_value"],
  ].map((name): [string, Span] => [name, {}]),
  ["is_locked", { since: 15 }],
  ["parent_doc", { since: 15 }],
  ["discard", { since: 16 }],
]);

/** Frappe's own DocTypes that describe fields, which it exempts from that test. */
export const FIELD_RECORDS: readonly string[] = [
  ...["DocField", "DocPerm", "Custom Field", "Custom DocPerm", "Customize Form Field", "Web Form Field"],
];

cite("custom/doctype/customize_form/customize_form.py", "ALLOWED_FIELDTYPE_CHANGE");
/** Customize Form changes a field's type only within one of these groups. */
export const INTERCHANGEABLE_FIELDTYPES: readonly (readonly string[])[] = [
  ["Currency", "Float", "Percent"],
  ["Small Text", "Data"],
  ["Text", "Text Editor", "Code", "Signature", "HTML Editor"],
  ["Data", "Select"],
  ["Text", "Small Text", "Long Text"],
  ["Text", "Data", "Barcode"],
  ["Code", "Geolocation"],
  TABLE_FIELDTYPES,
];
