import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { indicator } from "./examples.js";
import { indicatorsOf, type ListScript } from "./subject.js";

export const indicatorWithoutFilter: Rule<ListScript> = {
  id: "list-indicator-without-filter",
  level: "info",
  description: 'An indicator has no third element. Its pill can still be clicked, and then filters on "undefined".',
  example: {
    file: IN.list,
    wrong: indicator('if (doc.status === "Done") return [__("Done"), "green"];'),
    right: indicator('if (doc.status === "Done") return [__("Done"), "green", "status,=,Done"];'),
  },

  *check(script) {
    for (const { node, filters } of script.doctype?.isSingle ? [] : indicatorsOf(script)) {
      if (filters) continue;
      yield {
        offset: startOf(node),
        message: 'This indicator has no filter, so a click on it shows "Invalid filter: undefined".',
        fix: 'Add a third element, such as "status,=,Open".',
      };
    }
  },
};
