import { customFieldsOf, propertySettersOf, type PropertySetter } from "../../bench/schemas/customisations.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { groupBy } from "../../bench/group.js";
import { cite } from "../../framework/evidence.js";
import { customisedBy, mayRemain } from "./changes/customisations.js";
import { currentName, lostDocTypes } from "./changes/doctypes.js";
import { isDeleted } from "./changes/fields.js";
import { patchesAbout, type Migration, type MigrationProblem, type MigrationRule } from "./migration.js";
import { listed } from "./words.js";

cite("modules/utils.py", "def sync_customizations_for_doctype");
export const customisationStays: MigrationRule = {
  id: "customisation-stays",
  level: "warning",
  outcome: "does not apply",
  description:
    "A Custom Field or a Property Setter is taken out of a custom/ file, a fixture or the app's code, and no new " +
    "patch deletes it. Migrate only adds and updates these, so the site keeps it.",

  *check(migration) {
    for (const doctype of customisedBy(migration)) {
      if (lostDocTypes(migration).some(({ old, successor }) => old.name === doctype && !successor)) continue;
      yield* fieldsLeft(migration, doctype);
      yield* settersLeft(migration, doctype);
    }
  },
};

function* fieldsLeft(migration: Migration, doctype: string): Iterable<MigrationProblem> {
  const name = currentName(migration, doctype);
  const shipped = [...new Set([doctype, name])].flatMap((each) => customFieldsOf(migration.after, each));
  const left = customFieldsOf(migration.before, doctype).filter(({ field: { fieldname, name: record }, origin }) => {
    // A fixture replaces the record of its name.
    const isReplaced = shipped.some(
      (row) =>
        row.field.fieldname === fieldname || (record && row.origin.kind === "fixture" && row.field.name === record),
    );
    if (isReplaced || mayRemain(migration, "Custom Field", { doctype, fieldname, origin })) return false;
    const deleters = ["Custom Field", "delete_custom_fields", "rename_fieldname"];
    return deleters.every((word) => patchesAbout(migration, name, word, fieldname).length === 0);
  });
  const own = findDocType(migration.after, name)?.fields.map(({ fieldname }) => fieldname) ?? [];
  for (const [path, rows] of groupBy(left, ({ origin }) => origin.path)) {
    const fieldnames = rows.map(({ field }) => field.fieldname);
    const twice = fieldnames.filter((fieldname) => own.includes(fieldname));
    const clash = twice.length > 0 ? ` ${name} then has ${listed(twice)} twice, and cannot be customised.` : "";
    yield {
      place: { path },
      message: `The site keeps the Custom Fields of ${name} that are no longer here: ${listed(fieldnames)}.${clash}`,
      fix: `Delete each in a patch, as with frappe.delete_doc_if_exists("Custom Field", "${name}-${fieldnames[0] ?? ""}"). Its column stays.`,
    };
  }
}

function* settersLeft(migration: Migration, doctype: string): Iterable<MigrationProblem> {
  const name = currentName(migration, doctype);
  const titleOf = ({ fieldname, property }: PropertySetter): string => [fieldname ?? [], property].flat().join(".");
  const shipped = [doctype, name].flatMap((each) => propertySettersOf(migration.after, each).map(titleOf));
  const left = propertySettersOf(migration.before, doctype).filter(
    (setter) =>
      !shipped.includes(titleOf(setter)) &&
      hasEffect(migration, name, setter) &&
      !mayRemain(migration, "Property Setter", setter) &&
      !isDeleted(migration, setter),
  );
  for (const [path, setters] of groupBy(left, ({ origin }) => origin.path))
    yield {
      place: { path },
      message: `The site keeps the Property Setters of ${name} that are no longer here: ${listed(setters.map(titleOf))}.`,
      fix: 'Delete each in a patch, with frappe.db.delete("Property Setter", …) on its doc_type, field_name and property.',
    };
}

/** One whose field is gone, or that repeats the schema's value, may as well stay. */
function hasEffect({ after }: Migration, name: string, { fieldname, property, value }: PropertySetter): boolean {
  const doctype = findDocType(after, name);
  if (!doctype) return true;
  const fields = [...doctype.fields, ...customFieldsOf(after, name).map(({ field }) => field)];
  const target = fieldname === undefined ? doctype.json : fields.find((field) => field.fieldname === fieldname);
  const plain = (each: unknown): string => (!each || each === "0" ? "" : JSON.stringify(each).replace(/^"|"$/g, ""));
  return target !== undefined && plain(target[property]) !== plain(value);
}
