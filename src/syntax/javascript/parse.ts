import { extname } from "node:path";
import { parse, type ParserPlugin } from "@babel/parser";
import type { Comment, File, Node } from "@babel/types";
import { LIMITS } from "../../files/limits.js";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";

export type Call = Extract<Node, { type: "CallExpression" | "OptionalCallExpression" }>;

export type Member = Extract<Node, { type: "MemberExpression" | "OptionalMemberExpression" }>;

const DIRECTIVE = /\{%\s*include\s+(["'])([^"'\n]+)\1\s*%\}/g;
const PLUGINS: Readonly<Record<string, ParserPlugin[]>> = {
  ".jsx": ["jsx"],
  ".ts": ["typescript", "decorators-legacy"],
  ".tsx": ["typescript", "decorators-legacy", "jsx"],
};
// On the node itself, as a WeakMap of every node costs a tenth of an edit. Being a symbol, it is no child.
const PARENT = Symbol("parent");
type Linked = Node & { [PARENT]?: Node };

/** The `{% include "path" %}` directives, which are replaced by text before a script runs. */
export function includesOf(source: Source): { path: string; offset: number }[] {
  return [...source.text.matchAll(DIRECTIVE)].map((match) => ({ path: match[2] ?? "", offset: match.index }));
}

/** The text with each directive blanked out, and all offsets as they were. */
function maskedText(source: Source): string {
  return source.text.replace(DIRECTIVE, (directive) => directive.replace(/[^\n]/g, " "));
}

/** Babel's tree of a script or module. Refuses a syntax error, with the line. */
export function parseJavaScript(source: Source): File {
  return parsed(source).file;
}

/** Every node of a script, parents first. Refuses as `parseJavaScript` does. */
export function allNodesIn(source: Source): readonly Node[] {
  return parsed(source).nodes;
}

const parsed = once((source: Source): { file: File; nodes: readonly Node[] } => {
  const tooDeep = `It is nested over the limit of ${LIMITS.nesting} levels.`;
  const plugins = PLUGINS[extname(source.path)];
  let file: File;
  try {
    file = parse(maskedText(source), {
      sourceType: "unambiguous",
      allowReturnOutsideFunction: true,
      attachComment: false,
      plugins,
      // A front end's compiler allows what Babel does not, such as a name that two of a component's scripts import.
      errorRecovery: plugins !== undefined,
    });
  } catch (error) {
    if (error instanceof RangeError) throw source.refusal(0, tooDeep);
    if (!(error instanceof SyntaxError)) throw error;
    const { offset, cause } = faultOf(error, source.text);
    throw source.refusal(offset, `JavaScript syntax error: ${cause}.`);
  }
  const nodes: Node[] = [];
  const deepest = linkParents(file.program, nodes);
  if (deepest) throw source.refusal(startOf(deepest), tooDeep);
  return { file, nodes };
});

/** Where and why the text does not parse. Babel's advice to turn on a plugin or an option is of no use to a user. */
export function faultOf(error: SyntaxError, text: string): { offset: number; cause: string } {
  const offset = "pos" in error && typeof error.pos === "number" ? error.pos : 0;
  if ("missingPlugin" in error)
    return { offset, cause: `Unexpected "${/^(\w+|\S)?/.exec(text.slice(offset))?.[0] ?? ""}"` };
  if (error.message.includes("sourceType")) return { offset, cause: "import and export work only in a bundled module" };
  return { offset, cause: error.message.replace(/\.? \(\d+:\d+\)$/, "") };
}

/** Records each node's parent, and adds it to `nodes`. Stops at a node that is nested over the limit, and gives it. */
export function linkParents(node: Node, nodes: Node[] = [], depth = 0): Node | undefined {
  if (depth > LIMITS.nesting) return node;
  // Lines and columns are much of a tree's memory, and offsets serve instead.
  node.loc = null;
  nodes.push(node);
  const children: Linked[] = childrenOf(node);
  for (const child of children) {
    child[PARENT] = node;
    const deepest = linkParents(child, nodes, depth + 1);
    if (deepest) return deepest;
  }
  return undefined;
}

export function parentOf(node: Linked): Node | undefined {
  return node[PARENT];
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const value of Object.values(node)) {
    if (typeof value !== "object") continue;
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** The node and all below it, parents first. Does not look inside a descendant for which `stop` holds. */
export function nodesOf(root: Node, stop?: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const visit = (node: Node): void => {
    found.push(node);
    if (node === root || !stop?.(node)) childrenOf(node).forEach(visit);
  };
  visit(root);
  return found;
}

export function startOf(node: Node | Comment): number {
  return node.start ?? 0;
}

export function endOf(node: Node | Comment): number {
  return node.end ?? 0;
}

/** The text of a string literal, or of a template with nothing in it. */
export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === "StringLiteral") return node.value;
  return node?.type === "TemplateLiteral" && node.expressions.length === 0
    ? (node.quasis[0]?.value.cooked ?? undefined)
    : undefined;
}

/** The name of an object's member, or the name that a member expression reads, where it is written out. */
export function keyOf(node: Node): string | undefined {
  const key = "key" in node ? node.key : "property" in node ? node.property : undefined;
  return key?.type === "Identifier" && !("computed" in node && node.computed) ? key.name : stringOf(key);
}

/** `a.b.c` for a name, `this`, or a chain of members however it is spelt; undefined for any other expression. */
export function dottedName(node: Node | null | undefined): string | undefined {
  if (node?.type === "Identifier") return node.name;
  if (node?.type === "ThisExpression") return "this";
  if (!isMember(node)) return undefined;
  const [owner, key] = [dottedName(node.object), keyOf(node)];
  return owner && key && `${owner}.${key}`;
}

export function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "type" in value && "start" in value;
}

export function isCall(node: Node | null | undefined): node is Call {
  return node?.type === "CallExpression" || node?.type === "OptionalCallExpression";
}

export function isMember(node: Node | null | undefined): node is Member {
  return node?.type === "MemberExpression" || node?.type === "OptionalMemberExpression";
}
