import type { Source } from "../../files/source.js";
import { includesOf, parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import { CONTINUES, isOpen } from "../../syntax/javascript/semicolons.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { ADDED, ADDING } from "./examples.js";
import { neighboursOf, type JoinedScript } from "./subjects.js";

export const scriptsRunTogether: Rule<JoinedScript> = {
  id: "scripts-run-together",
  level: "error",
  description:
    "A script starts with a bracket, and the one that Frappe joins before it ends without a semicolon. The two statements are read as one.",
  example: {
    file: ADDED,
    wrong: '(() => frappe.provide("courier.map"))();',
    right: ';(() => frappe.provide("courier.map"))();',
    beside: { ...ADDING, [IN.form]: 'frappe.provide("courier")' },
  },

  *check(script) {
    const { app, source } = script;
    const [first] = parseJavaScript(source).program.body;
    if (!first || !CONTINUES.test(source.text.charAt(startOf(first))) || isSetApart(source)) return;
    const previous = neighboursOf(script).earlier.findLast((each) => parseJavaScript(each).program.body.length > 0);
    const last = previous && parseJavaScript(previous).program.body.at(-1);
    if (
      !previous ||
      !last ||
      !isOpen(previous.text, last) ||
      includesOf(previous).some(({ offset }) => offset > startOf(last))
    )
      return;
    yield {
      offset: startOf(first),
      message: `${app.bench.at({ path: previous.path })} ends without a semicolon, so this is read as more of its last statement, and throws.`,
      fix: "Start this statement with a semicolon.",
    };
  },
};

/** Whether something other than a statement comes first: "use strict", or perhaps an included file. */
function isSetApart(source: Source): boolean {
  return parseJavaScript(source).program.directives.length > 0 || includesOf(source).length > 0;
}
