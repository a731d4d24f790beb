import { lex } from "nunjucks/src/lexer.js";
import type { Name } from "./tree.js";

/** Its range has a string's quotes in it. */
export interface Token extends Name {
  /** As nunjucks names it. */
  readonly type: string;
}

export interface Tag {
  /** `{{ … }}`, as opposed to `{% … %}`. */
  readonly isOutput: boolean;
  readonly tokens: readonly Token[];
}

/** The lexer is given one tag's code at a time, so nothing in it may end the tag. */
const NO_ENDS = { tags: { blockEnd: "\0\0", variableEnd: "\0\0" } };

/** A template's tags, without its comments and raw blocks. They are read one by one, so that a fault spoils only one. */
export function tagsIn(text: string): Tag[] {
  const tags: Tag[] = [];
  const opening = /\{([{%#])[-+]?/g;
  for (let match; (match = opening.exec(text));) {
    const start = opening.lastIndex;
    const isOutput = match[1] === "{";
    const end = match[1] === "#" ? text.indexOf("#}", start) : endOfCode(text, start, isOutput ? "}}" : "%}");
    if (end < 0) break;
    opening.lastIndex = end;
    if (match[1] === "#") continue;
    const tokens = tokensIn(text.slice(start, end).replace(/[-+]$/, ""), start);
    if (isOutput || tokens[0]?.text !== "raw") tags.push({ isOutput, tokens });
    else opening.lastIndex = endOfRaw(text, end);
  }
  return tags;
}

/** A tag that is left open ends where the next begins. */
function endOfCode(text: string, start: number, closing: string): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const character = text.charAt(index);
    if (text.startsWith(closing, index) && (depth <= 0 || closing === "%}")) return index;
    if (text.startsWith("{%", index) || text.startsWith("{{", index)) return index;
    if (character === "{") depth++;
    else if (character === "}") depth--;
    else if (character === '"' || character === "'") {
      for (index++; index < text.length && text[index] !== character; index++) if (text[index] === "\\") index++;
    }
  }
  return -1;
}

function endOfRaw(text: string, start: number): number {
  const closing = /\{%[-+]?\s*endraw\b/g;
  closing.lastIndex = start;
  return closing.test(text) ? closing.lastIndex : text.length;
}

function tokensIn(code: string, offset: number): Token[] {
  // To nunjucks `r/` opens a regular expression.
  const lexer = lex(code.replaceAll("r/", "r*"), NO_ENDS);
  lexer.in_code = true;
  const tokens: Token[] = [];
  try {
    for (let start = 0, token; (token = lexer.nextToken()) && lexer.index > start; start = lexer.index) {
      const text = code.slice(start, lexer.index);
      if (token.type !== "whitespace")
        tokens.push({ type: token.type, text, start: offset + start, end: offset + lexer.index });
    }
  } catch {
    // The tokens before the fault are still good.
  }
  return tokens;
}

/** The runs of tokens between separators that stand in no bracket. */
export function split(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(token.type.startsWith("left-")) - Number(token.type.startsWith("right-"));
    if (depth === 0 && token.text === separator) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}
