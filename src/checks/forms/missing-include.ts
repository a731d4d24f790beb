import { includedFile } from "../../bench/scripts/includes.js";
import { includesOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { JoinedScript } from "./subjects.js";

export const missingInclude: Rule<JoinedScript> = {
  id: "missing-include",
  level: "error",
  description:
    "An {% include %} directive names a file that is not there. Frappe raises an error while it gathers the DocType's scripts, so the form does not open.",
  example: {
    file: IN.form,
    wrong: '{% include "courier/js/map.js" %}',
    right: '{% include "courier/public/js/map.js" %}',
    beside: { "public/js/map.js": 'frappe.provide("courier.map");' },
  },

  *check({ app, source, doctype }) {
    for (const { path, offset } of includesOf(source)) {
      const file = includedFile(app.bench, path);
      if (file === undefined || app.files.isFile(file)) continue;
      yield {
        offset,
        message: `There is no ${path}, so ${doctype} fails to load in the desk.`,
        fix: "Correct the path, which starts with the app's name, or remove the directive.",
      };
    }
  },
};
