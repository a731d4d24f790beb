import type { Bench } from "../../bench/bench.js";
import type { FieldUse } from "../../framework/field-use.js";
import { SQL_TABLE, TABLE_PREFIX } from "../../framework/sql.js";
import type { Block, Column, Name, Output, Relation, Select } from "../../syntax/sql/tree.js";
import { exactly, type DocTypes, type Reference } from "../reference.js";
import { located, referencesInLiterals } from "./literals.js";
import { doctypeOfTable, resolve, tableLabelled, type Scope, type Table } from "./scope.js";

/** A key of the rows that a query gives. */
export interface ResultColumn {
  /** Its alias, else the field's name. `*` stands for every column of `doctypes`. Undefined where it is unknown. */
  readonly key: string | undefined;
  /** Where it is a field under its own name, so that renaming the field changes the key: whose field that is. */
  readonly doctypes: DocTypes | undefined;
}

/** The columns of each common table expression that is in scope. */
type Ctes = ReadonlyMap<string, Table["keys"]>;

const UNKNOWN_COLUMN: ResultColumn = { key: undefined, doctypes: undefined };

/** As many as a table may have. Those of a result that has more are unknown. */
const MOST_COLUMNS = 4096;

/** Walks a statement's scopes, and gathers its references. */
export class QueryReader {
  readonly references: Reference[] = [];

  constructor(
    private readonly bench: Bench,
    private readonly use: FieldUse,
  ) {}

  select({ ctes, blocks }: Select, outer?: Scope, inherited: Ctes = new Map()): ResultColumn[] {
    const known = new Map(inherited);
    for (const { name, query } of ctes) {
      // A recursive one names itself, before its columns are known.
      known.set(name, keysOf([UNKNOWN_COLUMN]));
      known.set(name, keysOf(this.select(query, outer, known)));
    }
    return blocks.map((block) => this.block(block, [], outer, known))[0] ?? [];
  }

  /** `given` are tables that it reads without naming them. */
  block(block: Block, given: readonly Table[], outer?: Scope, ctes: Ctes = new Map()): ResultColumn[] {
    const tables = [...given, ...block.relations.map((relation) => this.table(relation, outer, ctes))];
    const scope = { tables, outputs: block.outputs, outer };
    for (const column of block.columns) this.column(column, block.columns, scope);
    for (const subquery of block.subqueries) this.select(subquery, scope, ctes);
    const columns: ResultColumn[] = [];
    for (const output of block.outputs) {
      if (columns.length > MOST_COLUMNS) return [...columns.slice(0, MOST_COLUMNS), UNKNOWN_COLUMN];
      for (const column of this.result(output, scope)) columns.push(column);
    }
    return columns;
  }

  private table({ table, query, alias }: Relation, outer: Scope | undefined, ctes: Ctes): Table {
    const label = alias ?? table?.text;
    if (query) return { label, keys: keysOf(this.select(query, outer, ctes)) };
    if (!table) return { label };
    if (ctes.has(table.text)) return { label, name: table.text, keys: ctes.get(table.text) };
    const doctype = this.doctype(table);
    return { label, name: table.text, doctypes: doctype === undefined ? undefined : exactly(doctype) };
  }

  private doctype({ text, start, end }: Name): string | undefined {
    const name = doctypeOfTable(this.bench, text);
    if (name) this.references.push({ kind: "doctype", name, start: start + TABLE_PREFIX.length, end, use: SQL_TABLE });
    return name;
  }

  private column(column: Column, siblings: readonly Column[], scope: Scope): void {
    const { name, qualifier, place } = column;
    if (qualifier) {
      const table = tableLabelled(scope, qualifier.text);
      if (!table || (table.doctypes && table.name === qualifier.text)) this.doctype(qualifier);
    }
    if (name.text === "*" || name.text === "") return;
    const doctypes = resolve(this.bench, scope, column);
    const access = place === "target" ? "write" : "read";
    if (doctypes) this.references.push({ kind: "field", ...located(name), doctypes, access, use: this.use });
    for (const each of referencesInLiterals(this.bench, { column, doctypes, siblings, scope })) {
      this.references.push(each);
    }
  }

  private result({ key, column }: Output, scope: Scope): ResultColumn[] {
    if (column?.name.text !== "*") return [{ key, doctypes: column && resolve(this.bench, scope, column) }];
    if (!column.qualifier) return scope.tables.flatMap(columnsOf);
    const table = tableLabelled(scope, column.qualifier.text);
    return columnsOf(table ?? { label: undefined, doctypes: resolve(this.bench, scope, column) });
  }
}

function columnsOf({ doctypes, keys }: Table): ResultColumn[] {
  if (doctypes?.names.length) return [{ key: "*", doctypes }];
  return keys ? [...keys].map((key) => ({ key, doctypes: undefined })) : [UNKNOWN_COLUMN];
}

function keysOf(columns: readonly ResultColumn[]): Table["keys"] {
  return new Set(columns.map(({ key }) => (key === "*" ? undefined : key)));
}
