import { once } from "../../files/once.js";
import { holds } from "./position.js";
import { isComprehension } from "./scope.js";
import type { PyNode } from "./tree.js";

/** By node type: why CPython's compiler refuses what its grammar accepts, or false. */
export const FAULTS = new Map<string, (node: PyNode) => string | false>(
  Object.entries({
    string: ({ text }: PyNode) => stringFault(text),
    concatenated_string: ({ children }: PyNode) =>
      new Set(children.map(({ text }) => /^r?b/i.test(text))).size > 1 && "bytes and text are joined",
    argument_list: ({ children }: PyNode) => children.length > 1 && argumentsFault(children),
    parameters: ({ children }: PyNode) => parametersFault(children),
    lambda_parameters: ({ children }: PyNode) => parametersFault(children),
    return_statement: (node: PyNode) => scopeOf(node).type !== "function_definition" && "return is outside a function",
    break_statement: (node: PyNode) => !isInLoop(node) && "break is outside a loop",
    continue_statement: (node: PyNode) => !isInLoop(node) && "continue is outside a loop",
    global_statement: (node: PyNode) => isUsedEarlier(node) && "the name is used before it is declared global",
    nonlocal_statement: (node: PyNode) => isUsedEarlier(node) && "the name is used before it is declared nonlocal",
    wildcard_import: (node: PyNode) => scopeOf(node).type !== "module" && "import * is allowed only at module level",
    future_import_statement: (node: PyNode) =>
      scopeOf(node).children.some(
        ({ type, start, text }, index) =>
          start < node.start && type !== node.type && !(index === 0 && /^[(\s]*\w?["']/.test(text)),
      ) && "a __future__ import must come first",
    try_statement: ({ children }: PyNode) =>
      children
        .filter(({ type }) => type === "except_clause")
        .slice(0, -1)
        .some((handler) => !handler.field("value")) && "a bare except must be the last",
    async: (node: PyNode) =>
      node.parent?.type !== "function_definition" && !mayAwait(node) && "this needs an async function",
    await: (node: PyNode) => !mayAwait(node) && "await is outside an async function",
    yield: yieldFault,
  }),
);

const SCOPES = /^(function_definition|class_definition|lambda|module)$/;
const BAD_ESCAPE =
  /^\\(x(?![\da-fA-F]{2})|u(?![\da-fA-F]{4})|U(?!00(0[\da-fA-F]|10)[\da-fA-F]{4})|N(?!\{[A-Za-z\d][A-Za-z\d -]*\}))/;
/** `\N{…}` with the longest name in Unicode. */
const LONGEST_ESCAPE = 100;

function stringFault(text: string): string | false {
  if (/^r?b/i.test(text) && /\P{ASCII}/u.test(text)) return "bytes can hold only ASCII";
  if (!text.includes("\\")) return false;
  const prefix = /^\w*/.exec(text)?.[0].toLowerCase() ?? "";
  // An f-string's fields may hold raw strings, so only its opening text is read.
  const plain = /[ft]/.test(prefix) ? text.replace(/(?<!\\N)\{[^]*/, "") : text;
  const escapes = prefix.includes("r") ? [] : [...plain.matchAll(prefix === "b" ? /\\[\\x]/g : /\\[\\xuUN]/g)];
  return (
    escapes.some(({ index }) => BAD_ESCAPE.test(plain.slice(index, index + LONGEST_ESCAPE))) &&
    "a backslash starts a broken escape"
  );
}

function argumentsFault(all: readonly PyNode[]): string | false {
  const keywords = new Set<string>();
  let isAfterMapping = false;
  for (const { type, tokens } of all) {
    if (type === "keyword_argument") {
      const name = tokens[0]?.text ?? "";
      if (keywords.has(name)) return `the keyword argument ${name} is repeated`;
      keywords.add(name);
    } else if (type === "dictionary_splat") isAfterMapping = true;
    else if (isAfterMapping || (keywords.size > 0 && type !== "list_splat"))
      return "a positional argument follows a keyword argument";
  }
  return false;
}

function parametersFault(all: readonly PyNode[]): string | false {
  const names = all.flatMap(({ text }) => /^\**\s*(\p{ID_Continue}+)/u.exec(text)?.[1] ?? []);
  if (new Set(names).size < names.length) return "a parameter is repeated";
  const shape = all.map(letterFor).join("");
  if (/^[pd/]*d\/?p/.test(shape)) return "a parameter without a default follows one with a default";
  return !/^([pd]+\/)?[pd]*(a[pd]*|\*[pd]+)?k?$/.test(shape) && "the parameters are out of order";
}

/** `p` is plain, `d` has a default, `a` is `*args` and `k` is `**kwargs`. A slash or a bare star stands for itself. */
function letterFor({ type, text }: PyNode): string {
  if (text === "/" || text === "*") return text;
  if (text.startsWith("*")) return text.startsWith("**") ? "k" : "a";
  return type.endsWith("default_parameter") ? "d" : "p";
}

const HOLDS_VARIABLE =
  /^(parameters|assignment|augmented_assignment|call|argument_list|\w+_operator|(return|if|while)_statement)$/;

function isUsedEarlier(declaration: PyNode): boolean {
  const firstUses = firstUsesIn(scopeOf(declaration));
  return declaration.children.some(({ text }) => (firstUses.get(text) ?? Infinity) < declaration.start);
}

const firstUsesIn = once((scope: PyNode): ReadonlyMap<string, number> => {
  const uses = scope
    .findAll("identifier", isComprehension)
    .filter((name) => HOLDS_VARIABLE.test(name.parent?.type ?? "") && scopeOf(name) === scope);
  return new Map(uses.reverse().map(({ text, start }) => [text, start]));
});

function scopeOf(node: PyNode, isEvaluated = false): PyNode {
  const { parent } = node;
  if (!parent) return node;
  // Defaults, annotations and base classes are worked out in the scope around a definition.
  const isInside = node.role === "parameters" ? !isEvaluated : node.role === "body" || !parent.parent;
  if (isInside && SCOPES.test(parent.type)) return parent;
  return scopeOf(parent, isEvaluated || !/^(identifier|\w+_pattern)$/.test(node.type));
}

/** A generator expression may await anywhere: it is then an asynchronous one. */
function mayAwait(node: PyNode): boolean {
  const [scope, generator] = [scopeOf(node), node.closest("generator_expression")];
  return isAsync(scope) || (generator !== undefined && holds(scope, generator));
}

function isAsync(scope: PyNode): boolean {
  return scope.tokens[0]?.type === "async";
}

function yieldFault(node: PyNode): string | false {
  const scope = scopeOf(node);
  if (!/^(function_definition|lambda)$/.test(scope.type)) return "yield is outside a function";
  return node.tokens[1]?.type === "from" && isAsync(scope) && "yield from is in an async function";
}

function isInLoop(node: PyNode): boolean {
  const { parent } = node;
  if (!parent || SCOPES.test(parent.type)) return false;
  return (/^(for|while)_statement$/.test(parent.type) && node.type === "block") || isInLoop(parent);
}
