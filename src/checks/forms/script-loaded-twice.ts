import { registrationsIn } from "../../bench/scripts/form-scripts.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import { doesSomething, secondLoadOf, type JoinedScript } from "./subjects.js";
import { firstLexicalName } from "./top-level-name-clash.js";

export const scriptLoadedTwice: Rule<JoinedScript> = {
  id: "script-loaded-twice",
  level: "warning",
  description:
    "`doctype_js` names a form script that Frappe loads already, such as the DocType's own. Each of its handlers " +
    "is registered twice, and runs twice.",
  example: {
    file: IN.hooks,
    wrong: `required_apps = ["depot"]\ndoctype_js = {"Van Route": "${IN.form}"}`,
    right: 'required_apps = ["depot"]',
    beside: { [IN.form]: inHandler('frm.add_child("stops");') },
  },

  *check(script) {
    const { source, doctype, kind } = script;
    const fix = kind === "form" ? secondLoadOf(script) : undefined;
    if (!fix || firstLexicalName(source)) return;
    const first = registrationsIn(source).find(
      ({ handlers, isTopLevel }) => isTopLevel && handlers.some(doesSomething),
    );
    if (!first) return;
    const message = `This file is loaded twice for ${doctype}, so each of its handlers runs twice.`;
    yield { offset: startOf(first.call), message, fix };
  },
};
