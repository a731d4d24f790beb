import type { Field } from "../../../bench/schemas/doctype.js";
import { isObject, stringIn, type JsonObject } from "../../../syntax/json/parse.js";

/** `due_date` and `due-date` give `Due Date`. */
export function titleOf(name: string): string {
  return name.replace(/[_-]+/g, " ").replace(/(?<=^| )\p{Ll}/gu, (letter) => letter.toUpperCase());
}

/** For a row that stands for a field: what the DocType's field has, where the row says nothing else. */
export function fieldLike(field: Field | undefined, row: JsonObject): Pick<Field, "label" | "fieldtype" | "options"> {
  const fieldtype = stringIn(row.fieldtype) ?? field?.fieldtype ?? "Data";
  const label = field?.label ?? (titleOf(stringIn(row.fieldname) ?? "") || undefined);
  return { label, fieldtype, options: field?.fieldtype === fieldtype ? field.options : undefined };
}

/** Filters as the desk keeps them, each with its DocType first. Any other shape is left as it is. */
export function filterRows(doctype: string, filters: unknown): unknown {
  const rows: unknown = isObject(filters)
    ? Object.entries(filters).map(([key, value]): unknown => [key, Array.isArray(value) ? value : ["=", value]].flat())
    : filters;
  if (!Array.isArray(rows)) return filters;
  return rows.map((row: unknown) => (Array.isArray(row) && row.length === 3 ? [doctype, row].flat() : row));
}
