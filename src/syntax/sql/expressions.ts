import { words } from "../words.js";
import { CONSTANTS, FRAME_WORDS, isReserved, KEYWORD_FIRST, OPERATORS } from "./keywords.js";
import { isName, split, type Token } from "./tokens.js";
import type { Column, Name } from "./tree.js";

/** What expressions name, apart from what is inside their subqueries. */
export interface Contents {
  readonly columns: Column[];
  readonly subqueries: (readonly Token[])[];
}

const EQUALITIES = words("= != <> <=>");
const NEGATIONS = words("!= <> not");
export const COMPARISONS = words("= != <> <=> < > <= >= like in");
const ARITHMETIC = words("+ - * / % %% | & ^ || . div mod");

export function isQuery(tokens: readonly Token[]): boolean {
  const [first, second] = tokens;
  if (first?.key === "select" || first?.key === "with") return true;
  const isCombined = !second || ["union", "except", "intersect", "order"].includes(second.key);
  return first?.kind === "group" && isCombined && isQuery(first.children);
}

/** Finds the columns of expressions by their position: a word is one only where an operand is due. */
export function scan(tokens: readonly Token[], place: Column["place"], found: Contents): void {
  let isOperandDue = true;
  for (let index = 0; index < tokens.length; index++) {
    const [previous, token, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
    if (!token) break;
    if (token.kind === "group") {
      scanGroup(token.children, previous, place, found);
    } else if (next?.key === "." && token.kind !== "symbol") {
      const end = endOfPath(tokens, index);
      const column = tokens[end]?.kind === "group" ? undefined : columnIn(tokens.slice(index, end), place);
      if (column) found.columns.push({ ...column, ...comparisonAt(tokens, index, end) });
      index = end - 1;
    } else if (token.kind === "symbol" || OPERATORS.has(token.key)) {
      isOperandDue = !["::", ":", ".", "?"].includes(token.key);
      continue;
    } else if (isOperandDue || (previous?.kind === "hole" && COMPARISONS.has(next?.key ?? ""))) {
      if (isBareColumn(previous, token, next)) {
        found.columns.push({ name: token, place, ...comparisonAt(tokens, index, index + 1) });
      }
    }
    isOperandDue = false;
  }
}

function isBareColumn(previous: Token | undefined, token: Token, next: Token | undefined): boolean {
  if (token.kind !== "word") return token.kind === "quoted" && token.text !== "";
  if (isReserved(token.key) || next?.kind === "group" || previous?.key === "is") return false;
  // A type or a character set before a string: `date '2020-01-01'`, `_utf8'a'`.
  const isPrefix = next?.kind === "string" || next?.kind === "value";
  if (isPrefix && /^(date|time|timestamp|[nxb]|_.*)$/.test(token.key)) return false;
  return !(FRAME_WORDS.has(token.key) && ["row", "preceding", "following"].includes(next?.key ?? ""));
}

function scanGroup(tokens: readonly Token[], before: Token | undefined, place: Column["place"], found: Contents): void {
  const callee = before?.key ?? "";
  // Inside a call, ORDER BY finds a column before an alias, as GROUP BY does.
  const inner = place === "order" ? "group" : place;
  if (isQuery(tokens)) found.subqueries.push(tokens);
  else if (KEYWORD_FIRST.has(callee) || (callee === "over" && tokens[0]?.kind === "word")) {
    scan(tokens.slice(1), inner, found);
  } else if (callee === "convert") scan(split(tokens, ",")[0] ?? [], inner, found);
  else if (callee === "against") scan(split(tokens, "in")[0] ?? [], inner, found);
  else scan(tokens, inner, found);
}

/** The index after `a`, `a.b` or `a.b.c`. */
export function endOfPath(tokens: readonly Token[], start: number): number {
  let end = start + 1;
  while (tokens[end]?.key === "." && tokens[end + 1]) end += 2;
  return end;
}

/** The column that the tokens are, if they are one and no more. Its name may be `*`. */
export function columnIn(tokens: readonly Token[], place: Column["place"]): Column | undefined {
  const [first, name] = [tokens[0], tokens.at(-1)];
  if (!first || !name || endOfPath(tokens, 0) !== tokens.length) return undefined;
  const isNamed = isName(name) || name.key === "*" || (name.kind === "string" && name !== first);
  if (name.kind === "hole" && tokens.length === 3 && isName(first)) {
    return { name: { ...name, text: "" }, qualifier: first, place, literals: [] };
  }
  if (!isNamed || name.text === "" || CONSTANTS.has(name.key)) return undefined;
  if (name === first) return { name, place, literals: [] };
  const isKnown = tokens.length === 3 && (isName(first) || first.kind === "string");
  return { name, qualifier: isKnown ? first : { ...first, text: "" }, place, literals: [] };
}

function comparisonAt(tokens: readonly Token[], start: number, end: number): Pick<Column, "literals" | "isNegated"> {
  const isNegated = [tokens[start - 1], tokens[end]].some((token) => NEGATIONS.has(token?.key ?? ""));
  return { literals: comparedWith(tokens, start, end), isNegated };
}

/** The strings in `column = 'a'`, `'a' = column` and `column in ('a', 'b')`. */
function comparedWith(tokens: readonly Token[], start: number, end: number): Name[] {
  const keyAt = (index: number): string => tokens[index]?.key ?? "";
  const stringAt = (index: number, beyond: number): Name[] => {
    const token = tokens[index];
    const isWhole = !ARITHMETIC.has(keyAt(beyond)) && tokens[beyond]?.kind !== "string";
    return token?.kind === "string" && isWhole ? [token] : [];
  };
  if (ARITHMETIC.has(keyAt(start - 1)) || ARITHMETIC.has(keyAt(end))) return [];
  if (EQUALITIES.has(keyAt(end))) return stringAt(end + 1, end + 2);
  if (EQUALITIES.has(keyAt(start - 1))) return stringAt(start - 2, start - 3);
  const operator = keyAt(end) === "not" ? end + 1 : end;
  return keyAt(operator) === "in" ? split(tokens[operator + 1]?.children ?? [], ",").flatMap(loneString) : [];
}

export function loneString(tokens: readonly Token[] = []): Name[] {
  return tokens.length === 1 ? tokens.filter(({ kind }) => kind === "string") : [];
}
