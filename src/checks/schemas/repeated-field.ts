import { isDeepStrictEqual } from "node:util";
import type { Fault } from "../../bench/validation/fault.js";
import { removeAt } from "../../syntax/json/edit.js";
import { jsonObject, objectsIn } from "../../syntax/json/parse.js";
import { editing } from "../fix/edits.js";
import type { Repair } from "../rule.js";
import type { SchemaFile } from "./subjects.js";

/** Removes a field's second definition, and its second place in the order, where that repeats the first exactly. */
export function removingRepeat({ source, kind }: SchemaFile, { path }: Fault): Repair | undefined {
  const [section, index, key] = path;
  if (kind !== "schema" || section !== "fields" || key !== "fieldname" || typeof index !== "number") return undefined;
  const { fields, field_order: order } = jsonObject(source);
  const rows = objectsIn(fields);
  const row = rows[index];
  const first = rows.find(({ fieldname }) => fieldname === row?.fieldname);
  if (first === row || !isDeepStrictEqual(first, row)) return undefined;
  const names: unknown[] = Array.isArray(order) ? order : [];
  const place = names.indexOf(row?.fieldname, names.indexOf(row?.fieldname) + 1);
  return editing(source, () => {
    const edited = removeAt(source, ["fields", index]);
    return place < 0 ? edited : removeAt(edited, ["field_order", place]);
  });
}
