import { isTable } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { DANGLING_LINK, FIXTURE_KEY } from "../../framework/schema-keys.js";
import type { JsonCursor } from "../../syntax/json/cursor.js";
import { fieldOf } from "../fields.js";
import { exactly, type Reference } from "../reference.js";
import { doctypeIn, fieldAt, itemsIn, madeHarmless, optionIn, type Context } from "./names.js";

/**
 * The references that a record's own schema shows: its keys are fields, its rows are records, and its Links to
 * DocType name DocTypes. Where another app has the schema, another version of that may have exported the record.
 */
export function inValues(outer: Context, record: JsonCursor, type: string, isRow = false): Reference[] {
  const { app, focus } = outer;
  const context = { ...outer, doctypes: exactly(type) };
  const owner = findDocType(app.bench, type)?.app;
  const isOwn = owner?.name === app.name && app.name !== "frappe";
  return record.members().flatMap((value) => {
    const name = String(value.key);
    const via = `${type}.${name}`;
    if (name === "doctype" || name === "parenttype") return madeHarmless(doctypeIn(value, { ...DANGLING_LINK, via }));
    const key = fieldAt(value.keyText, { name, start: 0 }, context.doctypes, { ...FIXTURE_KEY, via }, "write");
    const isEmpty = Array.isArray(value.value) ? value.value.length === 0 : !value.value;
    const field = isEmpty ? undefined : fieldOf(app.bench, type, name);
    const options = field?.options ?? "";
    const target =
      field?.fieldtype === "Dynamic Link" ? record.get(options).string : field?.fieldtype === "Link" && options;
    const linked = target === "DocType" ? doctypeIn(value, { ...DANGLING_LINK, via }) : [];
    const rows = field && isTable(field) && !isRow ? itemsIn(value, focus) : [];
    return [
      ...(isOwn && !isEmpty && !name.startsWith("_") ? key : madeHarmless(key)),
      ...(owner?.name === "frappe" ? madeHarmless(linked) : linked),
      // An import does not validate a Select.
      ...(isOwn ? optionIn(context, value, name, "store") : []),
      ...rows.flatMap((row) => inValues(context, row, options, true)),
    ];
  });
}
