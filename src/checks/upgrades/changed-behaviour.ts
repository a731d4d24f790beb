import { cite } from "../../framework/evidence.js";
import { BEHAVIOUR_CHANGES } from "../../framework/upgrades/python.js";
import { argumentOf } from "../../syntax/python/outline.js";
import { entryOf } from "../../syntax/python/expressions.js";
import { IN } from "../example.js";
import { callsOf, type PythonFile } from "../python/python-file.js";
import type { Problem, Rule } from "../rule.js";
import { attributesOf } from "./imported.js";
import { stringsIn } from "./query.js";
import { advised, applies, isAhead } from "./step.js";

const SCRIPTING = /<script\b|\bon(click|change)\s*=\s*\\?["']/i;

export const changedBehaviour: Rule<PythonFile> = {
  id: "changed-behaviour",
  level: "info",
  description:
    "A function of Frappe's still runs and does something else, as `sendmail(now=True)` does on v16. Those are " +
    "only reported with `--target-version`. It is a warning where v16 takes an `onclick` out of a message.",
  example: {
    file: IN.module,
    targetVersion: 16,
    wrong: `
      import frappe

      def tell(driver):
          frappe.sendmail([driver], subject="Your route", message="It is ready.", now=True)`,
    right: `
      import frappe

      def tell(driver):
          frappe.sendmail([driver], subject="Your route", message="It is ready.")`,
  },

  *check(file) {
    const { app, source } = file;
    if (applies(app, 16) && SCRIPTING.test(source.text)) yield* strippedMessages(file);
    for (const [path, { version, effect, advice, keyword, mustWait }] of BEHAVIOUR_CHANGES) {
      if (!isAhead(app, version) || !source.text.includes(path.replace(/.*\./, ""))) continue;
      const calls = callsOf(file, path).filter(
        (call) => !keyword || !/^(False|0|None|)$/.test(entryOf(call, keyword)?.text ?? ""),
      );
      const reads = attributesOf(file).filter((each) => each.path === path && each.node.parent?.role !== "function");
      for (const { start } of [...calls, ...reads.map(({ node }) => node)])
        yield {
          offset: start,
          message: `On v${version} ${path} ${effect}.`,
          ...advised(app, version, advice, { effect: "silent", mustWait }),
        };
    }
  },
};

cite("utils/messages.py", "allow_dangerous_html", { since: 16 });
function strippedMessages(file: PythonFile): Problem[] {
  return callsOf(file, "frappe.msgprint", "frappe.throw").flatMap((call) => {
    const message = argumentOf(call, 0, "msg");
    const texts = message ? [message.text, ...stringsIn(message).map(({ text }) => text)] : [];
    if (entryOf(call, "allow_dangerous_html") || !texts.some((text) => SCRIPTING.test(text))) return [];
    return {
      offset: call.start,
      level: "warning",
      message:
        "v16 takes scripts and handlers such as onclick out of a message, so this one does nothing when it is clicked.",
      ...advised(file.app, 16, "Use a plain link, or msgprint's primary_action.", { effect: "silent" }),
    };
  });
}
