import type { Field } from "../../../bench/schemas/doctype.js";
import type { ValueTest } from "../../../bench/site/row-query.js";
import { DEFAULT_LENGTH } from "../../../framework/fieldtypes.js";
import {
  columnTypeOf,
  NEVER_NULL_FIELDTYPES,
  NUMBER_COLUMNS,
  USUAL_PRECISION,
  type ColumnType,
} from "../../../framework/migration.js";

const TIMES: readonly ColumnType[] = ["date", "datetime", "time"];

export function lengthOf(field: Field): number {
  return Number(field.length) || DEFAULT_LENGTH;
}

/** The stored values at which MariaDB refuses to convert a column. Undefined where it takes them all. */
export function refusedValues(old: Field, field: Field): string | undefined {
  const [from, to] = [columnTypeOf(old.fieldtype), columnTypeOf(field.fieldtype)];
  if (!from || !to) return undefined;
  const takesNull = !NEVER_NULL_FIELDTYPES.includes(field.fieldtype);
  if (NUMBER_COLUMNS.includes(from) && NUMBER_COLUMNS.includes(to)) {
    if (to === "rating" && from !== to) return "10 or more";
    return takesNull || NEVER_NULL_FIELDTYPES.includes(old.fieldtype) ? undefined : "NULL";
  }
  if (from === to || to === "text" || (TIMES.includes(from) && TIMES.includes(to))) return undefined;
  if (to === "varchar")
    return from === "text" || from === "json" ? `longer than ${lengthOf(field)} characters` : undefined;
  if (to === "json") return "not valid JSON";
  if (TIMES.includes(to)) return `"" or not a ${to === "time" ? "time" : "date"}`;
  return `${takesNull ? "" : "NULL, "}"" or not a ${to === "int" ? "whole " : ""}number`;
}

/** The test for the values that `refusedValues` speaks of. */
export function refusalTest(old: Field, field: Field): ValueTest {
  const [from = "text", to = "text"] = [columnTypeOf(old.fieldtype), columnTypeOf(field.fieldtype)];
  if (to === "varchar") return { kind: "longer", length: lengthOf(field) };
  const takesNull = !NEVER_NULL_FIELDTYPES.includes(field.fieldtype);
  return { kind: "unconvertible", to, isNumber: NUMBER_COLUMNS.includes(from), takesNull };
}

/** The test for the values that `lossOf` speaks of. */
export function lossTest({ fieldtype }: Field): ValueTest {
  const to = columnTypeOf(fieldtype);
  return to === "int" ? { kind: "rounded", places: 0 } : { kind: to === "date" ? "timed" : "filled" };
}

/** What a conversion that succeeds does to the stored values, if it loses any part of them. */
export function lossOf(old: Field, field: Field): string | undefined {
  const [from, to] = [columnTypeOf(old.fieldtype), columnTypeOf(field.fieldtype)];
  if ((from === "decimal" || from === "rating") && to === "int") return "rounds every stored value to a whole number";
  if (from === "datetime" && to === "date") return "drops the time of every stored value";
  return (from === "datetime" || from === "date") && to === "time" ? "drops the date of every stored value" : undefined;
}

/** A field's new `precision`, if that is less than its stored values are likely to have. */
export function loweredPrecision(old: Field, field: Field): number | undefined {
  const given = ({ precision }: Field): number | undefined =>
    /^\d+$/.test(String(precision)) ? Number(precision) : undefined;
  const [was = USUAL_PRECISION.get(old.fieldtype), is] = [given(old), given(field)];
  return USUAL_PRECISION.has(field.fieldtype) && was !== undefined && is !== undefined && is < was ? is : undefined;
}
