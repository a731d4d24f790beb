import { cite } from "./evidence.js";
import { silent, type Outcome } from "./field-use.js";

/** The values that some keys of a record must have. `""` stands for unset, null and 0. */
export type Condition = Readonly<Record<string, readonly string[]>>;

/** What a key's value is. */
export type Holding =
  | "doctype"
  | "field"
  /** JSON: a list of fieldnames, or of objects with a `fieldname`. */
  | "field list"
  /** `email`, or `email,contacts` for a field of a table's rows. */
  | "recipient"
  /** JSON: rows of `[doctype, field, operator, value]`, or an object by field. */
  | "filters"
  /** The same, with JavaScript in place of each value. */
  | "dynamic filters"
  /** A fieldname, or JavaScript after `eval:`. */
  | "depends on"
  /** A naming series: parts with dots between them. */
  | "series"
  | "report layout"
  | "print layout"
  | "sql"
  /** Code and templates that are given the document as `doc`. */
  | "python"
  | "javascript"
  | "jinja"
  /** A Jinja template, or by the record's type one of the desk's own. */
  | "print template"
  /** Code and templates that are given each field as a variable. */
  | "python on fields"
  | "jinja on fields";

/** What one key of a record names. For code, `use` is of what it reads from `doc`, if that is not as in any code. */
export interface RecordKey {
  readonly holds: Holding;
  readonly use?: Outcome;
  /** Frappe reads the key only in a record that is like one of these. */
  readonly readIf?: readonly Condition[];
  /** The key holds this only in a row that is like this. */
  readonly onlyIf?: Condition;
  /** The row's key that names its DocType, where that is not the record's. */
  readonly of?: readonly [key: string, onlyIf?: Condition];
  /** The row's key with a value that is written to the field. */
  readonly valueIn?: string;
}

/** What the keys of one kind of record name, beyond what its own schema shows. */
export interface RecordKind {
  /** The key that names the DocType which the record is about, and what follows if there is no such DocType. */
  readonly subject?: readonly [key: string, outcome: Outcome, onlyIf?: Condition];
  /** Frappe makes no use of a record that is not like this. */
  readonly activeIf?: Condition;
  /** By key, or by `table.key` for the rows of a table. */
  readonly keys: Readonly<Record<string, RecordKey>>;
}

export function field(use: Outcome, rest: Partial<RecordKey> = {}): RecordKey {
  return { holds: "field", use, ...rest };
}

export function doctype(use: Outcome, onlyIf?: Condition): RecordKey {
  return { holds: "doctype", use, onlyIf };
}

export const NEVER_APPLIES = silent("field", "this record never applies");

cite("public/js/frappe/form/layout.js", "evaluate_depends_on_value");
export const UNDEFINED_IN_CONDITION = silent("value", "the condition reads undefined for it");
export const DEPENDS_ON: RecordKey = { holds: "depends on", use: UNDEFINED_IN_CONDITION };

export function isLike(record: Readonly<Record<string, unknown>>, condition: Condition): boolean {
  return Object.entries(condition).every(([key, values]) => values.includes(spelt(record[key])));
}

function spelt(value: unknown): string {
  if (typeof value === "string") return value === "0" ? "" : value;
  return value ? "1" : "";
}
