import { FILLED_IN, type Clause } from "../../framework/upgrades/queries.js";
import { holds } from "../../syntax/python/position.js";
import { quote } from "../../syntax/python/strings.js";
import { IN } from "../example.js";
import type { PythonFile } from "../python/python-file.js";
import { problemsFor } from "../python/severity.js";
import type { Rule } from "../rule.js";
import { queriesIn, reachesEngine } from "./python-queries.js";
import { conditionsOf, stringsOf, type Query, type Written } from "./query.js";
import { fieldsCure } from "./query-rewrites.js";
import { adviceFor, CLAUSES, messageFor, rejectedIn, withoutBackticks, type Cure } from "./rejection.js";
import { replacing } from "../fix/python-edits.js";
import { advised, applies, UNEXPECTED } from "./step.js";

export const rejectedQuery: Rule<PythonFile> = {
  id: "rejected-query",
  level: "error",
  description:
    "A query has SQL where v16 takes only a plain field: a function, arithmetic or `distinct` in `fields`, " +
    "`order_by`, `group_by` or a filter's key. It raises there. The dict that v16's error advises crashes on v15, " +
    "so the fix is a form that both run wherever one gives the same rows.",
  example: {
    file: IN.module,
    targetVersion: 16,
    wrong: `
      import frappe

      def route_count(driver):
          return frappe.db.get_value("Van Route", {"driver": driver}, "count(name)")`,
    right: `
      import frappe

      def route_count(driver):
          return frappe.db.count("Van Route", {"driver": driver})`,
  },

  *check(file) {
    const { app } = file;
    for (const query of applies(app, 16) ? queriesIn(file) : []) {
      for (const clause of CLAUSES) {
        const faulty = stringsOf(query, clause).filter(({ text }) => rejectedIn(clause, text).length > 0);
        const [first] = faulty;
        if (!first || !reachesEngine(app, query)) continue;
        const items = faulty.flatMap(({ text }) => rejectedIn(clause, text));
        const { fix, mustWait, repair } = cureFor(file, query, clause, faulty) ?? {
          fix: adviceFor(clause, items[0] ?? "", "Write the query with frappe.qb or frappe.db.sql."),
        };
        // The string may be kept for one version, and the call be under a try.
        const [atString, atCall] = [first.node, query.call].map((node) =>
          problemsFor(file, {
            node,
            raises: UNEXPECTED,
            message: messageFor(clause, items),
            repair,
            ...advised(app, 16, fix, { effect: "raises", mustWait }),
          }),
        );
        if (atString?.length) yield* (atCall ?? []).map((problem) => ({ ...problem, offset: first.node.start }));
      }
      for (const { pair, operator } of conditionsOf(query)) {
        const count = pair?.children.length ?? 0;
        if (!pair || !operator || count < 3 || query.kind !== "list" || !reachesEngine(app, query)) continue;
        yield* problemsFor(file, {
          node: pair,
          raises: /\bValueError\b/,
          message: `This filter has ${count} items. v15 drops those after the second, and v16 raises ValueError.`,
          ...advised(app, 16, "Give an operator and one value, which may be a list.", { effect: "raises" }),
        });
      }
    }
  },
};

function cureFor(file: PythonFile, query: Query, clause: Clause, faulty: readonly Written[]): Cure | undefined {
  if (clause === "fields") return fieldsCure(file, query, faulty);
  const [only, other] = faulty;
  const plain = only && !other ? withoutBackticks(clause, only.text) : undefined;
  if (!only || plain === undefined || plain.includes(FILLED_IN)) return undefined;
  const splices = [replacing(only.node, quote(plain, file.source))];
  return {
    fix: "Leave out the backticks.",
    repair: holds(query.call, only.node) ? { safety: "safe", splices } : undefined,
  };
}
