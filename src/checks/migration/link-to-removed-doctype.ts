import { customFieldsOf, customisedDocTypes, placeOfOrigin } from "../../bench/schemas/customisations.js";
import { isTable, toField, type Field } from "../../bench/schemas/doctype.js";
import { allDocTypes, findDocType } from "../../bench/schemas/doctypes.js";
import { isSiteApp } from "../../bench/site/site-app.js";
import type { Place } from "../../files/refusal.js";
import { objectsIn } from "../../syntax/json/parse.js";
import { lostDocTypes } from "./changes/doctypes.js";
import type { MigrationProblem, MigrationRule } from "./migration.js";

export const linkToRemovedDocType: MigrationRule = {
  id: "link-to-removed-doctype",
  level: "warning",
  outcome: "blocks saves",
  description:
    "A Link or Table field still names a DocType that is renamed or removed. A rename's patch corrects the site, " +
    "and the next sync of that field's file puts the old name back.",

  *check(migration) {
    const { after } = migration;
    const lost = new Map(lostDocTypes(migration).map(({ old, successor }) => [old.name, successor?.name]));
    if (lost.size === 0) return;
    function* judge(doctype: string, field: Field, place: () => Place): Iterable<MigrationProblem> {
      const { fieldname, fieldtype, options = "" } = field;
      if (!lost.has(options) || (fieldtype !== "Link" && !isTable(field))) return;
      const successor = lost.get(options);
      // Frappe's rename corrects the site's own fields, and no file puts the old name back.
      if (successor && isSiteApp(after.appHolding(place().path))) return;
      const when = successor ? "Once this file is synced again, the site has the old name back, and" : "Without it,";
      yield {
        place: place(),
        message: `${doctype}'s ${fieldname} still names ${options}. ${when} a document that uses the field cannot be saved.`,
        fix: successor ? `Set its options to "${successor}".` : "Remove the field, or keep the DocType.",
        rows: {
          doctype,
          isSingle: findDocType(after, doctype)?.isSingle ?? false,
          field: { name: fieldname, child: isTable(field) ? options : undefined },
          test: { kind: "filled" },
        },
      };
    }
    for (const doctype of allDocTypes(after))
      for (const [index, row] of objectsIn(doctype.json.fields).entries())
        yield* judge(doctype.name, toField(row), () => doctype.placeOf("fields", index, "options"));
    for (const { doctype, field, origin } of customisedDocTypes(after).flatMap((name) => customFieldsOf(after, name)))
      yield* judge(doctype, field, () => placeOfOrigin(origin));
  },
};
