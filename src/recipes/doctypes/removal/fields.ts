import { customFieldsOf, placeOfOrigin, propertySettersOf } from "../../../bench/schemas/customisations.js";
import { isSet, isTable, type Field } from "../../../bench/schemas/doctype.js";
import { effectiveSchema, fieldnamesOf } from "../../../bench/schemas/effective.js";
import { mayHaveUnseenField } from "../../../bench/schemas/openness.js";
import { didYouMean } from "../../../bench/spelling.js";
import type { SchemaTarget } from "../../../bench/target.js";
import type { Change } from "../../../files/change.js";
import { Refusal } from "../../../files/refusal.js";
import { cite } from "../../../framework/evidence.js";
import { CHILD_COLUMNS, hasColumn, STANDARD_COLUMNS } from "../../../framework/fieldtypes.js";
import { removeItems } from "../../../syntax/json/edit.js";
import { isObject } from "../../../syntax/json/parse.js";
import { editSchema } from "../../shared/own-schema.js";
import { impliedFields } from "../implied-fields.js";
import { closeGap } from "./layout.js";
import { customFieldDeletion, setterDeletion, type Deletion } from "./patch.js";
import { removeFromCode, removeRows } from "./rows.js";

/** Removes a field of the app's, with the app's Property Setters for it. Undefined where there is no such field. */
export function removeField(change: Change, target: SchemaTarget, fieldname: string): Deletion[] | undefined {
  const { app, name, doctype } = target;
  const own = doctype?.fields.find((each) => each.fieldname === fieldname);
  const custom = customFieldsOf(app.bench, name).filter(({ field }) => field.fieldname === fieldname);
  const field = own ?? custom.at(-1)?.field;
  if (!field) {
    reportAbsence(change, target, fieldname);
    return undefined;
  }
  const hide = "Hide it instead, with hidden: 1 in change_fields.";
  if (own && doctype && doctype.app !== app)
    throw new Refusal(`${fieldname} is a field of ${doctype.app.name}. ${hide}`);
  const other = custom.find(({ origin }) => origin.app !== app)?.origin;
  if (other) throw new Refusal(`${other.app.name} ships the Custom Field ${fieldname}. ${hide}`, placeOfOrigin(other));
  const definitions = custom.map(({ origin }) => origin);
  assertNotImplied(target, fieldname);

  const setters = propertySettersOf(app.bench, name).filter(
    (setter) => setter.fieldname === fieldname && setter.origin.app === app && setter.origin.kind !== "code",
  );
  closeGap(change, target, field);
  const rows = [...definitions, ...setters.map(({ origin }) => origin)];
  removeRows(change, rows);
  removeFromCode(change, target, (row) => row.fieldname === fieldname && row.type === "Custom Field");
  if (own && doctype)
    editSchema(change, doctype, (source) => {
      const unlisted = removeItems(source, ["field_order"], (each) => each === fieldname);
      return removeItems(unlisted, ["fields"], (row) => isObject(row) && row.fieldname === fieldname);
    });
  change.note(...whatStays(target, field));
  if (isSet(field.unique) && field.default)
    change.warn(
      `The column of ${fieldname} has a default. If it keeps its unique index, new documents fail until that is dropped.`,
    );
  return custom.length > 0
    ? [customFieldDeletion(name, fieldname)]
    : setters.map(({ property }) => setterDeletion(name, fieldname, property));
}

/** Not a fault, as the same call may have been made before. */
function reportAbsence(change: Change, { name, doctype }: SchemaTarget, fieldname: string): void {
  if ([...STANDARD_COLUMNS, ...(doctype?.isChild ? CHILD_COLUMNS : [])].includes(fieldname))
    throw new Refusal(`${fieldname} is a standard column, which cannot be removed.`);
  const others = doctype ? fieldnamesOf(doctype).filter((each) => each !== fieldname) : [];
  const unseen =
    !doctype || mayHaveUnseenField(doctype, fieldname)
      ? " Code, or a site, may still have one that cannot be seen."
      : "";
  change.warn(`${name} has no field "${fieldname}" to remove.${didYouMean(fieldname, others)}${unseen}`);
}

function assertNotImplied({ app, name, doctype }: SchemaTarget, fieldname: string): void {
  const implied = doctype ? impliedFields(name, effectiveSchema(doctype).properties, app.bench.version) : [];
  if (implied.some((each) => each.fieldname === fieldname))
    throw new Refusal(
      `Frappe needs ${fieldname} on a DocType that is submittable, a tree or repeatable, as this one is.`,
    );
}

cite("commands/utils.py", "--safe-updates", { until: 14 });
cite("database/__init__.py", "--safe-updates", { since: 15 });
/** The console of `bench mariadb` refuses a DELETE that uses no key, unless it is told otherwise. */
function whatStays({ name, doctype }: SchemaTarget, field: Field): string[] {
  const { fieldname, fieldtype, options = "" } = field;
  const byHand = "To destroy them, take a backup and run in bench --site <site> mariadb:";
  if (doctype?.isVirtual || isSet(field.is_virtual)) return [];
  if (isTable(field))
    return [
      `The rows of ${fieldname} stay on each site. ${byHand} SET SQL_SAFE_UPDATES = 0; DELETE FROM \`tab${options}\` WHERE parenttype = '${name}' AND parentfield = '${fieldname}';`,
    ];
  if (!hasColumn(fieldtype)) return [];
  if (doctype?.isSingle) return [`The value of ${fieldname} stays on each site only until ${name} is next saved.`];
  return [
    `The values of ${fieldname} stay on each site. ${byHand} ALTER TABLE \`tab${name}\` DROP COLUMN \`${fieldname}\`;`,
  ];
}
