import { isLike, type Condition, type RecordKey, type RecordKind } from "../../framework/record-keys.js";
import type { JsonCursor } from "../../syntax/json/cursor.js";
import { isObject } from "../../syntax/json/parse.js";
import { UNKNOWN_DOCTYPE, type DocTypes } from "../reference.js";
import { doctypesNamedBy } from "./names.js";

/** Whether a record or a row meets a condition. */
export function fits({ value }: JsonCursor, condition: Condition = {}): boolean {
  return isObject(value) && isLike(value, condition);
}

/** Whether Frappe reads a key of this record. */
export function isRead(record: JsonCursor, { readIf }: RecordKey): boolean {
  return readIf?.some((each) => fits(record, each)) ?? true;
}

/** The values that are set under a key, or under `table.key` in each row, each with the record or row that has it. */
export function valuesAt(record: JsonCursor, path: string): { row: JsonCursor; value: JsonCursor }[] {
  const [first = "", inner] = path.split(".");
  const rows = inner === undefined ? [record] : record.get(first).items();
  return rows.map((row) => ({ row, value: row.get(inner ?? first) })).filter(({ value }) => value.value);
}

/** The DocType that a record is about. */
export function subjectOf(record: JsonCursor, { subject }: RecordKind): DocTypes {
  return subject && fits(record, subject[2]) ? doctypesNamedBy(record.get(subject[0])) : UNKNOWN_DOCTYPE;
}
