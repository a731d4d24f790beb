import { groupBy } from "../../bench/group.js";
import { customFieldsOf, placeOfOrigin } from "../../bench/schemas/customisations.js";
import { untracedFieldnames } from "../../bench/schemas/possible-records.js";
import { customisedBy, isOnlyInstalled } from "./changes/customisations.js";
import type { MigrationRule } from "./migration.js";
import { listed } from "./words.js";

export const fieldOnlyOnInstall: MigrationRule = {
  id: "field-only-on-install",
  level: "warning",
  outcome: "does not apply",
  description:
    "A new Custom Field is made by code that an install hook runs, and that no new patch and no migrate hook " +
    "does. A site that has the app already never gets it.",

  *check(migration) {
    const { before, after } = migration;
    const missed = customisedBy(migration).flatMap((doctype) => {
      const had = customFieldsOf(before, doctype).map(({ field }) => field.fieldname);
      const added = customFieldsOf(after, doctype).filter(({ field }) => !had.includes(field.fieldname));
      return [...groupBy(added, ({ field }) => field.fieldname)].flatMap(([fieldname, rows]) =>
        rows.every(({ origin }) => isOnlyInstalled(migration, origin)) && !untracedFieldnames(before).has(fieldname)
          ? rows
          : [],
      );
    });
    for (const rows of groupBy(missed, ({ origin }) => origin.path).values())
      for (const { origin } of rows.slice(0, 1))
        yield {
          place: placeOfOrigin(origin),
          message: `Migrate does not run this code, so the site does not get ${listed(rows.map(({ doctype, field }) => `${doctype}'s ${field.fieldname}`))}.`,
          fix: "Run it from a new patch too, or from the after_migrate hook.",
        };
  },
};
