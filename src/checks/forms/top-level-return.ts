import { SCRIPTS_RUN_BY_EVAL } from "../../framework/form-events.js";
import { holdsIn } from "../../framework/version.js";
import { returnsIn } from "../../syntax/javascript/names.js";
import { parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { neighboursOf, type JoinedScript } from "./subjects.js";

export const topLevelReturn: Rule<JoinedScript> = {
  id: "top-level-return",
  level: "error",
  description:
    "A DocType's script returns outside any function. In v14 that is a syntax error. Later it skips the scripts that other apps add after it (a warning).",
  example: {
    file: IN.form,
    wrong: 'if (frappe.is_mobile()) return;\nfrappe.provide("courier.map");',
    right: 'if (!frappe.is_mobile()) {\n    frappe.provide("courier.map");\n}',
    version: 14,
  },

  *check(script) {
    const { app, source, doctype, kind } = script;
    const fix = "Put the code in an if block, or in a function of its own.";
    for (const offset of returnsIn(parseJavaScript(source).program).map(startOf)) {
      if (holdsIn(app.bench.version, SCRIPTS_RUN_BY_EVAL))
        yield {
          offset,
          fix,
          message: `This return is a syntax error in v14, so no ${kind} script of ${doctype} runs.`,
        };
      else if (neighboursOf(script).later.length > 0)
        yield {
          offset,
          fix,
          level: "warning",
          message: `This return also skips the later ${kind} scripts of ${doctype}.`,
        };
    }
  },
};
