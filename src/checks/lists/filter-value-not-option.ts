import { findField } from "../../bench/schemas/effective.js";
import { hasOpenOptions } from "../../bench/schemas/openness.js";
import { selectOptions } from "../../bench/scripts/list-fields.js";
import { didYouMean } from "../../bench/spelling.js";
import { parseClickFilter } from "../../framework/list-view.js";
import { partialText, UNKNOWN } from "../../syntax/javascript/outcomes.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { indicator } from "./examples.js";
import { clickFiltersOf, type ListScript } from "./subject.js";

export const filterValueNotOption: Rule<ListScript> = {
  id: "list-filter-value-not-option",
  level: "info",
  description:
    "An indicator filters a Select field on a value that is not one of its options, so a click finds nothing.",
  example: {
    file: IN.list,
    wrong: indicator('if (doc.status === "Done") return [__("Done"), "green", "status,=,Finished"];'),
    right: indicator('if (doc.status === "Done") return [__("Done"), "green", "status,=,Done"];'),
  },

  *check(script) {
    const { doctype } = script;
    if (!doctype) return;
    for (const node of clickFiltersOf(script)) {
      for (const { field, operator, value } of parseClickFilter(partialText(node))) {
        const options = selectOptions(findField(doctype, field));
        if (operator !== "=" || !value || !options || options.includes(value)) continue;
        if (value.includes(UNKNOWN) || /&[#\w]+;/.test(value) || hasOpenOptions(doctype, field)) continue;
        yield {
          offset: startOf(node),
          message: `"${value}" is not an option of ${field}, so a click on this indicator does not find its rows.`,
          fix: `Use one of the field's options.${didYouMean(value, options)}`,
        };
      }
    }
  },
};
