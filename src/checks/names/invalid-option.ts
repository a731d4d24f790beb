import { findField } from "../../bench/schemas/effective.js";
import { hasOpenOptions } from "../../bench/schemas/openness.js";
import { isWithin, nearestNames } from "../../bench/spelling.js";
import { choicesOf } from "../../framework/fieldtypes.js";
import type { OptionReference } from "../../references/reference.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { listed, schemasOf, type Names } from "./subjects.js";

const EFFECTS: Readonly<Record<OptionReference["access"], string>> = {
  write: "saving the document raises",
  store: "it is stored, the form shows the field empty, and the next save raises",
  compare: "no document that was saved has it",
};

export const invalidOption: Rule<Names> = {
  id: "invalid-option",
  level: "warning",
  description:
    "A Select field is given a value that is none of its options, which a save rejects, or is compared with one, " +
    "which never matches. A comparison with a value that is like no option is info.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      def finish(name):
          route = frappe.get_doc("Van Route", name)
          route.status = "Finished"
          route.save()`,
    right: `
      import frappe

      def finish(name):
          route = frappe.get_doc("Van Route", name)
          route.status = "Done"
          route.save()`,
  },

  *check({ app, references, isStrict, isTest }) {
    for (const reference of references) {
      if (reference.kind !== "option") continue;
      const { name, field, access, start, isCaseSensitive = access !== "compare" } = reference;
      const having = schemasOf(app, reference.doctypes)?.filter((doctype) => findField(doctype, field)) ?? [];
      const fields = having.flatMap((doctype) => findField(doctype, field) ?? []);
      if (fields.length === 0 || fields.some(({ fieldtype }) => fieldtype !== "Select")) continue;
      const options = [...new Set(fields.flatMap(choicesOf))].filter(Boolean);
      const spelt = (text: string): string => (isCaseSensitive ? text : text.toLowerCase()).trim();
      if (!name.trim() || options.map(spelt).includes(spelt(name))) continue;

      const slip = options.find((option) => isWithin(name, option, name.length >= 6 && !/\d/.test(name) ? 1 : 0));
      // A site may add options to another app's field.
      if (!isStrict && !slip && (isTest || having.some((doctype) => doctype.app !== app))) continue;
      if (having.some((doctype) => hasOpenOptions(doctype, field))) continue;
      const near = slip ?? nearestNames(name, options, 1)[0];
      const all = options.length > 8 ? `${options.slice(0, 8).join(", ")}…` : options.join(", ");
      yield {
        offset: start,
        level: access === "compare" && !near && !isStrict ? "info" : "warning",
        message: `"${name}" is no option of ${listed(having)}'s ${field}, so ${EFFECTS[access]}.`,
        fix: near ? `Did you mean ${near}? Else add the option.` : `Use one of ${all}; or add the option.`,
      };
    }
  },
};
