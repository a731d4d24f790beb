import type { Bench } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { once } from "../../files/once.js";
import { CHILD_COLUMNS, hasColumn, OPTIONAL_COLUMNS, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { PLAIN_TABLES, TABLE_PREFIX } from "../../framework/sql.js";
import type { Column, Output } from "../../syntax/sql/tree.js";
import { fieldOf } from "../fields.js";
import { exactly, UNKNOWN_DOCTYPE, type DocTypes } from "../reference.js";

/** A relation that a query reads. With neither `doctypes` nor `keys`, its columns are unknown. */
export interface Table {
  /** Its alias, else its own name. */
  readonly label: string | undefined;
  readonly name?: string | undefined;
  readonly doctypes?: DocTypes | undefined;
  /** The columns of a derived table. One that is undefined stands for any number of unknown ones. */
  readonly keys?: ReadonlySet<string | undefined> | undefined;
}

export interface Scope {
  readonly tables: readonly Table[];
  readonly outputs: readonly Output[];
  readonly outer: Scope | undefined;
  /** Only a qualified column reaches its tables. */
  readonly needsQualifier?: boolean;
}

/** The DocType that a table's name stands for, whether or not that exists. */
export function doctypeOfTable(bench: Bench, table: string): string | undefined {
  if (!table.startsWith(TABLE_PREFIX) || PLAIN_TABLES.includes(table)) return undefined;
  const name = table.slice(TABLE_PREFIX.length);
  return /^[A-Z]/.test(name) || (name !== "" && findDocType(bench, name)) ? name : undefined;
}

export function tableLabelled(scope: Scope | undefined, label: string): Table | undefined {
  return scope && (scope.tables.find((table) => table.label === label) ?? tableLabelled(scope.outer, label));
}

/** Whose field a column is. Undefined where it is no field: an alias, or a column of a derived or a plain table. */
export function resolve(bench: Bench, scope: Scope, column: Column): DocTypes | undefined {
  const { qualifier, place } = column;
  if (qualifier) {
    const table = tableLabelled(scope, qualifier.text);
    if (table) return table.doctypes ?? (table.keys || table.name ? undefined : UNKNOWN_DOCTYPE);
    const doctype = doctypeOfTable(bench, qualifier.text);
    return doctype === undefined ? UNKNOWN_DOCTYPE : exactly(doctype);
  }
  const name = column.name.text.toLowerCase();
  if (place !== "order" && place !== "group") return resolveBare(bench, scope, name, false);
  const output = outputsByKey(scope.outputs).get(name)?.[0];
  if (output?.column) return resolve(bench, scope, output.column);
  if (!output) return resolveBare(bench, scope, name, mayHaveAliases(scope.outputs));
  const shadowed = place === "group" ? holdersIn(bench, scope, name).flatMap(({ names }) => names) : [];
  return shadowed.length > 0 ? { names: shadowed, certainty: "guess" } : undefined;
}

/** Looks from the innermost query outward, as the database does. */
function resolveBare(bench: Bench, innermost: Scope, name: string, mayBeAlias: boolean): DocTypes | undefined {
  const passed: Table[] = [];
  for (let scope: Scope | undefined = innermost; scope && !scope.needsQualifier; scope = scope.outer) {
    const holders = holdersIn(bench, scope, name);
    if (holders.length > 0) {
      // Were it in an unknown table of the same query too, the database would refuse it as ambiguous.
      const isAlone = scope.tables.every((table) => isKnown(bench, table));
      const isReached = passed.every((table) => isKnown(bench, table));
      return anyOf(holders, isReached ? (isAlone ? "exact" : "partial") : "guess");
    }
    if (scope.tables.some(({ keys }) => keys && inLowerCase(keys).has(name))) return undefined;
    if (scope !== innermost && aliasesIn(scope.outputs).has(name)) return undefined;
    passed.push(...scope.tables);
  }
  const candidates = passed.flatMap(({ doctypes }) => doctypes ?? []);
  if (candidates.length === 0)
    return passed.length > 0 && passed.every(({ name }) => name) ? undefined : UNKNOWN_DOCTYPE;
  const isClosed = passed.length === 1 || passed.every((table) => isKnown(bench, table));
  return anyOf(candidates, isClosed && !mayBeAlias ? "exact" : "guess");
}

/** No more certain than the least certain of them, nor than the limit. */
function anyOf(all: readonly DocTypes[], limit: DocTypes["certainty"]): DocTypes {
  const certainties = [limit, ...all.map(({ certainty }) => certainty)];
  const certainty = (["guess", "partial"] as const).find((each) => certainties.includes(each)) ?? "exact";
  return { names: [...new Set(all.flatMap(({ names }) => names))], certainty };
}

const mayHaveAliases = once((outputs: readonly Output[]) => outputs.some(({ isUnknown }) => isUnknown));

const outputsByKey = once((outputs: readonly Output[]) => groupBy(outputs, ({ key }) => key?.toLowerCase() ?? ""));

const aliasesIn = once(
  (outputs: readonly Output[]) => new Set(outputs.map(({ key, column }) => (column ? undefined : key?.toLowerCase()))),
);

const inLowerCase = once(
  (keys: ReadonlySet<string | undefined>) => new Set([...keys].map((key) => key?.toLowerCase())),
);

function holdersIn(bench: Bench, { tables }: Scope, name: string): DocTypes[] {
  return tables.flatMap(({ doctypes }) => (doctypes?.names.some((each) => has(bench, each, name)) ? [doctypes] : []));
}

function isKnown(bench: Bench, { doctypes, keys }: Table): boolean {
  if (keys) return !keys.has(undefined);
  return doctypes?.certainty === "exact" && doctypes.names.every((name) => findDocType(bench, name));
}

function has(bench: Bench, doctype: string, column: string): boolean {
  const field = fieldOf(bench, doctype, column);
  if (field) return hasColumn(field.fieldtype);
  if (STANDARD_COLUMNS.includes(column)) return true;
  const isChild = findDocType(bench, doctype)?.isChild;
  return isChild !== undefined && (isChild ? CHILD_COLUMNS : OPTIONAL_COLUMNS).includes(column);
}
