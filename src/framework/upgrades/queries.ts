import { cite } from "../evidence.js";
import { LIST_QUERIES } from "../python-api.js";

/** An argument's position and keyword. One that is only ever named has the position -1. */
export type Slot = readonly [number, string];

export interface QueryFunction {
  /** Up to v15 a `list` is put together as text, and the others by the query builder. */
  readonly kind: "list" | "value" | "builder" | "condition";
  readonly doctype: string;
  readonly filters: Slot;
  readonly fields?: Slot;
  readonly orderBy?: Slot;
}

const LIST: QueryFunction = { kind: "list", doctype: "doctype", fields: [1, "fields"], filters: [2, "filters"] };
const VALUE: QueryFunction = { ...LIST, kind: "value", filters: [1, "filters"], fields: [2, "fieldname"] };

cite("database/database.py", "frappe.qb.get_query(");
cite("model/qb_query.py", "frappe.qb.get_query(**kwargs)", { since: 16 });
/** The functions whose strings v16 hands to its query engine. */
export const QUERY_FUNCTIONS: ReadonlyMap<string, QueryFunction> = new Map<string, QueryFunction>([
  ...[...LIST_QUERIES].map((path) => [path, LIST] as const),
  ["frappe.db.get_value", { ...VALUE, orderBy: [6, "order_by"] }],
  ["frappe.db.get_values", { ...VALUE, orderBy: [6, "order_by"] }],
  ["frappe.qb.get_query", { ...LIST, kind: "builder", doctype: "table" }],
  ["frappe.get_last_doc", { kind: "list", doctype: "doctype", filters: [1, "filters"], orderBy: [2, "order_by"] }],
  ["frappe.db.exists", { kind: "condition", doctype: "dt", filters: [1, "dn"] }],
  ["frappe.db.count", { kind: "condition", doctype: "dt", filters: [1, "filters"] }],
  ["frappe.db.set_value", { kind: "condition", doctype: "dt", filters: [1, "dn"] }],
  ["frappe.db.delete", { kind: "condition", doctype: "doctype", filters: [1, "filters"] }],
]);

cite("client.py", "frappe.get_list(**args)");
cite("desk/reportview.py", "def get_list(");
/** The methods that the desk calls with a query's strings. */
export const QUERY_METHODS = /^frappe\.(client\.get_(list|value|count)|desk\.reportview\.get(_list|_count)?)$/;

export type Clause = "fields" | "order_by" | "group_by" | "filters";

/** Stands for a part of a string that is filled in at run time. */
export const FILLED_IN = "\0";

const WORD = String.raw`[\p{L}\p{N}_]+`;
const WORDS = String.raw`[\p{L}\p{N}_\s-]+`;
const NAME = `(\`${WORD}\`|${WORD})`;

cite("database/query.py", "ALLOWED_FIELD_PATTERN", { since: 16 });
const SELECTED = new RegExp(
  `^(\\*|((\`${WORDS}\`|${WORD})\\.)?${NAME}(\\s+as\\s+(\`${WORDS}\`|'[\\p{L}\\p{N}_\\s:-]+'|${WORD}))?)$`,
  "iu",
);

cite("database/query.py", "def _validate_and_parse_field_for_clause", { since: 16 });
cite("database/query.py", "def _validate_and_prepare_filter_field", { since: 16 });
const COLUMN = new RegExp(`^(\`tab${WORDS}\`\\.${NAME}|(?!tab[A-Z]\\w*\\.)${WORD}(\\.${WORD})?)$`, "u");

/** The items of a string, cut at the commas outside brackets. A filter's key is one item, spaces and all. */
export function itemsIn(clause: Clause, text: string): string[] {
  if (clause === "filters") return [text];
  const items = [""];
  let depth = 0;
  for (const character of text) {
    depth += character === "(" ? 1 : character === ")" ? -1 : 0;
    items.push(character === "," && depth <= 0 ? "" : (items.pop() ?? "") + character);
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

/** Whether v16 refuses an item, whatever is filled in. */
export function isRejected(clause: Clause, item: string): boolean {
  if (item.includes(FILLED_IN)) return /\(|^distinct\s|\.\*$/i.test(item);
  if (clause === "fields") return !SELECTED.test(item);
  return !COLUMN.test(clause === "order_by" ? item.replace(/\s+(asc|desc)$/i, "") : item);
}

cite("database/query.py", "def _validate_select_field", { since: 16 });
export function errorFor(clause: Clause, item: string): string {
  return clause === "fields" && !/^[a-z_]\w*\s*\(/i.test(item) ? "PermissionError" : "ValidationError";
}

/** One of the five functions that every version has a class for, over a column, two columns or `*`. */
export interface Aggregate {
  /** As its class is named: `Sum`. */
  readonly name: string;
  readonly columns: readonly string[];
  readonly operator?: string;
  readonly isDistinct: boolean;
  readonly alias?: string;
}

const AGGREGATE =
  /^(sum|count|min|max|avg)\s*\(\s*(distinct\s+)?(?:(\*|1)|([a-z_]\w*)(?:\s*([-+*/])\s*([a-z_]\w*))?)\s*\)(?:\s*(?:as\s+)?["']?([a-z_]\w*)["']?)?$/i;

export function aggregateIn(item: string, doctype: string | undefined): Aggregate | undefined {
  const plain = (doctype ? item.replaceAll(`\`tab${doctype}\`.`, "") : item).replace(/`(\w+)`/g, "$1");
  const [, word, distinct, all, left, operator, right, alias] = AGGREGATE.exec(plain) ?? [];
  const name = word?.toLowerCase().replace(/^./, (first) => first.toUpperCase());
  if (!name || (all && name !== "Count") || (distinct && (all ?? operator))) return undefined;
  const columns = [left, right].filter((column) => column !== undefined);
  return { name, columns, operator, isDistinct: distinct !== undefined, alias };
}

cite("database/query.py", "OPERATOR_MAPPING", { since: 16 });
const OPERATORS: Readonly<Record<string, string>> = { "+": "ADD", "-": "SUB", "*": "MUL", "/": "DIV" };

/** The form that only v16 takes. `key` and `text` write a key and a string in the caller's language. */
export function dictFor(
  { name, columns, operator = "", alias }: Aggregate,
  key: (text: string) => string,
  text: (text: string) => string,
): string {
  const word = OPERATORS[operator];
  const argument = word ? `[{${key(word)}: [${columns.map(text).join(", ")}]}]` : text(columns[0] ?? "*");
  return `{${key(name.toUpperCase())}: ${argument}${alias ? `, ${key("as")}: ${text(alias)}` : ""}}`;
}

cite("query_builder/functions.py", "from pypika.functions import *");
export const FUNCTIONS_MODULE = "frappe.query_builder.functions";
