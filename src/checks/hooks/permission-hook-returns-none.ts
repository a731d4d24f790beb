import { cite } from "../../framework/evidence.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { isCalledAsWritten, type HookedFunction } from "./hooked-function.js";

cite("permissions.py", "if not controller_permission:", { since: 16 });
export const permissionHookReturnsNone: Rule<HookedFunction> = {
  id: "permission-hook-returns-none",
  level: "warning",
  description:
    "On v16, a `has_permission` hook can return None. Earlier versions took that for no opinion; v16 denies access.",
  example: {
    file: IN.module,
    wrong: `
      def may_open(doc, user):
          if doc.driver != user:
              return False`,
    right: `
      def may_open(doc, user):
          if doc.driver != user:
              return False
          return True`,
    beside: { [IN.hooks]: 'has_permission = {"Van Route": "courier.api.may_open"}' },
    version: 16,
  },

  *check({ app, hook, definition, offset }) {
    const body = definition.node.field("body");
    if (hook !== "has_permission" || app.bench.version < 16 || !body || !isCalledAsWritten(definition)) return;
    if (asksForVersion(body)) return;
    const bare = body
      .findAll("return_statement", ({ type }) => type === "function_definition")
      .find(({ children: [value] }) => !value || value.type === "none");
    if (!bare && alwaysLeaves(body)) return;
    yield {
      offset: bare && app.holds(bare.path) ? bare.start : offset,
      message: `${definition.name} can ${bare ? "return None" : "end without a return"}. Frappe v16 takes that for a denial, where earlier versions let other rules decide.`,
      fix: "Return True wherever it has no objection.",
    };
  },
};

/** Such a hook is written for the versions on both sides of the change. */
function asksForVersion(body: PyNode): boolean {
  return body.findAll("if_statement").some((each) => /version|major|v1[56]/i.test(each.field("condition")?.text ?? ""));
}

/** Whether no path runs off the end of a block. A loop or a `match` at the end is given the benefit of the doubt. */
function alwaysLeaves(block: PyNode): boolean {
  const last = block.children.at(-1);
  if (!last || /^((return|raise|while|match)_statement)$/.test(last.type) || /^(frappe\.)?throw\(/.test(last.text))
    return true;
  if (!/^(if|try|with)_statement$/.test(last.type)) return false;
  const hasElse = last.children.some(({ type }) => type === "else_clause");
  const clauses = last.children.filter(({ type }) => /^(elif|else|except)_clause$/.test(type));
  const holders = last.type === "try_statement" && hasElse ? clauses : [last, ...clauses];
  const blocks = holders.flatMap(({ children }) => children.filter(({ type }) => type === "block"));
  return (hasElse || last.type !== "if_statement") && blocks.every(alwaysLeaves);
}
