import { customFieldsOf, placeOfOrigin } from "../../bench/schemas/customisations.js";
import { cite } from "../../framework/evidence.js";
import { stringIn } from "../../syntax/json/parse.js";
import { customisedBy, isApplied } from "./changes/customisations.js";
import { patchesAbout, type MigrationRule } from "./migration.js";

cite("modules/utils.py", "doc.db_insert()");
export const customFieldNameTaken: MigrationRule = {
  id: "custom-field-name-taken",
  level: "error",
  outcome: "aborts",
  description:
    "A Custom Field in a custom/ file has a new `fieldname` and its old `name`. Migrate takes it for a new field, " +
    "and stops because the site has a record of that name.",

  *check(migration) {
    for (const doctype of customisedBy(migration)) {
      const had = customFieldsOf(migration.before, doctype).map(({ field }) => field);
      for (const { field, origin } of customFieldsOf(migration.after, doctype)) {
        const name = stringIn(field.name);
        if (!name || origin.kind !== "custom" || had.some(({ fieldname }) => fieldname === field.fieldname)) continue;
        const old = had.find((each) => each.name === name);
        if (!old || !isApplied(migration, origin)) continue;
        if (patchesAbout(migration, doctype, "Custom Field", old.fieldname).length > 0) continue;
        yield {
          place: placeOfOrigin(origin),
          message: `${field.fieldname} is inserted as "${name}", which the site's ${old.fieldname} is named already, so migrate stops.`,
          fix: `Set its "name" to "${doctype}-${field.fieldname}".`,
        };
      }
    }
  },
};
