import type { Node } from "web-tree-sitter";
import { partsOf, type Faults } from "./statement-faults.js";

const INTEGER = /^(0(_?0)*|[1-9](_?\d)*|\d(_?\d)*j|0x(_?[\da-f])+|0o(_?[0-7])+|0b(_?[01])+)$/i;
const STRING_OPENING = /^(|[rubft]|r[bft]|[bft]r)["']/i;
const BAD_ESCAPE =
  /^\\(x(?![\da-fA-F]{2})|u(?![\da-fA-F]{4})|U(?!00(0[\da-fA-F]|10)[\da-fA-F]{4})|N(?!\{[A-Za-z\d][A-Za-z\d -]*\}))/;
/** `\N{…}` with the longest name in Unicode. */
const LONGEST_ESCAPE = 100;
const HOLDS_WALRUS =
  /^(parenthesized_expression|argument_list|list|set|tuple|subscript|decorator|interpolation|named_expression|(if|while|match)_statement|elif_clause|if_clause|\w+_comprehension|generator_expression|conditional_expression|lambda|with_item|as_pattern)$/;

const NEVER_HOLDS_STAR =
  /^(\w+_(comprehension|operator|splat)|(parenthesized|generator|conditional|named)_expression|keyword_argument|interpolation|pair|await|lambda|slice|(typed_)?default_parameter|(if|while|assert|raise)_statement|(elif|if|for_in)_clause|with_item|decorator)$/;

export const EXPRESSION_FAULTS: Faults = {
  "<>": () => "<> is != in Python 3",
  integer: (_, text) => !INTEGER.test(text) && "this is no number in Python 3",
  string: (_, text) => stringFault(text),
  concatenated_string: (node) =>
    new Set(partsOf(node).map(({ text }) => /^r?b/i.test(text))).size > 1 && "bytes and text are joined",
  type_conversion: (_, text) => !/^![rsa]$/.test(text) && "an f-string converts with !r, !s or !a",
  argument_list: (node, text) => loneComma(text) || (/=|\*\*/.test(text) && argumentsFault(partsOf(node))),
  dictionary: (_, text) => loneComma(text),
  parameters: (node, text) => /[,*/]|.\(/.test(text) && parametersFault(partsOf(node)),
  lambda_parameters: (node) => parametersFault(partsOf(node)),
  for_in_clause: (node) => node.children.some(({ type }) => type === ",") && "a generator or tuple needs parentheses",
  named_expression: (node) => !HOLDS_WALRUS.test(node.parent?.type ?? "") && ":= needs parentheses here",
  as_pattern: (node) => !mayHaveAs(node.parent) && '"as" is out of place',
  splat_type: (node, text) => !mayStarType(node, text) && "an annotation cannot be starred",
  type: ({ parent }) =>
    parent?.parent?.type === "assignment" && parent.type === "assignment" && "only a first target can be annotated",
  constrained_type: (node) => !isInTypeBrackets(node) && "an annotation has a second colon",
  list_splat: (node) => isAlone(node) && "a starred value must be in a list, a tuple or a call",
};

function loneComma(bracketed: string): string | false {
  return /^.\s*,/.test(bracketed) && "a comma follows nothing";
}

function stringFault(text: string): string | false {
  const prefix = STRING_OPENING.exec(text)?.[1]?.toLowerCase();
  if (prefix === undefined) return "this is no string in Python 3";
  if (prefix.includes("b") && /\P{ASCII}/u.test(text)) return "bytes can hold only ASCII";
  // An f-string's fields may hold raw strings, so only its opening text is read.
  const plain = /[ft]/.test(prefix) ? text.replace(/(?<!\\N)\{[^]*/, "") : text;
  const escapes = prefix.includes("r") ? [] : [...plain.matchAll(prefix === "b" ? /\\[\\x]/g : /\\[\\xuUN]/g)];
  return (
    escapes.some(({ index }) => BAD_ESCAPE.test(plain.slice(index, index + LONGEST_ESCAPE))) &&
    "a backslash starts a broken escape"
  );
}

function argumentsFault(all: readonly Node[]): string | false {
  const keywords = new Set<string>();
  let isAfterMapping = false;
  for (const { type, firstChild } of all) {
    if (type === "keyword_argument") {
      const name = firstChild?.text ?? "";
      if (keywords.has(name)) return `the keyword argument ${name} is repeated`;
      keywords.add(name);
    } else if (type === "dictionary_splat") isAfterMapping = true;
    else if (isAfterMapping || (keywords.size > 0 && type !== "list_splat"))
      return "a positional argument follows a keyword argument";
  }
  return false;
}

function parametersFault(all: readonly Node[]): string | false {
  const names = all.flatMap(({ text }) => /^\**\s*(\p{ID_Continue}+)/u.exec(text)?.[1] ?? []);
  if (new Set(names).size < names.length) return "a parameter is repeated";
  const shape = all.map(letterFor).join("");
  if (/^[pd/]*d\/?p/.test(shape)) return "a parameter without a default follows one with a default";
  return !/^([pd]+\/)?[pd]*(a[pd]*|\*[pd]+)?k?$/.test(shape) && "the parameters are out of order";
}

/** `p` is plain, `d` has a default, `a` is `*args` and `k` is `**kwargs`. A slash or a bare star stands for itself. */
function letterFor({ type, text }: Node): string {
  if (text === "/" || text === "*") return text;
  if (text.startsWith("*")) return text.startsWith("**") ? "k" : "a";
  if (text.startsWith("(")) return "?";
  return type.endsWith("default_parameter") ? "d" : "p";
}

function mayHaveAs(parent: Node | null): boolean {
  const type = parent?.type ?? "";
  if (/^(with_item|except_clause|case_pattern)$/.test(type)) return true;
  // The grammar gives the `as` of `with a or b as c` to the last operand.
  const isPassedOn =
    /^(parenthesized_expression|tuple|conditional_expression|boolean_operator|not_operator|lambda)$/.test(type);
  return isPassedOn && mayHaveAs(parent?.parent ?? null);
}

function isInTypeBrackets({ parent }: Node): boolean {
  return (
    parent !== null && (parent.type === "type_parameter" || (parent.type.endsWith("type") && isInTypeBrackets(parent)))
  );
}

/** In brackets, or as the whole annotation of `*args`. */
function mayStarType(node: Node, text: string): boolean {
  let whole = node;
  while (whole.parent?.type.endsWith("type") && whole.parent.startIndex === node.startIndex) whole = whole.parent;
  const { type, firstChild } = whole.parent ?? node;
  return type === "type_parameter" || (firstChild?.type === "list_splat_pattern" && !text.startsWith("**"));
}

function isAlone({ parent, startIndex }: Node): boolean {
  const type = parent?.type ?? "";
  // The grammar gives the star of `*a.b()` to the `a`.
  if (
    parent?.startIndex === startIndex &&
    /^(attribute|call|subscript|\w+_operator|conditional_expression)$/.test(type)
  )
    return isAlone(parent);
  if (type === "type")
    return parent !== null && !isInTypeBrackets(parent) && parent.parent?.firstChild?.type !== "list_splat_pattern";
  if (NEVER_HOLDS_STAR.test(type)) return true;
  return (
    /^(expression_statement|assignment|return_statement)$/.test(type) &&
    !parent?.children.some((each) => each.type === ",")
  );
}
