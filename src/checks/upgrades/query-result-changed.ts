import { cite } from "../../framework/evidence.js";
import { itemsIn } from "../../framework/upgrades/queries.js";
import { calleeOf, entryOf, isSequence, literalOf, literalsOf } from "../../syntax/python/expressions.js";
import { assignedValue } from "../../syntax/python/flow.js";
import { quote } from "../../syntax/python/strings.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import type { PythonFile } from "../python/python-file.js";
import { problemsFor } from "../python/severity.js";
import type { Repair, Rule } from "../rule.js";
import { queriesIn, reachesEngine } from "./python-queries.js";
import { conditionsOf, type Query } from "./query.js";
import type { Cure } from "./rejection.js";
import { replacing } from "../fix/python-edits.js";
import { advised, applies, isAhead, UNEXPECTED } from "./step.js";

interface Difference extends Cure {
  readonly node: PyNode;
  readonly message: string;
}

export const queryResultChanged: Rule<PythonFile> = {
  id: "query-result-changed",
  level: "warning",
  description:
    "A query runs on v16 and gives something else: `pluck` takes the first of `fields`, filters as JSON or as SQL " +
    'are read as names, `["!=", None]` in `db.get_value` means the opposite, and `run=False` gives no text.',
  example: {
    file: IN.module,
    targetVersion: 16,
    wrong: `
      import frappe

      def drivers():
          return frappe.get_all("Van Route", fields=["name", "driver"], pluck="driver")`,
    right: `
      import frappe

      def drivers():
          return frappe.get_all("Van Route", pluck="driver")`,
  },

  *check(file) {
    const { app } = file;
    for (const query of applies(app, 16) ? queriesIn(file) : []) {
      // Code that is written for v16 may well mean these two.
      const ahead = isAhead(app, 16) ? [...unequalToNone(query), ...unrun(query)] : [];
      for (const { fix, mustWait, ...found } of [...plucked(file, query), ...filtersAsText(query), ...ahead]) {
        if (!reachesEngine(app, query)) continue;
        yield* problemsFor(file, {
          ...found,
          raises: UNEXPECTED,
          level: "warning",
          ...advised(app, 16, fix, { effect: "silent", mustWait }),
        });
      }
    }
  },
};

cite("model/db_query.py", "d[pluck] for d in result");
cite("model/qb_query.py", "pluck=pluck", { since: 16 });
function plucked({ app, source }: PythonFile, { kind, call, fields, orderBy }: Query): Difference[] {
  const node = kind === "list" ? entryOf(call, "pluck") : undefined;
  const name = literalOf(node);
  const items = literalsOf(fields && assignedValue(fields))?.flatMap((text) => itemsIn("fields", text)) ?? [];
  const keys = items.map((item) => /(\w+|\*)\W*$/.exec(item)?.[1]);
  const [first] = keys;
  if (!node || !name || !fields || !first || first === name || (first === "*" && name === "name")) return [];
  if (!keys.includes(name) && !keys.includes("*")) return [];
  // An alias may be what the rows are sorted by, and each field counts towards what is distinct.
  const isMechanical = items.every((item) => /^(\w+|\*)$/.test(item)) && !entryOf(call, "distinct");
  const repair: Repair = {
    safety: isAhead(app, 16) && !/^\d/.test(literalOf(orderBy) ?? "") ? "safe" : "unsafe",
    splices: [replacing(fields, `[${quote(name, source)}]`)],
  };
  return [
    {
      node,
      message: `On v16 pluck takes the first of the fields, so this gives each row's ${first === "*" ? "name" : first} and not its ${name}.`,
      fix: `Select ${name} alone, or first.`,
      repair: isMechanical ? repair : undefined,
    },
  ];
}

cite("database/query.py", "list of names -> name IN", { since: 16 });
function filtersAsText({ kind, filters }: Query): Difference[] {
  const node = kind === "list" && filters ? assignedValue(filters) : undefined;
  if (!node) return [];
  const isJson = /^(json\.dumps|frappe\.as_json)$/.test(calleeOf(node)) || /^\s*[[{]/.test(literalOf(node) ?? "");
  const isSql =
    isSequence(node) && node.children.length === 1 && /\w\s*[<>!]?[<>=]/.test(literalOf(node.children[0]) ?? "");
  const message = `v16 reads filters that are ${isJson ? "JSON" : "SQL"} text as the name of a document, so this finds no row.`;
  return isJson || isSql ? [{ node, message, fix: "Pass a dict, or a list of [field, operator, value]." }] : [];
}

cite("database/query.py", "_field.isnull()");
function unequalToNone(query: Query): Difference[] {
  return (query.kind === "list" ? [] : conditionsOf(query)).flatMap(({ operator, value }) =>
    operator === "!=" && value?.type === "none"
      ? {
          node: value,
          message:
            'Here ["!=", None] matches the rows where the field is NULL. On v16 it matches those where it is set.',
          fix: 'Write ["is", "set"] or ["is", "not set"], whichever is meant.',
        }
      : [],
  );
}

cite("model/qb_query.py", "if not run:", { since: 16 });
function unrun({ kind, call }: Query): Difference[] {
  const node = kind === "list" ? entryOf(call, "run") : undefined;
  // Put into other text, the builder still prints as SQL.
  const isPrinted = call.parent?.type === "interpolation" || calleeOf(call.parent?.parent) === "str";
  if (!node || !/^(False|0)$/.test(node.text) || isPrinted) return [];
  const message = "On v16 run=False gives a query builder, and not the text of the SQL.";
  return [{ node, message, fix: "Put the result through str." }];
}
