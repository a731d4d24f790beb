import type { Splice } from "../../files/source.js";
import { argumentsOf, calleeOf } from "../../syntax/python/expressions.js";
import { assignedValue, bindersOf, mentionsOf } from "../../syntax/python/flow.js";
import { quote } from "../../syntax/python/strings.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { unsafely } from "../fix/edits.js";
import type { Repair } from "../rule.js";

/** A query's text as it is written between its quotes, with `HOLE` for each value that is formatted into it. */
interface Template {
  readonly string: PyNode;
  readonly text: string;
  readonly values: readonly PyNode[];
}

const HOLE = "\0";
const SQL_STRING = /'[^']*'|"[^"]*"/g;
/** Elsewhere a quoted word may be an alias, or part of a literal such as `date '…'`. */
const BEFORE_VALUE = /([=<>(,]|\b(like|between|and))\s*$/i;

/**
 * Binds the values of a query that is one formatted string, and has each of them between quotes. What stands outside
 * quotes may be a column or a whole condition, which cannot be bound.
 */
export function bindingValues(call: PyNode): Repair | undefined {
  const [query, second] = argumentsOf(call);
  const hasValues = call.field("arguments")?.children.some((each) => each.field("name")?.text === "values");
  if (!query || (second && second.type !== "keyword_argument") || hasValues || !calleeOf(call).endsWith("db.sql"))
    return;
  const written = assignedValue(query);
  const template = written === query || isOnlyFor(query, written) ? templateOf(written) : undefined;
  const bound = template && bind(template);
  if (!bound) return undefined;
  const { string } = template;
  const [prefix, closing] = delimitersOf(string);
  const entries = [...bound.values].map(([value, key]) => `${quote(key, call.source)}: ${value}`);
  const isOnOwnLine = second && second.line > call.source.lineAt(query.end);
  const gap = isOnOwnLine ? `\n${call.source.indentAt(second.start)}` : " ";
  const text = prefix.replace(/f/i, "") + bound.text + closing;
  const values = `,${gap}{${entries.join(", ")}}`;
  const rewritten: Splice = { start: written.start, end: written.end, text };
  return unsafely(rewritten, { start: query.end, text: values });
}

/** The variable is set in the statement just before, and read nowhere else: so the values are the same at the call. */
function isOnlyFor(query: PyNode, value: PyNode): boolean {
  const [binder] = bindersOf(query);
  const assignment = value.parent?.parent;
  const next = assignment?.parent?.children.find(({ start }) => start >= assignment.end);
  const isNext = next && next.start <= query.start && query.end <= next.end && !next.type.endsWith("while_statement");
  return (
    isNext === true && next.findAll("block").length === 0 && binder !== undefined && mentionsOf(binder).length === 1
  );
}

function delimitersOf({ text }: PyNode): [opening: string, closing: string] {
  const [opening = "", closing = ""] = /^\w*("""|'''|"|')/.exec(text) ?? [];
  return [opening, closing];
}

function templateOf(node: PyNode): Template | undefined {
  const isFormat = node.type === "call" && node.field("function")?.field("attribute")?.text === "format";
  const string = isFormat ? node.field("function")?.field("object") : node;
  if (string?.type !== "string") return undefined;
  const [opening, closing] = delimitersOf(string);
  if (/f/i.test(opening) === isFormat) return undefined;
  const values: (PyNode | undefined)[] = [];
  let text = string.text.slice(opening.length, -closing.length);
  if (isFormat) {
    const given = node.field("arguments")?.children ?? [];
    text = text.replace(/\{([^{}]*)\}/g, (_, key: string) => {
      const named = given.find((each) => each.field("name")?.text === key)?.field("value");
      values.push(/^\d*$/.test(key) ? given[key ? Number(key) : values.length] : named);
      return HOLE;
    });
  } else
    for (const field of string.children.filter(({ type }) => type === "interpolation").toReversed()) {
      const [value] = field.children;
      const at = field.start - string.start - opening.length;
      values.unshift(field.text === `{${value?.text ?? ""}}` ? value : undefined);
      text = text.slice(0, at) + HOLE + text.slice(at + field.text.length);
    }
  const plain = values.flatMap((each) => (each && isPlainValue(each) ? [each] : []));
  // With a comment or an escape, it is not certain where the query's strings are.
  return plain.length === values.length && !/[{}\\#]|--|\/\*|%%/.test(text)
    ? { string, text, values: plain }
    : undefined;
}

/** Not what is joined, escaped or quoted already, nor unpacked. */
function isPlainValue(value: PyNode): boolean {
  const { type, text } = value;
  const origins = type === "identifier" ? bindersOf(value).map(({ parent }) => parent?.field("right")?.text) : [];
  const isPrepared = [text, ...origins].some((each) => /join|escape|replace/.test(each ?? ""));
  return /^(identifier|attribute|subscript|call)$/.test(type) && !text.includes("\n") && !isPrepared;
}

/** The text with a placeholder for each quoted value, and the key of each value's Python. */
function bind({ text, values }: Template): { text: string; values: Map<string, string> } | undefined {
  const [keys, left] = [new Map<string, string>(), [...values]];
  const doubled = text.replaceAll("%", "%%");
  const bound = doubled.replace(SQL_STRING, (literal, at: number) => {
    const [before = "", after, ...more] = literal.slice(1, -1).replaceAll("%%", "%").split(HOLE);
    const isWhole = !/['"]/.test(doubled.charAt(at + literal.length)) && BEFORE_VALUE.test(doubled.slice(0, at));
    const value = after === undefined ? undefined : left.shift();
    if (!value || after === undefined || more.length > 0 || !isWhole || /['"]/.test(before + after)) return literal;
    const isBare = before + after === "";
    if (!isBare && /['"]/.test(value.text)) return literal;
    // In `in ('…')` the value may be several, which the code has joined with quotes.
    if (/\bin\s*\(([^()]*,)?\s*$/i.test(doubled.slice(0, at))) return literal;
    const python = isBare ? value.text : `f${quote(`${before}{${value.text}}${after}`, value.source)}`;
    const word = value.text.match(/[A-Za-z_]\w*/g)?.at(-1) ?? "value";
    const key = keys.get(python) ?? freeKey(word, [...keys.values()]);
    keys.set(python, key);
    return `%(${key})s`;
  });
  return keys.size > 0 && !bound.includes(HOLE) ? { text: bound, values: keys } : undefined;
}

function freeKey(word: string, taken: readonly string[]): string {
  let key = word;
  for (let number = 2; taken.includes(key); number++) key = `${word}_${number}`;
  return key;
}
