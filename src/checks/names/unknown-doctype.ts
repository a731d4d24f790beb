import type { DocType } from "../../bench/schemas/doctype.js";
import { allDocTypeNames, doctypesOf, findDocType, matchDocType } from "../../bench/schemas/doctypes.js";
import { isShippedDocType, isSiteDocType } from "../../bench/schemas/openness.js";
import { didYouMean, nearestNames } from "../../bench/spelling.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import { PLAIN_TABLES, SQL_DOCTYPE_VALUE, TABLE_PREFIX } from "../../framework/sql.js";
import { STORES_OF_FIELDNAMES } from "../../framework/stored-fieldnames.js";
import type { DocTypeReference } from "../../references/reference.js";
import { seesAllItNeeds } from "../certainty.js";
import { IN } from "../example.js";
import { doctypeMeantBy, doctypeRepair } from "../misspelt-doctype.js";
import type { Rule } from "../rule.js";
import type { Names } from "./subjects.js";

export const unknownDocType: Rule<Names> = {
  id: "unknown-doctype",
  level: "warning",
  description:
    "Code or a record names a DocType or a table that no app has. Case and spaces count. Most calls raise, but " +
    "`db.get_value` and `db.exists` give None. With `--strict`, one that raises is an error.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      def is_known(order):
          return frappe.db.exists("Depot Orders", order)`,
    right: `
      import frappe

      def is_known(order):
          return frappe.db.exists("Depot Order", order)`,
  },

  *check({ app, source, references, isStrict }) {
    const { bench } = app;
    for (const reference of references) {
      if (reference.kind !== "doctype" || reference.use.failure === "harmless") continue;
      const { name, start, use } = reference;
      if (PLAIN_TABLES.includes(TABLE_PREFIX + name) || STORES_OF_FIELDNAMES.has(name)) continue;
      // One whose schema is broken has a finding of its own.
      if (findDocType(bench, name) ?? outcomeOf(() => matchDocType(bench, name)) instanceof Refusal) continue;
      const meant = doctypeMeantBy(app, name);
      if (meant?.toLowerCase() === name.toLowerCase() && isOnlyValue(findDocType(bench, meant), use)) continue;
      const seesAll = seesAllItNeeds(app);
      const isLikeOwn = (): boolean =>
        nearestNames(
          name,
          doctypesOf(app).map((each) => each.name),
        ).length > 0;
      if (!meant && !(isStrict && (seesAll || (bench.findApp("frappe") && isLikeOwn())))) continue;
      if (isSiteDocType(app, name) || isShippedDocType(bench, name)) continue;
      yield {
        offset: start,
        level: isStrict && seesAll && use.failure === "raises" ? "error" : "warning",
        message: `No app here has a DocType "${name}", so ${use.effect}.`,
        fix: meant
          ? `Did you mean ${meant}?`
          : `Correct the name, or ship the DocType if it was made on a site.${didYouMean(name, allDocTypeNames(bench))}`,
        // In SQL a name with a space needs quotes, which this one may lack.
        repair: /[^`"]tab$/.test(source.text.slice(Math.max(0, start - 4), start))
          ? undefined
          : doctypeRepair(app, source, start, name),
      };
    }
  },
};

/** MariaDB minds the case of a table's name, and Python that of a class. Neither minds that of a value. */
function isOnlyValue(doctype: DocType | undefined, use: DocTypeReference["use"]): boolean {
  return (
    use === SQL_DOCTYPE_VALUE || (doctype?.isSingle === true && /value$|get_singles_dict$|get_meta$/.test(use.via))
  );
}
