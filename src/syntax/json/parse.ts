import { parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import { LIMITS } from "../../files/limits.js";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { membersAt, outsideStrings } from "./members.js";

export type JsonObject = Readonly<Record<string, unknown>>;

export type JsonPath = readonly (string | number)[];

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The objects in a value that should be a list of them. */
export function objectsIn(value: unknown): JsonObject[] {
  return Array.isArray(value) ? value.filter(isObject) : [];
}

/** The value if it is a string that is not empty. */
export function stringIn(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

/** The strings that are not empty, in a value that should be a list of them. */
export function stringsIn(list: unknown): string[] {
  return Array.isArray(list) ? list.flatMap((item) => stringIn(item) ?? []) : [];
}

/** The file's data. Refuses, with the line, anything but what Python's `json` reads. */
export const jsonValue = once((source: Source): unknown => {
  try {
    return JSON.parse(source.text);
  } catch (error) {
    const tree = jsonTree(source);
    if (nonFiniteNumbersIn(source).length > 0) return dataOf(tree);
    throw source.refusal(0, `JSON syntax error: ${error instanceof Error ? error.message : "unreadable"}.`);
  }
});

/** The file's nodes, with their offsets. */
export const jsonTree = once((source: Source): Node => {
  assertShallow(source);
  const errors: ParseError[] = [];
  const numbers = nonFiniteNumbersIn(source);
  const masks = numbers.map(({ offset, text }) => ({
    start: offset,
    end: offset + text.length,
    text: "0.".padEnd(text.length, "0"),
  }));
  const masked = masks.length > 0 ? source.splice(...masks).text : source.text;
  const tree = parseTree(masked, errors, { disallowComments: true });
  const [first] = errors;
  if (tree && !first) {
    if (numbers.length > 0) unmask(tree, new Map(numbers.map(({ offset, text }) => [offset, Number(text)])));
    return tree;
  }
  const cause = first
    ? printParseErrorCode(first.error)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase()
    : "no content";
  throw source.refusal(first?.offset ?? 0, `JSON syntax error: ${cause}.`);
});

/** Each `NaN`, `Infinity` and `-Infinity`, which are no JSON, and which Python writes and reads all the same. */
export function nonFiniteNumbersIn({ text }: Source): { offset: number; text: string }[] {
  if (!text.includes("NaN") && !text.includes("Infinity")) return [];
  return [...outsideStrings(text, /(?<![\w.+-])(?:NaN|-?Infinity)(?![\w.])/)];
}

function unmask(node: Node, numbers: ReadonlyMap<number, number>): void {
  if (numbers.has(node.offset)) Object.assign(node, { value: numbers.get(node.offset) });
  for (const child of node.children ?? []) unmask(child, numbers);
}

export function dataOf({ type, children = [], value }: Node): unknown {
  if (type === "array") return children.map(dataOf);
  if (type !== "object") return value;
  return Object.fromEntries(children.map((member) => member.children?.map(dataOf) ?? []));
}

/** The value at `path`. Of a repeated key it is the last, which is the one that readers keep. */
export function nodeAt(source: Source, path: JsonPath): Node | undefined {
  return path.reduce<Node | undefined>((node, step) => {
    if (typeof step === "number") return node?.type === "array" ? node.children?.[step] : undefined;
    return node?.children?.findLast((child) => keyOf(child) === step)?.children?.[1];
  }, jsonTree(source));
}

/** The key of an object's member; undefined for any other node. */
export function keyOf(member: Node): string | undefined {
  return member.type === "property" ? String(member.children?.[0]?.value) : undefined;
}

/** The offset of the value at `path`, or of the nearest one above it that exists. */
export function offsetOf(source: Source, path: JsonPath): number {
  jsonValue(source);
  let offset = source.text.search(/\S/);
  for (const step of path) {
    const inner = membersAt(source, offset).get(step);
    if (inner === undefined) break;
    offset = inner;
  }
  return offset;
}

/** The file's data, or an empty object where it is anything but an object. */
export function jsonObject(source: Source): JsonObject {
  const value = jsonValue(source);
  return isObject(value) ? value : {};
}

function assertShallow(source: Source): void {
  let depth = 0;
  for (const { offset, text } of outsideStrings(source.text, /[[\]{}]/)) {
    depth += text === "[" || text === "{" ? 1 : -1;
    if (depth > LIMITS.nesting)
      throw source.refusal(offset, `It is nested over the limit of ${LIMITS.nesting} levels.`);
  }
}
