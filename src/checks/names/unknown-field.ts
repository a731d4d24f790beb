import { groupBy } from "../../bench/group.js";
import { IN } from "../example.js";
import { together } from "../fix/edits.js";
import type { Rule } from "../rule.js";
import { missingFields } from "./missing-field.js";
import type { Names } from "./subjects.js";

/** These have rules of their own. */
const JUDGED_ELSEWHERE = /^(frm\.set_value$|frm\.set_query$|listview\.)/;

export const unknownField: Rule<Names> = {
  id: "unknown-field",
  level: "warning",
  description:
    "Python, a script, SQL, a template or a record names a field that its DocType does not have. Frappe raises, " +
    "gives None or drops the value, and the finding says which. With `--strict`, one that raises is an error.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      def length_of(route):
          return frappe.db.get_value("Van Route", route, "distance_km")`,
    right: `
      import frappe

      def length_of(route):
          return frappe.db.get_value("Van Route", route, "distance")`,
  },

  check(names) {
    const problems = missingFields(names, (via) => !JUDGED_ELSEWHERE.test(via));
    if (!names.source.path.endsWith(".json")) return problems;
    // The records of a fixture all have the same keys.
    return [...groupBy(problems, ({ message }) => message).values()].flatMap(([first, ...repeats]) => {
      const more = repeats.length > 0 ? ` It stands ${repeats.length + 1} times in this file.` : "";
      const edits = new Map([first, ...repeats].map((each) => [JSON.stringify(each?.repair), each?.repair]));
      return first ? [{ ...first, fix: first.fix + more, repair: together(...edits.values()) }] : [];
    });
  },
};
