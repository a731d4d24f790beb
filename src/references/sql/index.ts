import type { Bench } from "../../bench/bench.js";
import type { FieldUse } from "../../framework/field-use.js";
import type { DocTypes, Reference } from "../reference.js";

/** A key of the rows that a query gives. */
export interface ResultColumn {
  /** Its alias, else the field's name. `*` stands for every column of `doctypes`. Undefined where it is unknown. */
  readonly key: string | undefined;
  /** Where it is a field under its own name, so that renaming the field changes the key: whose field that is. */
  readonly doctypes: DocTypes | undefined;
}

/** Ranges are in the text that was read. */
export interface Query {
  readonly references: readonly Reference[];
  readonly columns: readonly ResultColumn[];
}

/** Reads a statement, which may have Frappe's placeholders and `HOLE`s in it. */
export function readSql(bench: Bench, text: string): Query {
  return { references: [], columns: [] };
}

/** Reads one of `get_all`'s `fields`, or an `order_by`: `qty`, `sum(qty) as total`, `items.qty`, `date desc, name`. */
export function readColumns(bench: Bench, doctypes: DocTypes, text: string, use: FieldUse): Query {
  return { references: [], columns: [] };
}
