import { pythonMentioning } from "../../bench/apps/code-files.js";
import { isSet } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { fieldnamesOf, findField } from "../../bench/schemas/effective.js";
import { didYouMean } from "../../bench/spelling.js";
import { hasColumn, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { marked } from "../marks.js";
import { selecting } from "./select-repair.js";
import type { Names } from "./subjects.js";

const SETS_BY_VARIABLE = /\w\[[^"'\]][^\]]*\] *=(?!=)/;

export const unselectedField: Rule<Names> = {
  id: "unselected-field",
  level: "warning",
  description:
    "Code reads from a query's row a key that the query does not select, and that nothing puts there. " +
    "As an attribute it is always None, and in brackets it raises.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      def vans():
          return [route.van for route in frappe.get_all("Van Route")]`,
    right: `
      import frappe

      def vans():
          return [route.van for route in frappe.get_all("Van Route", ["van"])]`,
  },

  *check({ app, source, references, isStrict }) {
    for (const reference of references) {
      if (reference.kind !== "field" || !reference.isUnselected || reference.use.failure === "harmless") continue;
      const { name, start, use, doctypes } = reference;
      if (marked(app, [source.path], name, "sets").length > 0) continue;
      const schemas = doctypes.names.flatMap((each) => findDocType(app.bench, each) ?? []);
      const known = schemas.flatMap(fieldnamesOf);
      const isField = [...known, ...STANDARD_COLUMNS].includes(name);
      // A name that is no field is likely to be worked out somewhere.
      const python = isStrict ? [] : pythonMentioning(app, name);
      if (!isField && marked(app, python, name, "sets").length + marked(app, [source.path], name, "keys").length > 0)
        continue;
      if (!isField && !isStrict && SETS_BY_VARIABLE.test(source.text) && !didYouMean(name, known)) continue;
      const isColumn = schemas.every((each) => {
        const field = findField(each, name);
        return field ? hasColumn(field.fieldtype) && !isSet(field.is_virtual) : STANDARD_COLUMNS.includes(name);
      });
      yield {
        offset: start,
        message: `The query does not select "${name}", so ${use.effect}.`,
        fix: isField ? "Add it to the query's fields." : `Read a key that the query gives.${didYouMean(name, known)}`,
        repair: isField && isColumn ? selecting(source, start, name) : undefined,
      };
    }
  },
};
