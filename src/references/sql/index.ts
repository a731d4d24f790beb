import type { Bench } from "../../bench/bench.js";
import type { FieldUse } from "../../framework/field-use.js";
import { SQL_COLUMN } from "../../framework/sql.js";
import { parseColumns, parseSql } from "../../syntax/sql/parse.js";
import type { Name } from "../../syntax/sql/tree.js";
import { linkedBy, rowsOf } from "../fields.js";
import type { DocTypes, FieldReference, Reference } from "../reference.js";
import { located } from "./literals.js";
import { QueryReader, type ResultColumn } from "./reader.js";

export type { ResultColumn };

/** Ranges are in the text that was read. */
export interface Query {
  readonly references: readonly Reference[];
  readonly columns: readonly ResultColumn[];
}

/** Reads a statement, which may have Frappe's placeholders and `HOLE`s in it. */
export function readSql(bench: Bench, text: string): Query {
  const reader = new QueryReader(bench, SQL_COLUMN);
  const [columns = []] = parseSql(text).map((statement) => reader.select(statement));
  const isGuarded = /\btable\s+if\s+(not\s+)?exists\b|^\s*create\b/i.test(text);
  return { references: inOrder(reader.references).map((each) => (isGuarded ? { ...each, isGuarded } : each)), columns };
}

/** Reads one of `get_all`'s `fields`, or an `order_by`: `qty`, `sum(qty) as total`, `items.qty`, `date desc, name`. */
export function readColumns(bench: Bench, doctypes: DocTypes, text: string, use: FieldUse): Query {
  const read = (name: Name): FieldReference => ({ kind: "field", ...located(name), doctypes, access: "read", use });
  if (/^(?!null$)[a-z_]\w*$/i.test(text)) {
    return { references: [read({ text, start: 0, end: text.length })], columns: [{ key: text, doctypes }] };
  }
  const block = parseColumns(text);
  // `items.qty` and `customer.territory` reach another DocType through a field of this one.
  const steps = block.columns.flatMap(({ qualifier }) => (qualifier && isFieldname(qualifier.text) ? [qualifier] : []));
  const joined = steps.map(({ text: label }) => ({
    label,
    doctypes: rowsOf(bench, doctypes, label) ?? linkedBy(bench, doctypes, label),
  }));
  const reader = new QueryReader(bench, use);
  const columns = reader.block(block, [{ label: undefined, doctypes }], {
    tables: joined,
    outputs: [],
    outer: undefined,
    needsQualifier: true,
  });
  const fields = steps.map((step): Reference => ({ ...read(step), use: { ...use, expects: "field" } }));
  return { references: inOrder([...fields, ...reader.references]), columns };
}

function isFieldname(qualifier: string): boolean {
  return /^[a-z_][a-z\d_]*$/.test(qualifier);
}

function inOrder(references: readonly Reference[]): Reference[] {
  return references.toSorted((a, b) => a.start - b.start);
}
