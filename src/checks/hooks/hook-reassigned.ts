import { statementsOf } from "../../syntax/python/outline.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import type { PyValue } from "../../syntax/python/values.js";
import { variablesAfter } from "../../syntax/python/variables.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { isConditional, type HooksFile } from "./hooks-file.js";
import { whatIsLost } from "./lost-values.js";
import { mergingAssignments } from "./merged-entries.js";

export const hookReassigned: Rule<HooksFile> = {
  id: "hook-reassigned",
  level: "error",
  description: "A hook, or one of its keys, is assigned a second time. Frappe sees only the last value.",
  example: {
    file: IN.hooks,
    wrong: `
      doc_events = {"Depot Order": {"on_submit": "courier.api.notify"}}
      doc_events = {"Van Route": {"on_update": "courier.api.notify"}}`,
    right: `
      doc_events = {
          "Depot Order": {"on_submit": "courier.api.notify"},
          "Van Route": {"on_update": "courier.api.notify"},
      }`,
    beside: {
      [IN.module]: `
        import frappe

        def notify(doc, method=None):
            frappe.msgprint(doc.name)`,
    },
  },

  *check({ source, hooks }) {
    const module = parsePython(source);
    const valueUpTo = (name: string, offset: number): PyValue | undefined =>
      variablesAfter(module, undefined, offset).get(name);
    const lastAssigned = new Map<string, PyNode>();

    for (const statement of statementsOf(module).filter(({ type }) => type === "expression_statement")) {
      const name = /^\w+/.exec(statement.text)?.[0] ?? "";
      const earlier = lastAssigned.get(name);
      if (!hooks.has(name) || isConditional(statement) || statement.closest("for_statement")) continue;
      if (!earlier || /^\w+\s*[:=]/.test(statement.text)) lastAssigned.set(name, statement);
      if (!earlier || isReadBetween(module, name, earlier.end, statement.end)) continue;
      const before = valueUpTo(name, statement.start);
      const after = valueUpTo(name, statement.end);
      const lost = before && after && whatIsLost(before, after);
      if (!lost) continue;
      yield {
        offset: statement.start,
        message: `This replaces what ${name} was given on line ${earlier.line}, so Frappe never sees ${lost}.`,
        fix: `Merge the two into one assignment of ${name}.`,
        repair: mergingAssignments(earlier, statement),
      };
    }
  },
};

/** A name that begins a statement is being set or added to, and not read. */
function isReadBetween(module: PyNode, name: string, start: number, end: number): boolean {
  const isRead = (node: PyNode): boolean =>
    node.start >= start &&
    node.end <= end &&
    node.text === name &&
    node.closest("expression_statement")?.start !== node.start;
  return module.findAll("identifier", (node) => node.end < start || node.start > end).some(isRead);
}
