import { findField } from "../../bench/schemas/effective.js";
import { hasOpenOptions } from "../../bench/schemas/openness.js";
import { isWithin } from "../../bench/spelling.js";
import { choicesOf } from "../../framework/fieldtypes.js";
import type { OptionReference } from "../../references/reference.js";
import { isWhollyShipped } from "../absent-field.js";
import { IN } from "../example.js";
import { clearMatch } from "../fix/clear-match.js";
import { renaming } from "../fix/edits.js";
import { marked } from "../marks.js";
import type { Rule } from "../rule.js";
import { listed, schemasOf, type Names } from "./subjects.js";

const EFFECTS: Readonly<Record<OptionReference["access"], string>> = {
  write: "saving the document raises",
  store: "it is stored unchecked, and any later save of the document raises",
  hold: "a save would raise, though none follows in this event",
  compare: "no document has it, unless code stored it unchecked",
};

export const invalidOption: Rule<Names> = {
  id: "invalid-option",
  level: "warning",
  description:
    "A Select field is given a value that is none of its options, which a save rejects, or is compared with one, " +
    "which never matches. A comparison is info unless it is a slip for an option.",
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

  *check({ app, source, references, isStrict, isTest }) {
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
      if (!isStrict && !slip && (isTest || having.some((doctype) => !isWhollyShipped(app, doctype)))) continue;
      if (having.some((doctype) => hasOpenOptions(doctype, field))) continue;
      // An option of the same words may mean something else, as Paid does beside Partially Paid.
      const meant = clearMatch(app.bench, name, options) ?? optionStandingFor(name, options);
      const near = meant ?? slip ?? options.find((option) => isWithin(name, option, Math.floor(name.length / 4)));
      const isFinal = /^cancel/i.test(name) && having.every(({ isSubmittable }) => isSubmittable);
      // What a form sets may be only for show, where the controller sets the field again.
      const controllers = source.path.endsWith(".js") ? having.map((doctype) => doctype.file("controller")) : [];
      const isMinor =
        access === "compare" ||
        access === "hold" ||
        (access === "store" ? isFinal : marked(app, controllers, field, "sets").length > 0);
      const all = options.length > 8 ? `${options.slice(0, 8).join(", ")}…` : options.join(", ");
      yield {
        offset: start,
        level: !isStrict && isMinor && (!slip || (access === "write" && !isWithin(name, slip, 0))) ? "info" : "warning",
        message: `"${name}" is no option of ${listed(having)}'s ${field}, so ${EFFECTS[access]}.`,
        fix: near ? `Did you mean ${near}? Else add the option.` : `Use one of ${all}; or add the option.`,
        repair: renaming(source, start, name, meant),
      };
    }
  },
};

/** The one option that differs only by its accents, or gives the same in two languages, where each is written as `Paid / Pagado`. */
function optionStandingFor(name: string, options: readonly string[]): string | undefined {
  const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "");
  const isTranslated = (option: string): boolean =>
    option.startsWith(`${name} / `) && options.every((each) => each.includes(" / "));
  const [meant, rival] = options.filter((option) => plain(option) === plain(name) || isTranslated(option));
  return rival ? undefined : meant;
}
