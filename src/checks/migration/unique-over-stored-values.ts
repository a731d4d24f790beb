import { isSet } from "../../bench/schemas/doctype.js";
import { cite } from "../../framework/evidence.js";
import { columnTypeOf, isColumnDefault, NEVER_NULL_FIELDTYPES } from "../../framework/migration.js";
import { stringIn } from "../../syntax/json/parse.js";
import { cleaningFor } from "./changes/cleaning.js";
import { fieldChanges, holdsData, placeOfField } from "./changes/fields.js";
import { rowsWhere } from "./counts.js";
import type { MigrationRule } from "./migration.js";

cite("database/mariadb/schema.py", "non-unique existing values");
export const uniqueOverStoredValues: MigrationRule = {
  id: "unique-over-stored-values",
  level: "warning",
  outcome: "aborts",
  description:
    "A field becomes unique, or a new unique field starts with the same value in every row. Migrate stops if two " +
    "stored documents share a value. Case does not tell values apart, and two empty strings are the same.",

  *check(migration) {
    for (const change of fieldChanges(migration)) {
      const { schema, old, field, title } = change;
      if (!isSet(field.unique) || isSet(old?.unique) || !holdsData(field) || schema.doctype?.isSingle) continue;
      if ((columnTypeOf(field.fieldtype) ?? "text") === "text") continue;
      const place = placeOfField(migration.after, schema, change, "unique");
      if (old) {
        const fix = cleaningFor(migration, change, "unique", 'Tell the duplicates apart, and set "" to NULL,');
        const message = `${title} becomes unique: migrate stops if two stored values are the same, as "a" and "A" are, or two empty strings.`;
        if (fix) yield { place, message, fix, rows: rowsWhere(schema, old, { kind: "repeated" }) };
        continue;
      }
      const start = stringIn(field.default) ?? (NEVER_NULL_FIELDTYPES.includes(field.fieldtype) ? "0" : undefined);
      if (start === undefined || !isColumnDefault(start)) continue;
      const fix = cleaningFor(migration, change, "unique", "Add the column, and give each row its own value,");
      const message = `${title} is new and unique, and every stored document gets "${start}" in it: migrate stops if there are two.`;
      if (fix)
        yield {
          place,
          message,
          fix: `${fix} Or add the field now, and make it unique in a later release.`,
          rows: rowsWhere(schema, undefined, { kind: "any" }),
        };
    }
  },
};
