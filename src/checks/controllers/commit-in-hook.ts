import { cite } from "../../framework/evidence.js";
import { areExclusive } from "../../syntax/python/branches.js";
import { calleeOf } from "../../syntax/python/expressions.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import { unsafely } from "../fix/edits.js";
import { removingStatement } from "../fix/python-edits.js";
import type { Repair, Rule } from "../rule.js";
import type { HookBody } from "./hook-body.js";
import { isOnlyFor, methodCalled, stepsEverywhere, stepsInFile, whereIs, type Step } from "./steps.js";

/** A request that only reads is not committed, so these hooks have to commit whatever they write. */
const IN_READING_REQUESTS = ["onload", "before_print"];

cite("model/document.py", "self._validate_mandatory()");
const BEFORE_VALIDATION = ["before_insert", "before_validate", "validate", "before_save", "before_submit"];

cite("model/document.py", "self.check_no_back_links_exist()");
cite("model/delete_doc.py", "check_if_doc_is_linked(doc)");
const BEFORE_LINK_CHECK = ["before_cancel", "on_cancel", "on_trash"];

cite("model/document.py", "_disable_transaction_control", { since: 16 });
export const commitInHook: Rule<HookBody> = {
  id: "commit-in-hook",
  level: "warning",
  description:
    "A hook commits, so the action stays half done if a later step fails. It is info where no later step is " +
    "likely to refuse the document. In a `doc_events` handler v16 ignores the commit. One that is marked " +
    "`nosemgrep` is not reported.",
  example: {
    file: IN.controller,
    wrong: `
      import frappe
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              frappe.db.set_value("User", self.driver, "enabled", 1)
              frappe.db.commit()`,
    right: `
      import frappe
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              frappe.db.set_value("User", self.driver, "enabled", 1)`,
  },

  *check(hook) {
    if (hook.event.isRare || IN_READING_REQUESTS.includes(hook.event.name)) return;
    const isIgnored = !hook.owner && hook.app.bench.version >= 16;
    const steps = stepsInFile(hook);
    for (const [index, step] of steps.entries()) {
      if (!commits(step) || isDeliberate(step.node)) continue;
      const refusal = laterRefusal(hook, step, steps.slice(index + 1));
      const effect = isIgnored
        ? "Frappe v16 ignores a commit in a doc_events handler"
        : `If ${refusal ?? "a later step fails"}, what is written so far cannot be rolled back`;
      yield {
        offset: step.node.start,
        level: refusal !== undefined || isIgnored ? "warning" : "info",
        message: `${whereIs(hook, step)} commits in the middle of the action. ${effect}.`,
        fix: "Remove the commit: Frappe commits when the request or job ends.",
        repair: refusal !== undefined && !isIgnored ? removal(hook, step, steps) : undefined,
      };
    }
  },
};

/** What leaves the transaction, or may need what is committed: another system, a job, a browser, a rollback. */
const NEEDS_COMMIT = /request|enqueue|realtime|sendmail|rollback|savepoint|sleep|api|client|(^|\.)(post|send)/i;

/** Only where nothing shows a reason for the commit, such as a throw after it, which it is to outlast. */
function removal(hook: HookBody, step: Step, steps: readonly Step[]): Repair | undefined {
  const { node } = step;
  const statement = node.parent?.type === "expression_statement" ? node.parent : undefined;
  const splice = statement && calleeOf(node).endsWith("commit") ? removingStatement(statement) : undefined;
  const isThrown = steps
    .slice(steps.indexOf(step))
    .some((later) => calleeOf(later.node).endsWith("throw") && !later.node.closest("except_clause"));
  if (!splice || isThrown || !isOnlyFor(hook, step)) return undefined;
  if (stepsEverywhere(hook).some((each) => NEEDS_COMMIT.test(calleeOf(each.node)))) return undefined;
  const { source } = node;
  const above = source.lineStart(splice.start - 1);
  const line = source.text.slice(above, splice.start);
  if (/^\s*#/.test(line) && !/^\s*#\s*(commit|save)\b/i.test(line)) return undefined;
  const start = /^\s*#/.test(line) ? above : splice.start;
  // A blank line that set the commit apart goes with it.
  const isApart = source.text.slice(source.lineStart(start - 1), start).trim() === "";
  const isBeforeBlank = /^[ \t]*(\n|$)/.test(source.text.slice(splice.end, source.lineEnd(splice.end ?? 0) + 1));
  return unsafely({ ...splice, start: isApart && isBeforeBlank ? source.lineStart(start - 1) : start });
}

/** How the action may still be refused in ordinary use, as a clause. */
function laterRefusal(
  { event, doctype, doctypeName }: HookBody,
  commit: Step,
  later: readonly Step[],
): string | undefined {
  if (BEFORE_VALIDATION.includes(event.name)) return "Frappe then refuses the document, as for an empty required field";
  if (BEFORE_LINK_CHECK.includes(event.name)) return "Frappe then refuses because another document links to this one";
  const maySubmit = doctypeName === "*" || doctype?.isSubmittable;
  if (event.name === "on_update" && maySubmit) return "on_submit then fails in a submit";
  const isRefusal = ({ node }: Step): boolean =>
    /^(frappe\.)?throw$/.test(calleeOf(node)) && !node.closest("except_clause") && !areExclusive(commit.node, node);
  const thrown = later.find(isRefusal);
  return thrown && `the throw on line ${thrown.node.line} is then reached`;
}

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
