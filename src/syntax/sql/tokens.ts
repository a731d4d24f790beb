import type { Name } from "./tree.js";

export interface Token extends Name {
  /** A `value` is a number, a placeholder, a variable, or a string that is not all written out. */
  readonly kind: "word" | "quoted" | "string" | "value" | "hole" | "symbol" | "group";
  /** A word in lower case, or a symbol. Empty for the other kinds, and for a word after a dot. */
  readonly key: string;
  /** What stands between a group's parentheses. */
  readonly children: readonly Token[];
}

const DEEPEST = 40;
const NONE: readonly Token[] = [];

/** U+FFFC stands for text that is filled in later, and so do the braces of a format string. */
const HOLE = /\uFFFC|\{\w*\}/;
const PLACEHOLDER = /%(?:\(\w*\))?[sdf]/;

const TOKEN = new RegExp(
  [
    /(?<blank>\s+|(?:--(?=\s|$)|#)[^\n]*|\/\*[^]*?(?:\*\/|$))/,
    /(?<quote>['"`])/,
    /(?<value>%(?:\([^()\n]{0,80}\))?[sdf]\b|@[@\w.]*|(?:\d+\.\d*|\d+(?![\w$\uFFFC]))(?:e[-+]?\d+)?|0x[\da-f]+)/,
    /(?<word>(?:[\w$\u00C0-\uFFFC]|\{\w*\})+)/,
    /<=>|<>|[<>!:]=|%%|\|\||&&|::|[^]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "iy",
);

/** Never fails: a parenthesis that is left open closes at the end, and what is nested too deeply is a hole. */
export function tokenize(text: string): Token[] {
  const outer: { readonly start: number; readonly siblings: Token[] }[] = [];
  let tokens: Token[] = [];
  const close = (end: number): void => {
    const open = outer.pop();
    if (!open) return;
    const group = token(outer.length < DEEPEST ? "group" : "hole", "", open.start, end);
    open.siblings.push(group.kind === "group" ? { ...group, children: tokens } : group);
    tokens = open.siblings;
  };
  for (let start = 0, end; start < text.length; start = end) {
    TOKEN.lastIndex = start;
    const match = TOKEN.exec(text);
    const { blank, quote, value, word } = match?.groups ?? {};
    const found = match?.[0] ?? " ";
    end = quote ? closingQuote(text, start) + 1 : start + found.length;
    if (blank) continue;
    if (quote) tokens.push(inQuotes(text, start, end));
    else if (value) tokens.push(token("value", value, start, end));
    else if (word && HOLE.test(word)) tokens.push(token("hole", word, start, end));
    else if (word) tokens.push(token("word", word, start, end, tokens.at(-1)?.key === "." ? "" : word.toLowerCase()));
    else if (found === "(") {
      outer.push({ start, siblings: tokens });
      tokens = [];
    } else if (found === ")" && outer.length > 0) close(end);
    else tokens.push(token("symbol", found, start, end, found));
  }
  while (outer.length > 0) close(text.length);
  return tokens;
}

function token(kind: Token["kind"], text: string, start: number, end: number, key = ""): Token {
  return { kind, text, start, end, key, children: NONE };
}

function closingQuote(text: string, start: number): number {
  const quote = text.charAt(start);
  for (let index = start + 1; index < text.length; index++) {
    if (text[index] === "\\" && quote !== "`") index++;
    else if (text[index] === quote && text[++index] !== quote) return index - 1;
  }
  return text.length;
}

function inQuotes(text: string, start: number, end: number): Token {
  const [quote, inner] = [text.charAt(start), text.slice(start + 1, end - 1)];
  const isWhole = end <= text.length && !HOLE.test(inner) && !PLACEHOLDER.test(inner) && !inner.includes(quote);
  if (quote === "`") return token(isWhole ? "quoted" : "hole", inner, start + 1, end - 1);
  return token(isWhole && !/\\|%%/.test(inner) ? "string" : "value", inner, start + 1, end - 1);
}

export function isName(token: Token | undefined): boolean {
  return token?.kind === "word" || token?.kind === "quoted";
}

/** The runs of tokens between those that have one of the keys. */
export function split(tokens: readonly Token[], ...keys: readonly string[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const each of tokens) {
    if (keys.includes(each.key)) parts.push([]);
    else parts.at(-1)?.push(each);
  }
  return parts;
}

/** The tokens from the first that has none of the keys. */
export function skip(tokens: readonly Token[], keys: ReadonlySet<string>): readonly Token[] {
  const first = tokens.findIndex(({ key }) => !keys.has(key));
  return first < 0 ? NONE : tokens.slice(first);
}
