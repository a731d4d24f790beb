import type { Bench } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { once } from "../../files/once.js";
import { choicesOf } from "../../framework/fieldtypes.js";
import { SINGLES_TABLE, SQL_DOCTYPE_VALUE, SQL_PARENTFIELD, SQL_SINGLE_FIELD } from "../../framework/sql.js";
import type { Column, Name } from "../../syntax/sql/tree.js";
import { fieldOf, holdersOf } from "../fields.js";
import { exactly, UNKNOWN_DOCTYPE, type DocTypes, type Reference } from "../reference.js";
import { tableLabelled, type Scope } from "./scope.js";

/** A column among the others of its query. */
export interface ColumnInQuery {
  readonly column: Column;
  readonly doctypes: DocTypes | undefined;
  readonly siblings: readonly Column[];
  readonly scope: Scope;
}

export function located({ text, start, end }: Name): { name: string; start: number; end: number } {
  return { name: text, start, end };
}

/** What the strings name that a column is compared with or given. */
export function referencesInLiterals(bench: Bench, subject: ColumnInQuery): Reference[] {
  const { column, doctypes } = subject;
  const field = column.name.text.toLowerCase();
  const literals = column.literals.filter(({ text }) => text !== "");
  if (literals.length === 0) return [];
  if (isOfSingles(subject) ? field === "doctype" : field === "parenttype") {
    return literals.map((each) => ({ kind: "doctype", ...located(each), use: SQL_DOCTYPE_VALUE }));
  }
  if (isOfSingles(subject) && field === "field") {
    const singles = namedBeside(subject, "doctype") ?? UNKNOWN_DOCTYPE;
    const use = SQL_SINGLE_FIELD;
    return literals.map((each) => ({ kind: "field", ...located(each), doctypes: singles, access: "read", use }));
  }
  if (!doctypes) return [];
  if (field === "parentfield") {
    return literals.map((each) => {
      const parents = namedBeside(subject, "parenttype") ?? parentsFor(bench, subject.scope, doctypes, each.text);
      return { kind: "field", ...located(each), doctypes: parents, access: "read", use: SQL_PARENTFIELD };
    });
  }
  const access = column.place === "target" ? "store" : "compare";
  return literals
    .filter(({ text }) => access === "store" || !differsInCaseAlone(bench, doctypes, field, text))
    .flatMap((each) =>
      doctypes.names.length > 0 ? { kind: "option", ...located(each), doctypes, field, access } : [],
    );
}

function isOfSingles({ column: { qualifier }, scope, doctypes }: ColumnInQuery): boolean {
  if (qualifier) return tableLabelled(scope, qualifier.text)?.name === SINGLES_TABLE;
  return !doctypes && scope.tables.some(({ name }) => name === SINGLES_TABLE);
}

/** The DocTypes that the query gives as the value of another column of the same table. */
function namedBeside({ column, siblings }: ColumnInQuery, other: string): DocTypes | undefined {
  const beside = columnsByName(siblings).get(pathOf(column.qualifier, other));
  return beside && doctypesGivenTo(beside);
}

function pathOf(qualifier: Name | undefined, name: string): string {
  return qualifier ? `${qualifier.text}.${name}` : name;
}

const columnsByName = once((columns: readonly Column[]) =>
  groupBy(columns, ({ qualifier, name }) => pathOf(qualifier, name.text.toLowerCase())),
);

const doctypesGivenTo = once((beside: readonly Column[]): DocTypes | undefined => {
  const names = [...new Set(beside.flatMap(({ literals }) => literals.map(({ text }) => text)))];
  if (names.length === 0) return undefined;
  const isSure = names.length === 1 && beside.every(({ literals, isNegated }) => literals.length > 0 && !isNegated);
  return isSure ? exactly(...names) : { names, certainty: "guess" };
});

/** Those that the query joins, else those that have such a table. */
function parentsFor(bench: Bench, { tables }: Scope, rows: DocTypes, table: string): DocTypes {
  const { names, certainty } = holdersOf(bench, rows);
  const holders = names.filter((name) => fieldOf(bench, name, table));
  if (holders.length === 0) return { names, certainty: certainty === "exact" ? "exact" : "guess" };
  const joined = holders.filter((name) => tables.some(({ doctypes }) => doctypes?.names.includes(name)));
  const likely = joined.length > 0 ? joined : holders;
  return { names: likely, certainty: likely.length === 1 ? certainty : "guess" };
}

/** MariaDB compares text without minding its case, or spaces at its end. */
export function differsInCaseAlone(bench: Bench, { names }: DocTypes, field: string, text: string): boolean {
  const choices = names.flatMap((name) => choicesOf(fieldOf(bench, name, field) ?? {}));
  return !choices.includes(text) && choices.some((choice) => choice.toLowerCase() === text.trimEnd().toLowerCase());
}
