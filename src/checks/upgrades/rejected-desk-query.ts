import type { Node } from "@babel/types";
import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import {
  aggregateIn,
  dictFor,
  isRejected,
  itemsIn,
  QUERY_METHODS,
  type Clause,
} from "../../framework/upgrades/queries.js";
import { constantOf } from "../../syntax/javascript/bindings.js";
import { entryOf, textOf } from "../../syntax/javascript/expressions.js";
import { partialText } from "../../syntax/javascript/outcomes.js";
import {
  allNodesIn,
  dottedName,
  endOf,
  isCall,
  keyOf,
  parentOf,
  startOf,
  stringOf,
  type Call,
} from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import { isVersionTested } from "../forms/subjects.js";
import type { Rule } from "../rule.js";
import { adviceFor, CLAUSES, messageFor, rejectedIn, withoutBackticks, type Cure } from "./rejection.js";
import { advised, applies } from "./step.js";

/** A request for rows, and the value that it gives for each clause. */
interface DeskQuery {
  readonly app: App;
  readonly source: Source;
  readonly call: Call;
  readonly clauses: Partial<Record<Clause, Node>>;
}

const MAY_QUERY = /\bfrappe\s*\.\s*(db\s*\.\s*(get_list|get_value|count)|client\.get_|desk\.reportview\.)/;
const ON_SERVER = "Move the query to a whitelisted method that uses frappe.qb, and checks permission.";

export function deskQueriesIn(app: App, source: Source): DeskQuery[] {
  if (!source.path.endsWith(".js") || !applies(app, 16) || !MAY_QUERY.test(source.text)) return [];
  return allNodesIn(source).flatMap((call) => {
    const clauses = isCall(call) ? clausesOf(call) : undefined;
    return isCall(call) && clauses ? { app, source, call, clauses } : [];
  });
}

function clausesOf(call: Call): DeskQuery["clauses"] | undefined {
  const callee = dottedName(call.callee) ?? "";
  if (!/^(frappe\.(db\.(get_list|get_value|count)|x?call)|(\w+\.)?(cur_)?frm\.call)$/.test(callee)) return undefined;
  const [first, second, third] = call.arguments.map(constantOf);
  if (callee === "frappe.db.get_value") return { filters: second, fields: third };
  const isRequest = callee.endsWith("call");
  if (isRequest && !QUERY_METHODS.test(textOf(entryOf(first, "method") ?? first) ?? "")) return undefined;
  const given = (isRequest ? entryOf(first, "args") : undefined) ?? second;
  const at = (key: string): Node | undefined => entryOf(given && constantOf(given), key);
  return {
    fields: at("fields") ?? at("fieldname"),
    filters: at("filters"),
    group_by: at("group_by"),
    order_by: at("order_by"),
  };
}

function stringsOf(clause: Clause, given: Node | undefined): { node: Node; text: string }[] {
  const value = given && constantOf(given);
  const items =
    value?.type === "ArrayExpression" ? value.elements.filter((each) => each !== null) : value ? [value] : [];
  if (clause !== "filters")
    // Text that is JSON is read as a list before the query sees it.
    return items.map((node) => ({ node, text: partialText(node) })).filter(({ text }) => !text.startsWith("["));
  return items.flatMap((item): { node: Node; text: string }[] => {
    if (item.type === "ObjectExpression") return item.properties.map((node) => ({ node, text: keyOf(node) ?? "name" }));
    const node =
      item.type === "ArrayExpression" && item.elements.length > 2
        ? item.elements[item.elements.length > 3 ? 1 : 0]
        : undefined;
    return node ? [{ node, text: partialText(node) }] : [];
  });
}

export const rejectedDeskQuery: Rule<DeskQuery> = {
  id: "rejected-desk-query",
  level: "error",
  description:
    "As `rejected-query`, for a script's `frappe.db.get_list`, `get_value` or `count`, or its call of " +
    "`frappe.client`. No form of an aggregate works in the browser on both v15 and v16.",
  example: {
    file: IN.form,
    targetVersion: 16,
    wrong: `
      frappe.ui.form.on("Van Route", {
        async refresh(frm) {
          const { message } = await frappe.db.get_value("Van Route", { docstatus: 0 }, "count(name)");
          frm.set_intro(__("{0} routes", Object.values(message)));
        },
      });`,
    right: `
      frappe.ui.form.on("Van Route", {
        async refresh(frm) {
          frm.set_intro(__("{0} routes", [await frappe.db.count("Van Route")]));
        },
      });`,
  },

  *check(query) {
    const { app, source, call, clauses } = query;
    for (const clause of CLAUSES) {
      const faulty = stringsOf(clause, clauses[clause]).filter(({ text }) => rejectedIn(clause, text).length > 0);
      const items = faulty.flatMap(({ text }) => rejectedIn(clause, text));
      const [first] = faulty;
      if (!first || isVersionTested(source, call)) continue;
      const nodes = faulty.map(({ node }) => node);
      const { fix, mustWait, repair } = (clause === "fields"
        ? asObjects(query, nodes)
        : unquoted(query, clause, first.node)) ?? {
        fix: adviceFor(clause, items[0] ?? "", ON_SERVER),
      };
      const advice = advised(app, 16, fix, { effect: "raises", mustWait });
      yield { offset: startOf(first.node), message: messageFor(clause, items), repair, ...advice };
    }
  },
};

function asObjects({ source, call }: DeskQuery, nodes: readonly Node[]): Cure | undefined {
  const splices = [];
  for (const node of nodes) {
    const mark = source.text[startOf(node)] === "'" ? "'" : '"';
    const quoted = (text: string): string => mark + text + mark;
    const items = itemsIn("fields", stringOf(node) ?? "").map((item) => {
      const aggregate = aggregateIn(item, undefined);
      if (aggregate?.alias && !aggregate.isDistinct) return dictFor(aggregate, String, quoted);
      return isRejected("fields", item) || item.includes(mark) ? undefined : quoted(item);
    });
    if (items.length === 0 || items.includes(undefined)) return undefined;
    const text = parentOf(node)?.type === "ArrayExpression" ? items.join(", ") : `[${items.join(", ")}]`;
    splices.push({ start: startOf(node), end: endOf(node), text });
  }
  const isInCall = splices.every(({ start, end }) => startOf(call) < start && end < endOf(call));
  return {
    fix: `To run on both versions it needs a whitelisted method. For v16 alone, write ${splices[0]?.text ?? ""}.`,
    mustWait: true,
    repair: isInCall ? { safety: "unsafe", splices } : undefined,
  };
}

function unquoted({ source }: DeskQuery, clause: Clause, node: Node): Cure | undefined {
  const text = node.type === "StringLiteral" ? withoutBackticks(clause, node.value) : undefined;
  if (text === undefined) return undefined;
  const mark = source.text.charAt(startOf(node));
  const splices = [{ start: startOf(node), end: endOf(node), text: mark + text + mark }];
  return { fix: "Leave out the backticks.", repair: { safety: "safe", splices } };
}
