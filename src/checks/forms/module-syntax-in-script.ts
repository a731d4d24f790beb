import { parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { JoinedScript } from "./subjects.js";

export const moduleSyntaxInScript: Rule<JoinedScript> = {
  id: "module-syntax-in-script",
  level: "error",
  description:
    "A DocType's script has an import or export statement. These scripts are never bundled, so it is a syntax error in the browser.",
  example: {
    file: IN.form,
    wrong: 'import "../../../public/js/map.js";',
    right: 'frappe.require("/assets/courier/js/map.js");',
    beside: { "public/js/map.js": 'frappe.provide("courier.map");' },
  },

  *check({ source, doctype, kind }) {
    if (!/\b(import|export)\b/.test(source.text)) return;
    for (const statement of parseJavaScript(source).program.body) {
      if (!/^(Import|Export)/.test(statement.type)) continue;
      yield {
        offset: startOf(statement),
        message: `This file is not bundled, so this is a syntax error, and no ${kind} script of ${doctype} runs.`,
        fix: "Put shared code in a bundle that sets a global, and load that with frappe.require or app_include_js.",
      };
    }
  },
};
