import { words } from "../words.js";
import type { Token } from "./tokens.js";

export interface Clause {
  /** Its first word. Empty for what stands before any. */
  readonly keyword: string;
  readonly tokens: Token[];
}

const ANYWHERE = words("select from where having limit set window returning");
const AT_START = words("insert replace update delete");

/** Splits one statement that has no UNION. */
export function clausesOf(tokens: readonly Token[]): Clause[] {
  const clauses: Clause[] = [{ keyword: "", tokens: [] }];
  for (let index = 0; index < tokens.length; index++) {
    const length = keywordLength(tokens, index, clauses.at(-1)?.keyword);
    if (length === 0) clauses.at(-1)?.tokens.push(...tokens.slice(index, index + 1));
    else clauses.push({ keyword: tokens[index]?.key ?? "", tokens: [] });
    index += Math.max(length - 1, 0);
  }
  return clauses.filter((clause) => clause.keyword !== "" || clause.tokens.length > 0);
}

/** How many tokens open a clause here. */
function keywordLength(tokens: readonly Token[], index: number, current: string | undefined): number {
  const [key = "", next] = [tokens[index]?.key, tokens[index + 1]?.key];
  if (ANYWHERE.has(key) || (index === 0 && AT_START.has(key))) return 1;
  if (key === "group" || key === "order") return next === "by" && tokens[index - 1]?.key !== "for" ? 2 : 0;
  if (key === "values" || key === "value") return current === "insert" || current === "replace" ? 1 : 0;
  if (key === "on") return next === "duplicate" ? 4 : 0;
  if (key === "into") return current === "select" ? 1 : 0;
  if (key === "for") return next === "update" || next === "share" ? 2 : 0;
  return key === "lock" && next === "in" ? 2 : 0;
}
