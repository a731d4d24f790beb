import { cite } from "../../framework/evidence.js";
import { argumentsIn } from "../../syntax/python/call-fit.js";
import { argumentsOf, literalOf } from "../../syntax/python/expressions.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { bindersFor, callsOf, type PythonFile } from "./python-file.js";
import { problemsFor } from "./severity.js";

cite("__init__.py", 'if "\\n" in title', { until: 14 });
cite("utils/error.py", 'if "\\n" in title', { since: 15 });
export const logErrorOrder: Rule<PythonFile> = {
  id: "log-error-order",
  level: "info",
  description:
    "`frappe.log_error` takes the title first, and is given the message first. Frappe swaps them only if the first " +
    "has a line break, as a traceback has; else the message becomes the Error Log's title. An exception in that " +
    "place is an error: the call itself raises TypeError. The rest is reported once in a file.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      def report(answer):
          frappe.log_error(answer.text, "Tracking failed")`,
    right: `
      import frappe

      def report(answer):
          frappe.log_error(title="Tracking failed", message=answer.text)`,
  },

  *check(file) {
    const fix = "Name both: frappe.log_error(title=…, message=…).";
    const swapped: PyNode[] = [];
    for (const call of callsOf(file, "frappe.log_error")) {
      const [first, second] = argumentsOf(call);
      if (!first || !second || argumentsIn(call).count < 2) continue;
      if (isException(file, first)) {
        const message = `log_error looks for a line break in its first argument, so the exception ${first.text} makes it raise TypeError, and nothing is logged.`;
        yield* problemsFor(file, { node: first, raises: /\bTypeError\b/, level: "error", message, fix });
      } else if (isTitle(second) && !isTitle(first) && !/traceback|format_exc|\\n|\btb\b|title/i.test(first.text))
        swapped.push(first);
    }
    const [first, ...others] = swapped;
    const more = others.length > 0 ? ` So do the calls on line ${others.map(({ line }) => line).join(", ")}.` : "";
    const message = `This gives log_error the message first. Unless that has a line break, it becomes the Error Log's title.${more}`;
    if (first) yield { offset: first.start, message, fix };
  },
};

function isTitle(node: PyNode): boolean {
  return /^.{1,60}$/.test(literalOf(node) ?? "");
}

function isException(file: PythonFile, node: PyNode): boolean {
  const binders = bindersFor(file, node);
  return (
    binders.length > 0 && binders.every((binder) => binder.closest("as_pattern")?.parent?.type === "except_clause")
  );
}
