import { cite } from "../../framework/evidence.js";
import { argumentOf, dottedName } from "../../syntax/python/outline.js";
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
    "and stays half done. In a `doc_events` handler v16 ignores the commit.",

  *check(hook) {
    if (hook.event.isRare || IN_READING_REQUESTS.includes(hook.event.name)) return;
    const effect =
      !hook.owner && hook.app.bench.version >= 16
        ? "Frappe v16 ignores a commit in a doc_events handler"
        : "If a later step fails, what is written so far cannot be rolled back";
    for (const step of stepsInFile(hook).filter(commits)) {
      yield {
        offset: step.node.start,
        message: `${whereIs(hook, step)} commits in the middle of the action. ${effect}.`,
        fix: "Remove the commit: Frappe commits when the request or job ends.",
      };
    }
  },
};

function commits(step: Step): boolean {
  // It keeps a record of a failure, which the rollback would take with it.
  if (step.node.closest("except_clause")) return false;
  if (methodCalled(step) === "db_set") return argumentOf(step.node, 4, "commit")?.text === "True";
  return /^(frappe\.(local\.)?)?db\.commit$/.test(dottedName(step.node.field("function")) ?? "");
}
