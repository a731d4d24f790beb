import { parseColumns, parseSql } from "../../syntax/sql/parse.js";
import type { Block, Name, Select } from "../../syntax/sql/tree.js";

/** A column that is selected under its own name, so that its name is a key of the result. */
export interface KeyColumn {
  readonly name: Name;
  /** Where an alias would go: past the name's closing quote, and any brackets round it. */
  readonly end: number;
  /** What sorts a UNION by that key. */
  readonly sorts: readonly Name[];
}

/** `outer` are the keys of a statement's rows. `inner` are those of its derived tables, which the rest of it reads. */
export function keyColumnsIn(text: string, name: string): Record<"outer" | "inner", KeyColumn[]> {
  const own = ({ blocks }: Select): KeyColumn[] => keysOf(text, blocks, name);
  const inner = ({ ctes, blocks }: Select): KeyColumn[] => {
    const derived = [...ctes, ...blocks.flatMap(({ relations }) => relations)].flatMap(({ query }) => query ?? []);
    return [...derived.flatMap(own), ...[...derived, ...blocks.flatMap(({ subqueries }) => subqueries)].flatMap(inner)];
  };
  const statements = parseSql(text);
  return { outer: statements.flatMap(own), inner: statements.flatMap(inner) };
}

/** The same for an item of a list query's `fields`. */
export function keyColumnsInFields(text: string, name: string): KeyColumn[] {
  if (text === name) return [{ name: { text, start: 0, end: text.length }, end: text.length, sorts: [] }];
  return keysOf(text, [parseColumns(text)], name);
}

function keysOf(text: string, [first, second]: readonly Block[], name: string): KeyColumn[] {
  const sorting = second && first?.columns.filter(({ place, qualifier }) => place === "order" && !qualifier);
  const sorts = (sorting ?? []).map((column) => column.name).filter((each) => each.text === name);
  return (first?.outputs ?? []).flatMap(({ column }) => {
    if (column?.name.text !== name) return [];
    const isWrapped = /\(\s*[`"]?$/.test(text.slice(0, (column.qualifier ?? column.name).start));
    const closing = (isWrapped ? /^[`"]?\s*\)/ : /^[`"]?/).exec(text.slice(column.name.end))?.[0] ?? "";
    return [{ name: column.name, end: column.name.end + closing.length, sorts }];
  });
}
