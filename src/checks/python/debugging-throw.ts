import { argumentsOf } from "../../syntax/python/expressions.js";
import { dottedName } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { callsOf, type PythonFile } from "./python-file.js";
import { isOffDuty } from "./severity.js";

export const debuggingThrow: Rule<PythonFile> = {
  id: "debugging-throw",
  level: "info",
  description:
    "A `frappe.throw` shows a bare value or a word or two, and has more code after it in its block, which can never " +
    "run. It looks left over from debugging.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      def total(fares):
          frappe.throw(str(fares))
          return sum(fares)`,
    right: `
      def total(fares):
          return sum(fares)`,
  },

  *check(file) {
    for (const call of isOffDuty(file) ? [] : callsOf(file, "frappe.throw")) {
      const [shown, other] = argumentsOf(call);
      const statement = call.parent?.type === "expression_statement" ? call.parent : undefined;
      const next = statement?.parent?.children.find(({ start }) => start >= statement.end);
      if (!shown || other || !next || !doesWork(next) || !isBare(shown) || call.closest("except_clause")) continue;
      yield {
        offset: call.start,
        message: `This throw looks left over from debugging: it stops the action, and the code from line ${next.line} on never runs.`,
        fix: "Remove it, or else the code after it.",
      };
    }
  },
};

function doesWork({ type, children: [value] }: PyNode): boolean {
  if (type === "return_statement")
    return value !== undefined && !/^(none|true|false|dictionary|list)$/.test(value.type);
  return !/^(pass|break|continue|raise)_statement$/.test(type);
}

/** Not translated, not a variable that may hold a message, and no sentence. */
function isBare(shown: PyNode): boolean {
  const words = shown.findAll("string_content").flatMap(({ text }) => text.match(/\p{L}+/gu) ?? []);
  return !dottedName(shown) && !/^(frappe\.)?_\(|msg|message|err|log/i.test(shown.text) && words.length < 3;
}
