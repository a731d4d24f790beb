import { dottedName } from "./outline.js";
import type { PyNode } from "./tree.js";

/** What an expression is worth, as far as reading can tell. `node` is where the value is written. */
export type PyValue = {
  readonly node: PyNode;
  /** Set where it was assigned under a condition, over another value that may therefore still be the live one. */
  readonly isUncertain?: true;
} & (
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "constant"; readonly value: number | boolean | null }
  | { readonly kind: "list" | "tuple"; readonly items: readonly PyValue[] }
  | { readonly kind: "dict"; readonly entries: readonly PyEntry[] }
  | { readonly kind: "unknown" }
);

export interface PyEntry {
  readonly key: PyValue;
  readonly value: PyValue;
}

/** Gives the value of a name, an attribute or a call that is no literal, where it can. */
export type Lookup = (expression: PyNode) => PyValue | undefined;

export function evaluate(node: PyNode, lookup: Lookup = () => undefined): PyValue {
  const value = (child: PyNode | undefined): PyValue => (child ? evaluate(child, lookup) : unknown(node));
  switch (node.type) {
    case "string":
    case "concatenated_string":
      return stringOf(node, lookup);
    case "integer":
    case "float":
    case "unary_operator": {
      const number = Number(node.text.replaceAll("_", ""));
      return Number.isNaN(number) ? unknown(node) : { node, kind: "constant", value: number };
    }
    case "true":
    case "false":
    case "none":
      return { node, kind: "constant", value: node.type === "none" ? null : node.type === "true" };
    case "list":
    case "tuple":
    case "expression_list": {
      const items = node.children.flatMap((item) =>
        item.type === "list_splat" ? itemsOf(value(item.children[0])) : [value(item)],
      );
      return { node, kind: node.type === "list" ? "list" : "tuple", items };
    }
    case "dictionary":
      return dictOf(
        node,
        node.children.flatMap((child) => entriesFrom(child, lookup)),
      );
    case "parenthesized_expression":
      return value(node.children[0]);
    case "assignment":
      return value(node.field("right"));
    case "binary_operator":
      return combine(node, node.field("operator")?.text, value(node.field("left")), value(node.field("right")));
    case "call":
      return builtInCall(node, lookup) ?? lookup(node) ?? unknown(node);
    default:
      return lookup(node) ?? unknown(node);
  }
}

export function unknown(node: PyNode): PyValue {
  return { node, kind: "unknown" };
}

export function textOf(value: PyValue | undefined): string | undefined {
  return value?.kind === "string" ? value.value : undefined;
}

/** The items of a list or tuple. Any other value counts as one item. */
export function itemsOf(value: PyValue): readonly PyValue[] {
  return value.kind === "list" || value.kind === "tuple" ? value.items : [value];
}

export function valueAt(dict: PyValue | undefined, key: string): PyValue | undefined {
  return dict?.kind === "dict" ? dict.entries.find((entry) => textOf(entry.key) === key)?.value : undefined;
}

/** The value as JSON would hold it, with undefined for what is unknown. */
export function plainOf(value: PyValue): unknown {
  if (value.kind === "dict")
    return Object.fromEntries(value.entries.map((entry) => [identityOf(entry.key), plainOf(entry.value)]));
  return value.kind === "unknown" ? undefined : "items" in value ? value.items.map(plainOf) : value.value;
}

/** Equal for two keys exactly when Python would take them for one key. */
export function identityOf(key: PyValue): string {
  if (key.kind === "string") return key.value;
  return key.kind === "tuple" ? `(${key.items.map(identityOf).join("\0")})` : `\0${key.node.text}`;
}

/** As in Python, a repeated key keeps its first position and takes its last value. */
export function dictOf(node: PyNode, entries: readonly PyEntry[]): PyValue {
  return { node, kind: "dict", entries: [...new Map(entries.map((entry) => [identityOf(entry.key), entry])).values()] };
}

/** `left + right` or `left | right`. An unknown side of a list stays in it as an unknown item. */
export function combine(node: PyNode, operator: string | undefined, left: PyValue, right: PyValue): PyValue {
  if (operator === "|" && left.kind === "dict") return dictOf(node, [...left.entries, ...entriesOf(right)]);
  if (operator !== "+") return unknown(node);
  if (left.kind === "string" && right.kind === "string")
    return { node, kind: "string", value: left.value + right.value };
  const sequence = [left, right].find((side) => "items" in side);
  return sequence ? { node, kind: sequence.kind, items: [...itemsOf(left), ...itemsOf(right)] } : unknown(node);
}

/** What one item of a dict display, or one argument of `dict(…)` or `.update(…)`, puts in the dict. */
export function entriesFrom(item: PyNode, lookup: Lookup): readonly PyEntry[] {
  const [key, value] = [item.field("key") ?? item.field("name"), item.field("value")];
  if (key && value && item.type === "pair") return [{ key: evaluate(key, lookup), value: evaluate(value, lookup) }];
  if (key && value) return [{ key: { node: key, kind: "string", value: key.text }, value: evaluate(value, lookup) }];
  return entriesOf(evaluate((item.type === "dictionary_splat" && item.children[0]) || item, lookup));
}

/** What cannot be read leaves an unknown key, so that readers know the dict to be incomplete. */
function entriesOf(value: PyValue): readonly PyEntry[] {
  return value.kind === "dict" ? value.entries : [{ key: unknown(value.node), value: unknown(value.node) }];
}

function builtInCall(node: PyNode, lookup: Lookup): PyValue | undefined {
  const callee = dottedName(node.field("function"));
  const list = node.field("arguments");
  if (list?.type !== "argument_list") return undefined;
  if (callee === "dict")
    return dictOf(
      node,
      list.children.flatMap((child) => entriesFrom(child, lookup)),
    );
  if (callee !== "list" && callee !== "tuple") return undefined;
  const inner = list.children[0] && evaluate(list.children[0], lookup);
  return !inner || "items" in inner ? { node, kind: callee, items: inner?.items ?? [] } : undefined;
}

const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  t: "\t",
  r: "\r",
  a: "\x07",
  b: "\b",
  f: "\f",
  v: "\v",
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
};

function stringOf(node: PyNode, lookup: Lookup): PyValue {
  const prefix = node.type === "string" ? (node.tokens[0]?.text.toLowerCase() ?? "") : "";
  const parts = node.children.map((part) => {
    if (part.type === "string_start" || part.type === "string_end") return "";
    if (part.type === "string") return textOf(stringOf(part, lookup));
    const [inner, ...format] = part.children;
    if (part.type === "interpolation")
      return inner && format.length === 0 ? textOf(evaluate(inner, lookup)) : undefined;
    const text = prefix.includes("f") ? part.text.replace(/([{}])\1/g, "$1") : part.text;
    return prefix.includes("r")
      ? text
      : text.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[0-7]{1,3}|[^])/g, unescaped);
  });
  return parts.includes(undefined) ? unknown(node) : { node, kind: "string", value: parts.join("") };
}

function unescaped(whole: string, code: string): string {
  if (/^[0-7]/.test(code)) return String.fromCodePoint(parseInt(code, 8));
  return code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? whole);
}
