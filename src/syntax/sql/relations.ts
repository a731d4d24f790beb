import { words } from "../words.js";
import { columnIn, COMPARISONS, endOfPath, isQuery, scan, type Contents } from "./expressions.js";
import { isReserved } from "./keywords.js";
import { isName, split, type Token } from "./tokens.js";
import type { Relation, Select } from "./tree.js";

const JOIN_TYPES = words("inner cross left right full outer natural");

type ParseQuery = (tokens: readonly Token[]) => Select;

/** Reads a FROM clause. A hole that may be a join gives an unknown relation. */
export function relationsIn(tokens: readonly Token[], found: Contents, parseQuery: ParseQuery): Relation[] {
  return split(tokens, ",", "join", "straight_join").flatMap((whole) => {
    const item = whole.slice(0, whole.findLastIndex(({ key }) => !JOIN_TYPES.has(key)) + 1);
    const [head = [], ...conditions] = split(item, "on");
    for (const condition of conditions) scan(condition, "expression", found);
    const shared = head.find((_, index) => head[index - 1]?.key === "using")?.children ?? [];
    for (const column of split(shared, ",").flatMap((name) => columnIn(name, "using") ?? []))
      found.columns.push(column);
    const mayJoin = item.some((token, index) => index > 0 && token.kind === "hole" && !isOperand(item, index));
    return [...relationsAt(head, found, parseQuery), ...(mayJoin ? [{}] : [])];
  });
}

function isOperand(tokens: readonly Token[], index: number): boolean {
  const [before = "", after = ""] = [tokens[index - 1]?.key, tokens[index + 1]?.key];
  return [before, after].some((key) => key === "." || COMPARISONS.has(key));
}

function relationsAt(tokens: readonly Token[], found: Contents, parseQuery: ParseQuery): Relation[] {
  const [first] = tokens;
  if (!first) return [];
  const end = endOfPath(tokens, 0);
  const named = tokens[tokens[end]?.key === "as" ? end + 1 : end];
  const alias = named && isName(named) && !isReserved(named.key) ? named.text : undefined;
  if (first.kind === "group") {
    const { children } = first;
    return isQuery(children) ? [{ query: parseQuery(children), alias }] : relationsIn(children, found, parseQuery);
  }
  // PostgreSQL writes a name in double quotes.
  const isTable = end === 1 && (isName(first) || first.kind === "string");
  return [{ table: isTable ? first : undefined, alias }];
}
