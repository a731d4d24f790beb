import { cite } from "../../framework/evidence.js";
import { argumentsOf, calleeOf } from "../../syntax/python/expressions.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { HookBody } from "../controllers/hook-body.js";
import { stepsInFile, whereIs } from "../controllers/steps.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { advised, isAhead } from "./step.js";

cite("database/database.py", "_disable_transaction_control", { since: 16 });
export const transactionInHandler: Rule<HookBody> = {
  id: "transaction-in-handler",
  level: "warning",
  description:
    "v16 ignores a commit or a rollback in a `doc_events` handler. It is a warning for a rollback after which the " +
    "handler goes on, and for a commit before a throw. Another commit is info, with `--target-version`.",
  example: {
    file: IN.module,
    targetVersion: 16,
    wrong: `
      import frappe

      def note(doc, method):
          try:
              doc.add_comment("Info", "Planned")
          except frappe.ValidationError:
              frappe.db.rollback()`,
    right: `
      import frappe

      def note(doc, method):
          frappe.db.savepoint("note")
          try:
              doc.add_comment("Info", "Planned")
          except frappe.ValidationError:
              frappe.db.rollback(save_point="note")`,
    beside: { [IN.hooks]: 'doc_events = {"Van Route": {"on_update": "courier.api.note"}}' },
  },

  *check(hook) {
    const { app } = hook;
    for (const step of hook.owner ? [] : stepsInFile(hook)) {
      const { node } = step;
      const callee = calleeOf(node);
      const ignored = "v16 ignores that in a doc_events handler";
      if (callee === "frappe.db.rollback" && argumentsOf(node).length === 0 && !isFollowedByFailure(node))
        yield {
          offset: node.start,
          message: `${whereIs(hook, step)} rolls back. ${ignored}, so what was written before the failure is kept.`,
          ...advised(app, 16, "Set frappe.db.savepoint first, and roll back to that.", { effect: "silent" }),
        };
      if (callee !== "frappe.db.commit" || !isAhead(app, 16)) continue;
      const isLost = isFollowedByFailure(node);
      const fix = isLost
        ? "Keep what must outlive the failure with frappe.enqueue or deferred_insert."
        : "Remove it, and queue with enqueue_after_commit=True any job that needs the data.";
      yield {
        offset: node.start,
        level: isLost ? "warning" : "info",
        message: `${whereIs(hook, step)} commits. ${ignored}, so what was written is ${isLost ? "lost at the throw that follows" : "stored only when the request ends"}.`,
        ...advised(app, 16, fix, { effect: "silent" }),
      };
    }
  },
};

function isFollowedByFailure(call: PyNode): boolean {
  const later = call.closest("block")?.children.filter(({ start }) => start > call.start) ?? [];
  return later.some((each) => /^(frappe\.)?throw\(/.test(each.text) || each.type === "raise_statement");
}
