import type { Token } from "./tags.js";

/** The method that stands for a slice, which nunjucks does not have. */
export const SLICE = "[:]";

/** Rewrites what only Jinja allows as something of like meaning that nunjucks parses. */
export function forNunjucks(tokens: readonly Token[]): Token[] {
  const sliced = slicesIn(tokens);
  const result: Token[] = [];
  tokens.forEach((token, index) => {
    const [previous, next] = [result.at(-1), tokens[index + 1]];
    const as = (type: string, text: string): Token => ({ ...token, type, text });
    const startsItem = previous?.type === "left-paren" || previous?.type === "comma";
    if (!sliced.has(token)) {
      const isTrailingComma = token.type === "comma" && next?.type.startsWith("right-");
      if (token.type === "string" && previous?.type === "string") result.push(as("tilde", "~"), token);
      // Arguments that are spread are kept under a keyword, as their places are unknown.
      else if (startsItem && /^\*\*?$/.test(token.text)) result.push(as("symbol", "*"), as("operator", "="));
      else if (!isTrailingComma) result.push(token);
    } else if (token.type === "left-bracket")
      result.push(as("operator", "."), as("symbol", SLICE), as("left-paren", "("));
    else if (token.type === "right-bracket")
      result.push(...(startsItem ? [as("none", "none")] : []), as("right-paren", ")"));
    else if (!startsItem) result.push(as("comma", ","));
  });
  return result;
}

/** The brackets and colons of each slice. */
function slicesIn(tokens: readonly Token[]): Set<Token> {
  const sliced = new Set<Token>();
  const open: Token[] = [];
  for (const token of tokens) {
    const innermost = open.at(-1);
    if (token.type.startsWith("left-")) open.push(token);
    else if (token.type === "colon" && innermost?.type === "left-bracket") sliced.add(innermost).add(token);
    else if (token.type.startsWith("right-") && open.pop() && innermost && sliced.has(innermost)) sliced.add(token);
  }
  return sliced;
}
