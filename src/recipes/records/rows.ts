import { isSet, type DocType } from "../../bench/schemas/doctype.js";
import { hasColumn } from "../../framework/fieldtypes.js";
import { ROW_KEYS } from "../../framework/record-import.js";
import type { JsonObject } from "../../syntax/json/parse.js";
import type { Draft, Table } from "./draft.js";

/** The key by which a caller asks for a row to go. */
export const REMOVE = "_remove";

type RowKeys = readonly (readonly string[])[];

/** For a table that is not listed, the first field that its grid shows or requires. */
export function rowKeysOf(type: string, table: string, child?: DocType): RowKeys {
  const listed = ROW_KEYS.get(`${type}.${table}`) ?? ROW_KEYS.get(table);
  const fields = child?.fields.filter(({ fieldtype }) => hasColumn(fieldtype) && fieldtype !== "Check") ?? [];
  const first = fields.find((field) => isSet(field.reqd) || isSet(field.in_list_view)) ?? fields[0];
  return listed ?? (first ? [[first.fieldname]] : []);
}

/** Whether a row has these values. An empty one equals any other that is empty. */
export function hasValues(row: JsonObject, values: JsonObject, keys = Object.keys(values)): boolean {
  const spelt = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value || 0));
  const isEmpty = (value: unknown): boolean => !value;
  return keys.every(
    (key) => key === REMOVE || spelt(row[key]) === spelt(values[key]) || [row[key], values[key]].every(isEmpty),
  );
}

/**
 * Each given row changes the stored one that it names, or is new. A new one goes beside the stored rows that are
 * given with it, or else last. The rows that the caller does not name stay as they are.
 */
export function mergeRows({ review }: Draft, { name, stored, given, newRow }: Table, keys: RowKeys): JsonObject[] {
  const wanted = given.filter((row) => !row[REMOVE]);
  const matches = new Map<JsonObject, JsonObject>();
  const free = (): JsonObject[] => stored.filter((row) => ![...matches.values()].includes(row));
  for (const row of wanted) {
    const same = free().find((each) => hasValues(each, row));
    if (same) matches.set(row, same);
  }
  const removals = given.filter((row) => row[REMOVE]);
  if (given.some((row) => Object.keys(row).every((key) => key === REMOVE)))
    review.fault(`values.${name}`, "A row has no values. To remove all rows, pass null for the table.");
  const gone = free().filter((row) => removals.some((each) => hasValues(row, each)));

  for (const row of wanted.filter((each) => !matches.has(each))) {
    const key = keys.find((names) => names.every((each) => row[each]));
    const [named, ...others] = key
      ? free().filter((each) => !gone.includes(each) && hasValues(each, row, [...key]))
      : [];
    if (others.length > 0)
      review.fault(
        `values.${name}`,
        `${others.length + 1} rows have the ${key?.join(" and ")} of ${JSON.stringify(row)}. Remove the one that is to change with "${REMOVE}", and give it anew.`,
      );
    if (named) matches.set(row, named);
  }

  const rows = stored.filter((row) => !gone.includes(row));
  const first = wanted.map((row) => matches.get(row)).find(Boolean);
  let next = first ? rows.indexOf(first) : rows.length;
  for (const row of wanted) {
    const match = matches.get(row);
    const index = match ? rows.indexOf(match) : next;
    if (!match) rows.splice(index, 0, newRow(row));
    else if (!hasValues(match, row)) rows[index] = { ...match, ...row };
    next = index + 1;
  }
  return rows;
}
