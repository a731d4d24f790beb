import { timestamp } from "../../bench/modified.js";
import { findField } from "../../bench/schemas/effective.js";
import { isTable } from "../../bench/schemas/doctype.js";
import { cite } from "../../framework/evidence.js";
import { STANDARD_FLAGS } from "../../framework/record-import.js";
import { objectsIn, stringIn, type JsonObject } from "../../syntax/json/parse.js";
import { blankOf, withoutNulls, withValues } from "./blank.js";
import type { Draft, Kind } from "./draft.js";
import { mergeRows, rowKeysOf } from "./rows.js";
import { childSchema } from "./values.js";

/** The record as it will be: the stored one, or a blank, with the caller's values and rows. */
export function merged(draft: Draft, kind: Kind): JsonObject {
  const { schema, path, given } = draft;
  const base = draft.stored ?? newRecord(draft, kind);
  const values = Object.entries(given).map(([key, value]): [string, unknown] => {
    const field = schema && findField(schema, key);
    const isRows = field ? isTable(field) : Array.isArray(value ?? base[key]);
    return [key, isRows ? rowsOf(draft, kind, key, base) : value];
  });
  return withValues(base, Object.fromEntries(values), !path);
}

/** The field from which a record takes its name. */
export function namingField({ schema }: Draft): string | undefined {
  return /^field:(\w+)/.exec(stringIn(schema?.json.autoname) ?? "")?.[1];
}

cite("modules/export_file.py", "def write_document_file");
function newRecord(draft: Draft, kind: Kind): JsonObject {
  const { type, name, schema, path, module } = draft;
  const [flag, yes, no] = STANDARD_FLAGS.get(type) ?? [];
  const field = namingField(draft);
  const blank = blankOf(schema, {
    ...(field && { [field]: name }),
    ...(flag && { [flag]: path ? yes : no }),
    module: module?.name,
    ...kind.defaults?.(draft),
  });
  const modified = timestamp();
  const record = { ...blank, docstatus: 0, doctype: type, modified, name };
  const user = "Administrator";
  return path ? { idx: 0, ...withoutNulls(record), creation: modified, modified_by: user, owner: user } : record;
}

function rowsOf(draft: Draft, kind: Kind, name: string, base: JsonObject): JsonObject[] {
  const { type, schema, path, given } = draft;
  if (given[name] === null) return [];
  const child = childSchema(schema, name);
  const newRow = (row: JsonObject): JsonObject => {
    const whole = { ...blankOf(child, kind.rowDefaults?.(draft, name, row)), ...row };
    return path ? withoutNulls(whole) : { ...whole, parent: draft.name, parentfield: name, parenttype: type };
  };
  const table = { name, stored: objectsIn(base[name]), given: objectsIn(given[name]), newRow };
  return kind.rows?.(draft, table) ?? mergeRows(draft, table, rowKeysOf(type, name, child));
}
