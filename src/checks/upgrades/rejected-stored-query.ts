import type { App } from "../../bench/bench.js";
import { unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { ALIASES } from "../../framework/python-api.js";
import { jsonValue } from "../../syntax/json/parse.js";
import { stringEnd } from "../../syntax/json/members.js";
import { calleeOf } from "../../syntax/python/expressions.js";
import { parsePython } from "../../syntax/python/tree.js";
import type { Rule } from "../rule.js";
import { reachesEngine } from "./python-queries.js";
import { queryOf, stringsOf, type Query } from "./query.js";
import { adviceFor, CLAUSES, messageFor, rejectedIn } from "./rejection.js";
import { advised, applies } from "./step.js";

/** A query in a template, or in code that a record holds. Jinja writes a call as Python does. */
interface StoredQuery {
  readonly app: App;
  readonly query: Query;
  readonly offset: number;
}

const CALL = /\bfrappe\.(db\.)?get_(all|list|values?)\(/g;
const LONGEST_CALL = 2000;

export function storedQueriesIn(app: App, source: Source): StoredQuery[] {
  const { path, text } = source;
  if (!/\.(html|json|txt)$/.test(path) || !applies(app, 16) || text.search(CALL) < 0) return [];
  if (!path.endsWith(".json")) return queriesInText(text).map(({ query, index }) => ({ app, query, offset: index }));
  const found: StoredQuery[] = [];
  for (let offset = text.indexOf('"'), end; offset >= 0; offset = text.indexOf('"', end)) {
    const written = text.slice(offset, (end = stringEnd(text, offset)));
    const code = written.search(CALL) < 0 ? undefined : unlessRefused(() => jsonValue(new Source(path, written)));
    if (typeof code === "string") found.push(...queriesInText(code).map(({ query }) => ({ app, query, offset })));
  }
  return found;
}

function queriesInText(text: string): { query: Query; index: number }[] {
  const code = text.replace(/\{#[^]*?#\}|^[ \t]*(#|\/\/).*/gm, (comment) => " ".repeat(comment.length));
  return [...code.matchAll(CALL)].flatMap(({ index }) => {
    const written = new Source("query.py", callAt(code.slice(index, index + LONGEST_CALL)));
    const [call] = unlessRefused(() => parsePython(written).findAll("call")) ?? [];
    const query = call && queryOf(call, ALIASES.get(calleeOf(call)) ?? calleeOf(call));
    return query ? { query, index } : [];
  });
}

/** The text up to the bracket that closes its first one. */
function callAt(text: string): string {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"[^"\n]*"|'[^'\n]*'|[()]/g)) {
    if (token === "(") depth++;
    else if (token === ")" && --depth === 0) return text.slice(0, index + 1);
  }
  return "";
}

export const rejectedStoredQuery: Rule<StoredQuery> = {
  id: "rejected-stored-query",
  level: "error",
  description: "As `rejected-query`, for a template, a print format, or a Server Script that the app ships.",
  example: {
    file: "templates/routes.html",
    targetVersion: 16,
    wrong: '<p>{{ frappe.db.get_value("Van Route", {"van": van}, "count(name)") }}</p>',
    right: '<p>{{ frappe.get_all("Van Route", {"van": van}) | length }}</p>',
  },

  *check({ app, query, offset }) {
    for (const clause of CLAUSES) {
      const items = stringsOf(query, clause).flatMap(({ text }) => rejectedIn(clause, text));
      const [first] = items;
      if (first === undefined || !reachesEngine(app, query)) continue;
      const fix = adviceFor(clause, first, "Write the query with frappe.db.sql, or fetch the rows and work on those.");
      yield {
        offset,
        subject: first,
        message: messageFor(clause, items),
        ...advised(app, 16, fix, { effect: "raises" }),
      };
    }
  },
};
