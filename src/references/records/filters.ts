import type { Bench } from "../../bench/bench.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { tablesOf } from "../../bench/schemas/effective.js";
import type { FieldUse } from "../../framework/field-use.js";
import { STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import type { JsonCursor } from "../../syntax/json/cursor.js";
import { fieldOf } from "../fields.js";
import { exactly, type DocTypes, type Reference } from "../reference.js";
import { doctypeIn, doctypesNamedBy, fieldAt, fieldIn, optionIn, type Context } from "./names.js";

/** The references in rows of `[doctype, field, operator, value]`, or in an object of values by field. */
export function inFilters(context: Context, filters: JsonCursor, use: FieldUse): Reference[] {
  const inRows = filters.items().flatMap((row) => {
    if (row.items().length < 4) return inFilter(context, row.items(), use);
    const doctypes = doctypesNamedBy(row.get(0));
    return [...doctypeIn(row.get(0), use), ...inFilter({ ...context, doctypes }, row.items().slice(1), use)];
  });
  const inMembers = filters.members().flatMap((value) => {
    const name = String(value.key);
    const doctypes = filteredBy(context.app.bench, context.doctypes, name);
    const compared = Array.isArray(value.value) ? comparedIn(value.get(0), value.get(1)) : [value];
    return [
      ...fieldAt(value.keyText, { name, start: 0 }, doctypes, use),
      ...compared.flatMap((each) => optionIn({ ...context, doctypes }, each, name, "compare")),
    ];
  });
  return [...inRows, ...inMembers];
}

/** The references in one `[field, operator, value]`. */
export function inFilter(
  context: Context,
  [field, operator, value]: readonly JsonCursor[],
  use: FieldUse,
): Reference[] {
  if (field?.string === undefined) return [];
  const doctypes = filteredBy(context.app.bench, context.doctypes, field.string);
  const compared = operator && value ? comparedIn(operator, value) : [];
  return [
    ...fieldIn(field, doctypes, use),
    ...compared.flatMap((each) => optionIn({ ...context, doctypes }, each, field.string, "compare")),
  ];
}

function comparedIn({ string = "" }: JsonCursor, value: JsonCursor): JsonCursor[] {
  if (["in", "not in"].includes(string.toLowerCase())) return value.items();
  return ["=", "!="].includes(string) && !value.string?.startsWith("eval:") ? [value] : [];
}

/** A filter on a field that the DocType lacks goes to the first of its tables that has it. */
export function filteredBy(bench: Bench, doctypes: DocTypes, fieldname: string): DocTypes {
  const [name = ""] = doctypes.names;
  const doctype = doctypes.certainty === "exact" ? findDocType(bench, name) : undefined;
  if (!doctype || STANDARD_COLUMNS.includes(fieldname) || fieldOf(bench, name, fieldname)) return doctypes;
  const child = tablesOf(doctype).find(({ options = "" }) => fieldOf(bench, options, fieldname))?.options;
  return child === undefined ? doctypes : exactly(child);
}
