import type { Field } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import type { ValueTest } from "../../bench/site/row-query.js";
import { cite } from "../../framework/evidence.js";
import { choicesOf } from "../../framework/fieldtypes.js";
import { columnTypeOf } from "../../framework/migration.js";
import { SERIES_FIELD } from "../../framework/naming.js";
import { lengthOf } from "./changes/conversions.js";
import { currentName, lostDocTypes } from "./changes/doctypes.js";
import { fieldChanges, holdsData, patchesFor, placeOfField } from "./changes/fields.js";
import { rowsWhere } from "./counts.js";
import { patchesAbout, type Migration, type MigrationRule } from "./migration.js";
import { listed } from "./words.js";

export const storedValuesInvalid: MigrationRule = {
  id: "stored-values-invalid",
  level: "warning",
  outcome: "blocks saves",
  description:
    "A field no longer allows all that it did: it becomes a Link or a Select, links elsewhere, loses an option " +
    "or gets shorter. Migrate succeeds, and a document that holds such a value fails at its next save.",

  *check(migration) {
    for (const change of fieldChanges(migration)) {
      const { schema, old, field, title } = change;
      const found = old && holdsData(old) && holdsData(field) ? narrowing(migration, old, field) : undefined;
      if (!found || patchesFor(migration, change).length > 0) continue;
      // A patch may make the records that the stored values name.
      if (field.fieldtype === "Link" && patchesAbout(migration, field.options ?? "").length > 0) continue;
      const [property, what, which, test] = found;
      yield {
        place: placeOfField(migration.after, schema, change, property),
        message: `${title} ${what}: a stored document that holds ${which} fails at its next save.`,
        fix: "Change those values in a patch.",
        rows: test && rowsWhere(schema, old, test),
      };
    }
  },
};

cite("model/base_document.py", "def get_invalid_links");
cite("model/base_document.py", "def _validate_selects");
cite("model/base_document.py", "def _validate_length");
function narrowing(
  migration: Migration,
  old: Field,
  field: Field,
): [property: string, what: string, which: string, test: ValueTest | undefined] | undefined {
  const { fieldname, fieldtype, options } = field;
  const isRetyped = old.fieldtype !== fieldtype;
  const property = isRetyped ? "fieldtype" : "options";
  // A save fetches the value anew before it is validated.
  if (field.fetch_from && !field.fetch_if_empty) return undefined;
  const isSameTarget = [old.options, currentName(migration, old.options ?? "")].includes(options);
  if (fieldtype === "Link" && options && (isRetyped || !isSameTarget)) {
    const what = isRetyped ? `goes from ${old.fieldtype} to Link` : `no longer links to ${old.options ?? "nothing"}`;
    return [property, what, `a value that names no ${options}`, linkTest(migration, options)];
  }
  if (fieldtype === "Select" && options && fieldname !== SERIES_FIELD) {
    const test: ValueTest = { kind: "outside", options: choicesOf(field) };
    if (isRetyped || !old.options) return [property, "now has a fixed list of options", "any other value", test];
    const removed = choicesOf(old).filter((choice) => choice && !choicesOf(field).includes(choice));
    const names = listed(removed.map((choice) => `"${choice}"`));
    if (removed.length > 0) return [property, `loses ${names}`, removed.length > 1 ? "one of them" : "it", test];
  }
  const isShorter = [old, field].every((each) => columnTypeOf(each.fieldtype) === "varchar");
  return isShorter && lengthOf(field) < lengthOf(old)
    ? [
        "length",
        `goes from ${lengthOf(old)} to ${lengthOf(field)} characters`,
        "a longer value",
        { kind: "longer", length: lengthOf(field) },
      ]
    : undefined;
}

/** A DocType that is new has no documents yet. A Single and a virtual one have no table to look in. */
function linkTest(migration: Migration, name: string): ValueTest | undefined {
  const renamed = lostDocTypes(migration).find(({ successor }) => successor?.name === name)?.old;
  const target = renamed ?? findDocType(migration.before, name);
  if (!target && findDocType(migration.after, name)) return { kind: "filled" };
  return target?.isSingle || target?.isVirtual ? undefined : { kind: "unlinked", doctype: target?.name ?? name };
}
