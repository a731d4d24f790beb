import { Parser, type Node } from "nunjucks/src/parser.js";
import { forNunjucks } from "./dialect.js";
import { split, type Token } from "./tags.js";
import type { Arguments, Expression } from "./tree.js";

const DEEPEST = 60;
const LONGEST_PATH = 12;
const SUMS = ["Add", "Sub", "Concat"];
const CONSTANTS = new Map([
  ["True", true],
  ["False", false],
  ["None", null],
]);

/** Never fails: of what the parser rejects, the dotted paths are kept. */
export function parseExpression(tokens: readonly Token[]): Expression {
  if (tokens.length === 0) return { kind: "other", parts: [] };
  try {
    return chained(tokens, 0);
  } catch {
    return { kind: "other", parts: pathsIn(tokens), isUnparsed: true };
  }
}

/** Jinja allows `a if b else c if d else e`, and a tuple without parentheses. */
function chained(tokens: readonly Token[], depth: number): Expression {
  const items = split(tokens, ",");
  if (items.length > 1) return { kind: "list", items: items.map((item) => chained(item, depth + 1)) };
  const [last = [], ...earlier] = split(tokens, "else").reverse();
  return earlier.reduce(
    (no: Expression, branch) => {
      const head = parsed(branch, depth + earlier.length);
      if (head.kind !== "conditional") throw new SyntaxError("An else has no if.");
      return { ...head, no };
    },
    parsed(last, depth),
  );
}

function parsed(tokens: readonly Token[], depth: number): Expression {
  // A node keeps its token's line and column, so these carry the range.
  const queue = [...forNunjucks(tokens), { type: "variable-end", text: "", start: 0, end: 0 }]
    .map(({ type, text, start, end }) => ({ type, value: text, lineno: start, colno: end }))
    .reverse();
  const parser = new Parser({ nextToken: () => queue.pop() });
  const node = parser.parseExpression();
  if (parser.peekToken()?.type !== "variable-end") throw new SyntaxError("Something follows the expression.");
  return convert(node, depth);
}

function convert(node: Node, depth: number): Expression {
  if (depth > DEEPEST) throw new SyntaxError("It is nested too deeply.");
  const inner = (child: Node): Expression => convert(child, depth + 1);
  switch (node.typename) {
    case "Symbol": {
      const value = CONSTANTS.get(node.value);
      if (value !== undefined) return { kind: "constant", value };
      return { kind: "variable", text: node.value, start: node.lineno, end: node.colno };
    }
    case "Literal":
      return literal(node.value, node.lineno, node.colno);
    case "LookupVal":
      return { kind: "member", object: inner(node.target), key: inner(node.val) };
    case "FunCall":
      return { kind: "call", callee: inner(node.name), ...argumentsIn(node.args.children, inner) };
    case "Filter": {
      const { positional, keywords } = argumentsIn(node.args.children, inner);
      const [subject = { kind: "other", parts: [] }, ...rest] = positional;
      const name = node.name.typename === "Symbol" ? node.name.value : "";
      return { kind: "filter", name, subject, positional: rest, keywords };
    }
    case "Group":
    case "Array": {
      const items = node.children.map(inner);
      return node.typename === "Group" && items.length === 1 && items[0] ? items[0] : { kind: "list", items };
    }
    case "Dict":
    case "KeywordArgs":
      return { kind: "dict", entries: node.children.map(({ key, value }) => [inner(key), inner(value)]) };
    case "InlineIf":
      return {
        kind: "conditional",
        test: inner(node.cond),
        yes: inner(node.body),
        ...(node.else_ && { no: inner(node.else_) }),
      };
    case "Compare": {
      const [first, second] = node.ops;
      if (!first || second) return { kind: "other", parts: [node, ...node.ops].map(({ expr }) => inner(expr)) };
      return { kind: "binary", operator: first.type, left: inner(node.expr), right: inner(first.expr) };
    }
    case "Not":
      return { kind: "not", operand: inner(node.target) };
    case "Neg":
    case "Pos":
      return { kind: "other", parts: [inner(node.target)] };
    case "And":
    case "Or":
    case "In":
    case "Is":
      return {
        kind: "binary",
        operator: node.typename.toLowerCase(),
        left: inner(node.left),
        right: inner(node.right),
      };
    default:
      return { kind: "other", parts: [inner(node.left), inner(node.right)], isSum: SUMS.includes(node.typename) };
  }
}

/** The name after a dot is a literal too, one without quotes. */
function literal(value: unknown, start: number, end: number): Expression {
  if (typeof value !== "string") {
    return { kind: "constant", value: typeof value === "number" || typeof value === "boolean" ? value : null };
  }
  if (!/^["']/.test(value)) return { kind: "string", text: value, start, end };
  if (value.includes("\\") || value.length < 2 || !value.endsWith(value.charAt(0))) return { kind: "other", parts: [] };
  return { kind: "string", text: value.slice(1, -1), start: start + 1, end: end - 1 };
}

function argumentsIn(nodes: readonly Node[], inner: (node: Node) => Expression): Arguments {
  const pairs = nodes.flatMap((node) => (node.typename === "KeywordArgs" ? node.children : []));
  return {
    positional: nodes.filter(({ typename }) => typename !== "KeywordArgs").map(inner),
    keywords: new Map(pairs.map(({ key, value }) => [key.typename === "Symbol" ? key.value : "", inner(value)])),
  };
}

/** Each `a.b.c`, without a method's name at its end. */
function pathsIn(tokens: readonly Token[]): Expression[] {
  return tokens.flatMap((first, start) => {
    if (first.type !== "symbol" || tokens[start - 1]?.text === ".") return [];
    let path: Expression = { ...first, kind: "variable" };
    for (let index = start + 2; index <= start + 2 * LONGEST_PATH && tokens[index - 1]?.text === "."; index += 2) {
      const key = tokens[index];
      if (key?.type !== "symbol" || tokens[index + 1]?.text === "(") break;
      path = { kind: "member", object: path, key: { ...key, kind: "string" } };
    }
    return [path];
  });
}
