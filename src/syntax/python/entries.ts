import type { Source } from "../../files/source.js";
import { indented } from "./code.js";
import { appendItem, wrapWithItem, type Item } from "./collections.js";
import { appendParagraph } from "./definitions.js";
import { isIdentifier } from "./identifiers.js";
import { linesOf } from "./lines.js";
import { bracketed, isList, labelled, literalOf, type Literal } from "./literal.js";
import { quote } from "./strings.js";
import { parsePython, type PyNode } from "./tree.js";
import { evaluate, textOf, valueAt, type PyValue } from "./values.js";

/** Gives an expression's value where it is written. */
type Reader = (node: PyNode) => PyValue;

/**
 * The ways to add an item under `path`, a variable and its keys, latest statement first. A string that is there
 * becomes a list. An item that is given in a list of its own starts a list where nothing is there yet.
 * Later statements may undo any of them: the caller must evaluate the result.
 */
export function* waysToAdd(source: Source, path: readonly string[], value: Literal, read: Reader): Generator<Source> {
  for (const statement of parsePython(source).children.toReversed()) {
    const [target, written] = partsOf(statement);
    const reached = target && pathOf(target, read);
    if (!written || !reached?.every((key, index) => key === path[index])) continue;
    const edited = addUnder(written, path.slice(reached.length), value, read);
    if (edited) yield edited;
  }
}

/** Assigns a new variable: below its example if one is commented out, else at the end. */
export function addVariable(source: Source, [name = "", ...keys]: readonly string[], value: Literal): Source {
  const text = indented(`${name} = ${valueFor(source, keys, value).spread}`, "", source.indent);
  const start = endOfExample(source, name);
  return start === undefined ? appendParagraph(source, text, 1) : source.splice({ start, text: `\n${text}` });
}

/** The assignment as one would write it by hand. */
export function assignmentFor(source: Source, [name = "", ...keys]: readonly string[], value: Literal): string {
  return `${name} = ${valueFor(source, keys, value).inline}`;
}

/** What a statement writes to, and the expression that it writes: for `=`, `+=`, `|=`, `update` and `extend`. */
function partsOf(statement: PyNode): (PyNode | undefined)[] {
  const [node] = statement.type === "expression_statement" ? statement.children : [];
  if (node?.type !== "call") return [node?.field("left"), node?.field("right")];
  const callee = node.field("function");
  const merges = /^(update|extend)$/.test(callee?.field("attribute")?.text ?? "");
  return merges ? [callee?.field("object"), node.field("arguments")?.children[0]] : [];
}

function pathOf(target: PyNode, read: Reader): string[] | undefined {
  if (target.type === "identifier") return [target.text];
  const [owner, subscript] = [target.field("value"), target.field("subscript")];
  const [path, key] = [owner && pathOf(owner, read), subscript && textOf(read(subscript))];
  return path && key !== undefined ? [...path, key] : undefined;
}

/** A value that comes from a variable is unpacked where it is used: other code may share the variable. */
function addUnder(node: PyNode, keys: readonly string[], value: Literal, read: Reader): Source | undefined {
  const { source } = node;
  const [key, ...rest] = keys;
  const [inner] = node.children;
  if (node.type === "parenthesized_expression" && inner) return addUnder(inner, keys, value, read);
  if (node.type === "assignment" || node.type === "keyword_argument") return undefined;
  const current = read(node);
  if (key === undefined) {
    const item = literalOf(itemOf(value), source);
    if (node.type === "list") return appendItem(node, item);
    const opener = current.kind === "string" ? "[" : current.kind === "list" ? "[*" : undefined;
    return opener && wrapWithItem(node, opener, item.inline);
  }

  const call = node.type === "call" && node.field("function")?.text === "dict" ? node.field("arguments") : undefined;
  const keyOf = (entry: PyNode): string | undefined => {
    const written = entry.field("key");
    return written ? (textOf(evaluate(written)) ?? textOf(read(written))) : entry.field("name")?.text;
  };
  const entries = (node.type === "dictionary" ? node : call)?.children;
  const live = entries?.findLast((entry) => keyOf(entry) === key)?.field("value");
  if (live) return addUnder(live, rest, value, read);
  if (current.kind !== "dict" || valueAt(current, key)) return undefined;
  const entry = labelled(`${quote(key, source)}: `, valueFor(source, rest, value));
  if (node.type === "dictionary") return appendItem(node, entry);
  if (call && isIdentifier(key)) return appendItem(call, labelled(`${key}=`, valueFor(source, rest, value)));
  return wrapWithItem(node, "{**", entry.inline);
}

export function itemOf(value: Literal): Literal {
  return isList(value) ? (value[0] ?? null) : value;
}

function valueFor(source: Source, [key, ...rest]: readonly string[], value: Literal): Item {
  if (key !== undefined) return bracketed("{}", [labelled(`${quote(key, source)}: `, valueFor(source, rest, value))]);
  return isList(value) ? bracketed("[]", [literalOf(itemOf(value), source)]) : literalOf(value, source);
}

function endOfExample(source: Source, name: string): number | undefined {
  const lines = linesOf(source);
  const textAt = (index: number): string =>
    lines[index]?.kind === "comment" ? source.text.slice(lines[index].start, lines[index].end) : "";
  let index = lines.findLastIndex((_, at) => /^#\s*(\w+)\s*=/.exec(textAt(at))?.[1] === name);
  if (index < 0 || lines.slice(index).find(({ kind }) => kind === "statement")?.indent) return undefined;
  const opened = (text: string): number => text.split(/[[{]/).length - text.split(/[\]}]/).length;
  for (let depth = opened(textAt(index)); depth > 0 && textAt(index + 1);) depth += opened(textAt(++index));
  return lines[index]?.end;
}
