import { words } from "../words.js";
import { clausesOf, type Clause } from "./clauses.js";
import { columnIn, isQuery, loneString, scan, type Contents } from "./expressions.js";
import { MODIFIERS } from "./keywords.js";
import { outputsIn } from "./outputs.js";
import { relationsIn } from "./relations.js";
import { isName, skip, split, tokenize, type Token } from "./tokens.js";
import { emptyBlock, type Block, type Cte, type Select } from "./tree.js";

const QUANTIFIERS = words("all distinct explain");
const VERBS = words("select insert replace update delete");
const COMMANDS = words(
  "alter create drop truncate rename show desc describe analyze optimize repair check lock commit rollback start savepoint",
);

/** MariaDB joins no more tables than this, and takes no more common table expressions. */
const MOST_RELATIONS = 64;

/** The statements of a text, which may be a piece of one. It never fails: what it cannot read, it leaves out. */
export function parseSql(text: string): Select[] {
  return split(tokenize(text), ";")
    .filter(({ length }) => length > 0)
    .map((tokens) => (COMMANDS.has(tokens[0]?.key ?? "") ? tablesOnly(tokens) : parseQuery(tokens)));
}

/** A select list, or what follows ORDER BY. */
export function parseColumns(text: string): Block {
  return blockOf([{ keyword: "select", tokens: tokenize(text) }]);
}

/** A statement that defines or describes tables names columns that need not exist. */
function tablesOnly(tokens: readonly Token[]): Select {
  const relations = tokens.filter(isName).map((table) => ({ table }));
  return { ctes: [], blocks: [{ ...emptyBlock(), relations }] };
}

function parseQuery(tokens: readonly Token[]): Select {
  const body = tokens[0]?.key === "with" ? tokens.findIndex(({ key }) => VERBS.has(key)) : 0;
  const ctes = split(tokens.slice(1, Math.max(body, 1)), ",")
    .slice(0, MOST_RELATIONS)
    .flatMap(cteIn);
  const parts = split(tokens.slice(Math.max(body, 0)), "union", "except", "intersect");
  const branches = parts.flatMap((part) => bySelect(clausesOf(skip(part, QUANTIFIERS))));
  const [first = [], last = []] = [branches[0], branches.at(-1)];
  // What sorts a UNION names the columns of its result, and so those of its first SELECT.
  const order = last.findIndex(({ keyword }) => keyword === "order");
  if (first !== last && order >= 0) first.push(...last.splice(order, 1));
  return { ctes, blocks: branches.flatMap(blocksOf) };
}

/** A second SELECT starts a branch of its own: the UNION before it is in a hole. */
function bySelect(clauses: readonly Clause[]): Clause[][] {
  const starts = clauses.flatMap(({ keyword }, index) => (keyword === "select" ? [index] : [])).slice(1);
  return [0, ...starts].map((start, index) => clauses.slice(start, starts[index]));
}

function cteIn(tokens: readonly Token[]): Cte[] {
  const [name, list] = skip(tokens, words("recursive"));
  const body = tokens.at(-1);
  if (!name || body?.kind !== "group") return [];
  const query = parseQuery(body.children);
  if (list === body || list?.kind !== "group") return [{ name: name.text, query }];
  const outputs = list.children.filter(isName).map(({ text }) => ({ key: text }));
  return [{ name: name.text, query: { ctes: [], blocks: [{ ...emptyBlock(), outputs, subqueries: [query] }] } }];
}

function blocksOf(clauses: readonly Clause[]): Block[] {
  const [first, ...rest] = clauses;
  if (first?.keyword === "insert" || first?.keyword === "replace") return insertion(first.tokens, rest);
  if (first?.keyword !== "") return [blockOf(clauses)];
  if (isQuery(first.tokens)) {
    const star = { name: { text: "*", start: 0, end: 0 }, place: "expression", literals: [] } as const;
    const block = blockOf([{ ...first, keyword: "from" }, ...rest]);
    return [{ ...block, outputs: [{ key: "*", column: star }] }];
  }
  // A piece of a statement, which may have other tables and aliases.
  const join = first.tokens.findIndex(({ key }) => key === "join");
  const joins = join < 0 ? [] : [{ keyword: "from", tokens: first.tokens.slice(join) }];
  const block = blockOf([
    { keyword: "where", tokens: first.tokens.slice(0, join < 0 ? undefined : join) },
    ...joins,
    ...rest,
  ]);
  return [{ ...block, relations: [...block.relations, {}], outputs: [{ key: undefined, isUnknown: true }] }];
}

function blockOf(clauses: readonly Clause[], block = emptyBlock()): Block {
  const found: Contents = { columns: block.columns, subqueries: [] };
  for (const { keyword, tokens } of clauses) {
    if (keyword === "select") for (const output of outputsIn(tokens, found)) block.outputs.push(output);
    else if (keyword === "from" || keyword === "update") {
      for (const relation of relationsIn(skip(tokens, MODIFIERS), found, parseQuery)) block.relations.push(relation);
    } else if (keyword === "set" || keyword === "on") assignments(tokens, found);
    else if (keyword === "where" || keyword === "values") scan(tokens, "expression", found);
    else if (keyword === "window")
      scan(
        tokens.filter(({ kind }) => kind === "group"),
        "expression",
        found,
      );
    else if (keyword === "group" || keyword === "having") scan(tokens, "group", found);
    else if (keyword === "order") scan(tokens, "order", found);
  }
  if (block.relations.length > MOST_RELATIONS) block.relations.splice(MOST_RELATIONS, Infinity, {});
  for (const tokens of found.subqueries) block.subqueries.push(parseQuery(tokens));
  return block;
}

function assignments(tokens: readonly Token[], found: Contents): void {
  for (const item of split(tokens, ",")) {
    const sign = item.findIndex(({ key }) => key === "=");
    const target = sign > 0 ? columnIn(item.slice(0, sign), "target") : undefined;
    const value = item.slice(sign + 1);
    if (target) found.columns.push({ ...target, literals: loneString(value) });
    scan(value, "expression", found);
  }
}

/** The table that is written has a block of its own, as the SELECT that fills it does not see it. */
function insertion(head: readonly Token[], clauses: readonly Clause[]): Block[] {
  const [table, ...groups] = skip(head, MODIFIERS);
  const source = groups.find(({ children }) => isQuery(children));
  const list = groups.find((each) => each.kind === "group" && each !== source)?.children ?? [];
  const values = clauses.find(({ keyword }) => keyword.startsWith("value"))?.tokens ?? [];
  const rows = values.map(({ children }) => split(children, ","));
  const names = split(list, ",");
  const isAligned = !list.some(({ kind }) => kind === "hole");
  const aligned = rows.filter(({ length }) => isAligned && length === names.length);
  const columns = names.flatMap((name, index) => {
    const column = columnIn(name, "target");
    return column ? [{ ...column, literals: aligned.flatMap((row) => loneString(row[index])) }] : [];
  });
  const isNamed = table && (isName(table) || table.kind === "string") && groups[0]?.key !== ".";
  const target = { ...emptyBlock(), columns, relations: [isNamed ? { table } : {}] };
  const select = clauses.findIndex(({ keyword }) => keyword === "select");
  if (select < 0 && !source) return [blockOf(clauses, target)];
  const reading = clauses.filter(({ keyword }) => keyword !== "on");
  return [target, ...blocksOf(source ? [{ keyword: "", tokens: [source] }] : reading)];
}
