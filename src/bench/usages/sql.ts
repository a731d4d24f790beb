import type { Source } from "../../files/source.js";
import { ANY, linkedBy, NOBODY, rowsOf, UNKNOWN, type Owner } from "./owner.js";
import type { Subject } from "./search.js";

const TABLE = /(?:`tab([^`\n]+)`|"tab([A-Z][^"\n]*)"|\btab([A-Z]\w*))(?:\s+(?:as\s+|AS\s+)?`?(\w+))?/g;

/** The DocTypes whose tables a text names, by alias and by table name. One that is filled in later is `ANY`. */
function tablesIn(text: string): Map<string, string> {
  const tables = new Map<string, string>();
  for (const [, quoted, doubled, bare, alias] of text.matchAll(TABLE)) {
    const name = quoted ?? doubled ?? bare ?? "";
    const doctype = /[{%"']/.test(name) ? ANY : name;
    tables.set(`tab${name}`, doctype);
    if (alias) tables.set(alias, doctype);
  }
  return tables;
}

/** What a query's rows hold. Aliases can rename any column, so it is never certain. */
export function ownerOfRows({ doctype }: Subject, query: string): Owner {
  const tables = [...tablesIn(query).values()];
  return tables.length === 0 || tables.includes(doctype) || tables.includes(ANY) ? UNKNOWN : NOBODY;
}

/** The table or alias that the text before a column ends with. */
function qualifierIn(before: string): string | undefined {
  const match = /(?:`([^`\n]+)`|(\w+))\.`?$/.exec(before.slice(-80));
  return match?.[1] ?? match?.[2];
}

/** Whether the text before a word makes it a parameter, an alias or a value, and so no column. */
function precedesNoColumn(before: string): boolean {
  return /(%\(|\{|'|\bas\s+[`"]?)$/i.test(before.slice(-20));
}

/**
 * Whose field a word is in one of a database call's expressions, such as `sum(qty) as total`, `date desc` or
 * `items.qty`. `ownerOfCall` gives the DocType of the call that takes the string, if one does.
 */
export function ownerInColumns(
  { bench, field }: Subject,
  text: string,
  at: number,
  ownerOfCall: () => Owner | undefined,
): Owner | undefined {
  const owner = /\b(select|from)\s/i.test(text) ? undefined : ownerOfCall();
  if (!owner?.length) return undefined;
  const before = text.slice(1, at);
  const qualifier = qualifierIn(before);
  if (precedesNoColumn(before) || text.charAt(at + field.length) === "(") return NOBODY;
  if (qualifier === undefined) return owner;
  if (/^tab[A-Z]/.test(qualifier)) return [qualifier.slice("tab".length)];
  const rows = rowsOf(bench, owner, qualifier);
  return rows?.length ? rows : linkedBy(bench, owner, qualifier);
}

/** Whether the word at an offset of a file is given as a row's `parentfield`, and so names a table. */
export function isParentField({ text }: Source, offset: number): boolean {
  const before = text.slice(Math.max(offset - 40, 0), offset);
  return /\bparentfield["'`\])]*\s*(:|[!=]=*|,\s*["']!?=["'],)\s*["']$/.test(before);
}

/** Whether a string, with its quotes, is one column of a query: `sum(qty)`, `qty as total` or `qty desc`. */
export function isLoneColumn(quoted: string, field: string): boolean {
  const [, summed, plain] = /^.(?:\w+\((\w+)\)(?: as \w+)?|(\w+) (?:as \w+|asc|desc)).$/i.exec(quoted) ?? [];
  return (summed ?? plain) === field;
}

/**
 * Whose column a word in a string is, if that string is SQL. `around` is the code that may hold the rest of a
 * query that is put together from pieces.
 */
export function ownerInSql(subject: Subject, text: string, at: number, around: string): Owner | undefined {
  const before = text.slice(0, at);
  const qualifier = qualifierIn(before);
  const isWhole = tablesIn(text).size > 0;
  const isPiece =
    qualifier !== undefined || /^`?\s*([=<>!]|(not )?(in|like|is|between)\b)/i.test(after(subject, text, at));
  const tables = tablesIn(isWhole ? text : isPiece ? around : "");
  if (tables.size === 0) return undefined;
  if (precedesNoColumn(before)) return NOBODY;
  const named = qualifier === undefined ? undefined : tables.get(qualifier);
  const candidates = named === undefined ? [...tables.values()] : [named];
  return candidates.includes(subject.doctype) || candidates.includes(ANY) ? UNKNOWN : NOBODY;
}

function after({ field }: Subject, text: string, at: number): string {
  return text.slice(at + field.length, at + field.length + 20);
}
