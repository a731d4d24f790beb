import { cite } from "../../framework/evidence.js";
import { calleeOf } from "../../syntax/python/expressions.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { Rule } from "../rule.js";
import type { HookBody } from "./hook-body.js";
import { methodCalled, stepsInFile, whereIs, type Step } from "./steps.js";

/** A request that only reads is not committed, so these hooks have to commit whatever they write. */
const IN_READING_REQUESTS = ["onload", "before_print"];

cite("model/document.py", "_disable_transaction_control", { since: 16 });
export const commitInHook: Rule<HookBody> = {
  id: "commit-in-hook",
  level: "warning",
  description:
    "A hook, or a helper that it calls, commits. If a later step fails, the action can no longer be rolled back, " +
    "and stays half done. In a `doc_events` handler v16 ignores the commit. One that is marked `nosemgrep`, or " +
    "that follows a change of a table, is not reported.",

  *check(hook) {
    if (hook.event.isRare || IN_READING_REQUESTS.includes(hook.event.name)) return;
    const effect =
      !hook.owner && hook.app.bench.version >= 16
        ? "Frappe v16 ignores a commit in a doc_events handler"
        : "If a later step fails, what is written so far cannot be rolled back";
    for (const step of stepsInFile(hook).filter((each) => commits(each) && !isDeliberate(each.node))) {
      yield {
        offset: step.node.start,
        message: `${whereIs(hook, step)} commits in the middle of the action. ${effect}.`,
        fix: "Remove the commit: Frappe commits when the request or job ends.",
      };
    }
  },
};

/** The database commits by itself at each of these. */
const CHANGES_A_TABLE = /^frappe\.db\.(rename_table|sql_ddl|updatedb|add_index|add_unique|change_column_type)\(/;

/**
 * It keeps a record of a failure, which the rollback would take with it; or it has the mark by which Frappe's own
 * linter is told that a commit was reviewed; or nothing is left to roll back.
 */
function isDeliberate(call: PyNode): boolean {
  const { source, line } = call;
  const [above = "", own = ""] = source.text.split("\n", line).slice(-2);
  const statement = call.closest("expression_statement");
  const previous = statement?.parent?.children.findLast(({ end }) => end <= statement.start);
  return (
    call.closest("except_clause") !== undefined ||
    /#\s*nosemgrep\b/.test(own) ||
    /^\s*#\s*nosemgrep\b/.test(above) ||
    CHANGES_A_TABLE.test(previous?.text ?? "")
  );
}

function commits(step: Step): boolean {
  if (methodCalled(step) === "db_set") return argumentOf(step.node, 4, "commit")?.text === "True";
  return /^(frappe\.(local\.)?)?db\.commit$/.test(calleeOf(step.node));
}
