import { words } from "../words.js";
import { columnIn, scan, type Contents } from "./expressions.js";
import { CONSTANTS, isReserved, MODIFIERS, OPERATORS } from "./keywords.js";
import { isName, skip, split, type Token } from "./tokens.js";
import type { Output } from "./tree.js";

const DIRECTIONS = words("asc desc");

/** Reads a select list. A hole among its items may stand for more of them, so it gives an unknown output too. */
export function outputsIn(tokens: readonly Token[], found: Contents): Output[] {
  return split(skip(tokens, MODIFIERS), ",").flatMap((whole) => {
    const item = DIRECTIONS.has(whole.at(-1)?.key ?? "") ? whole.slice(0, -1) : whole;
    if (item.length === 0) return [];
    const more = item.some(({ kind }) => kind === "hole") ? [{ key: undefined, isUnknown: true }] : [];
    const written = item.filter(({ kind }, index) => kind !== "hole" || !isAppended(item, index));
    const output = outputOf(written, found);
    return output.key === undefined && more.length > 0 ? more : [output, ...more];
  });
}

/** Whether a hole follows a whole item, as `{more}` does in `name {more}`. */
function isAppended(item: readonly Token[], index: number): boolean {
  return index > 0 && item.slice(index, index + 8).every(({ kind }) => kind === "hole") && endsOperand(item[index - 1]);
}

function outputOf(item: readonly Token[], found: Contents): Output {
  const alias = aliasOf(item);
  const expression = alias ? item.slice(0, item.at(-2)?.key === "as" ? -2 : -1) : item;
  const isWrapped = expression.length === 1 && expression[0]?.kind === "group";
  const column = columnIn(isWrapped ? (expression[0]?.children ?? []) : expression, "expression");
  if (column) found.columns.push(column);
  else scan(expression, "expression", found);
  if (alias) return { key: isName(alias) || alias.kind === "string" ? alias.text : undefined };
  return column?.name.text ? { key: column.name.text, column } : { key: undefined };
}

function aliasOf(item: readonly Token[]): Token | undefined {
  const [before, last] = [item.at(-2), item.at(-1)];
  if (!before || !last) return undefined;
  if (before.key === "as") return last;
  if (!(isName(last) || last.kind === "string") || isReserved(last.key) || !endsOperand(before)) return undefined;
  const endsExpression = last.key === "end" || item.at(-3)?.key === "interval";
  return endsExpression ? undefined : last;
}

function endsOperand(token: Token | undefined): boolean {
  if (!token || token.kind === "symbol" || OPERATORS.has(token.key)) return false;
  return CONSTANTS.has(token.key) || !isReserved(token.key);
}
