import { asFunction, statementsIn } from "./code.js";
import { alwaysExits } from "./exits.js";
import type { PyNode } from "./tree.js";
import { evaluate, textOf } from "./values.js";

const IGNORED = /^([,;()]|comment)$/;
const TUPLES = /^(tuple|expression_list|pattern_list|tuple_pattern)$/;

/** Equal for two nodes that differ only in what a formatter changes: layout, comments, quotes, brackets and commas. */
function fingerprint(node: PyNode): string {
  if (node.type === "string" || node.type === "concatenated_string") return JSON.stringify(contentOf(node));
  if (node.type === "integer" || node.type === "float") return `${node.type} ${numberIn(node.text)}`;
  if (node.tokens.length === 0) return node.text;
  const inner = node.tokens.filter(({ type }) => !IGNORED.test(type)).map(fingerprint);
  if (node.type === "parenthesized_expression") return inner.join(" ");
  return `${TUPLES.test(node.type) ? "tuple" : node.type}(${inner.join(" ")})`;
}

/** Whether a function, with its decorators, is the one that `code` defines. */
export function isDefinedAs(definition: PyNode, code: string): boolean {
  const whole = definition.parent?.type === "decorated_definition" ? definition.parent : definition;
  return statementsIn(asFunction(code)).map(fingerprint).join() === fingerprint(whole);
}

/** Whether a function has the code's statements in one run. A closing `return` may come later: additions go before it. */
export function hasStatements(definition: PyNode, code: string): boolean {
  const wanted = reachedIn(asFunction(code));
  const [have, want] = [reachedIn(definition).map(fingerprint), wanted.map(fingerprint)];
  const closes = wanted.slice(-1).some((last) => alwaysExits(last) && have.includes(fingerprint(last)));
  const run = closes ? want.slice(0, -1) : want;
  return have.length > 0 && asRun(have).includes(asRun(run));
}

/** Text in which whole statements, and only those, can be searched for. */
function asRun(fingerprints: readonly string[]): string {
  return `\n${fingerprints.map((each) => `${JSON.stringify(each)}\n`).join("")}`;
}

function reachedIn(definition: PyNode): PyNode[] {
  const statements = statementsIn(definition);
  const exit = statements.findIndex(alwaysExits);
  return exit < 0 ? statements : statements.slice(0, exit + 1);
}

function contentOf(string: PyNode): string {
  if (string.type === "concatenated_string") return string.children.map(contentOf).join("");
  const prefix = string.tokens[0]?.text.toLowerCase() ?? "";
  const plain = string.children.some(({ type }) => type === "interpolation") ? undefined : textOf(evaluate(string));
  // A formatter indents a docstring anew.
  if (plain !== undefined && string.parent?.type === "expression_statement") return plain.trim().replace(/\s+/g, " ");
  if (plain !== undefined) return (prefix.includes("b") ? "\0" : "") + plain;
  const parts = string.children.slice(1, -1);
  return parts
    .map((part) => (part.type === "interpolation" ? `\0${fingerprint(part)}` : part.text.replace(/\\(["'])/g, "$1")))
    .join("");
}

function numberIn(text: string): string {
  const digits = text.toLowerCase().replaceAll("_", "");
  return /^[\d.]*[.e][\de+-]*$/.test(digits) ? String(Number(digits)) : digits;
}
