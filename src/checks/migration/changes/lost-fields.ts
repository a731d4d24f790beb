import { isTable, type Field } from "../../../bench/schemas/doctype.js";
import { looseKey } from "../../../bench/spelling.js";
import { once } from "../../../files/once.js";
import { columnTypeOf } from "../../../framework/migration.js";
import type { Migration } from "../migration.js";
import { fieldRenamesOf, type Rename } from "../patches/renames.js";
import { mayRemain } from "./customisations.js";
import { currentName } from "./doctypes.js";
import { holdsData, schemaChanges, type SchemaChange, type SiteField } from "./fields.js";

/** A field that held data and that the source no longer has. */
export interface LostField {
  readonly schema: SchemaChange;
  readonly old: SiteField;
  /** The new field that it seems to have become. */
  readonly successor: SiteField | undefined;
  /** The call of `rename_field` for it in a patch to come. */
  readonly rename: Rename | undefined;
}

export const lostFields = once((migration: Migration): LostField[] =>
  schemaChanges(migration).flatMap((schema) => {
    const lost = onlyIn(schema.before, schema.after).filter(
      ({ field: { fieldname }, origin }) =>
        !origin || !mayRemain(migration, "Custom Field", { doctype: schema.name, fieldname, origin }),
    );
    const renames = lost.length > 0 ? migration.pending.flatMap(fieldRenamesOf) : [];
    const renameOf = ({ field }: SiteField): Rename | undefined =>
      renames.findLast(({ doctype = schema.name, from }) => doctype === schema.name && from === field.fieldname);
    const successors = new Map(lost.map((old) => [old, schema.after.get(renameOf(old)?.to ?? "")]));
    const pairs = lost.flatMap((old) =>
      onlyIn(schema.after, schema.before).map((added) => ({
        old,
        added,
        score: likeness(migration, schema, old.field, added.field),
      })),
    );
    for (const { old, added, score } of pairs.sort((a, b) => b.score - a.score))
      if (score >= ALIKE && !successors.get(old) && ![...successors.values()].includes(added))
        successors.set(old, added);
    return lost.map((old) => ({ schema, old, successor: successors.get(old), rename: renameOf(old) }));
  }),
);

type Fields = ReadonlyMap<string, SiteField>;

function onlyIn(fields: Fields, others: Fields): SiteField[] {
  return [...fields.values()].filter(({ field }) => holdsData(field) && !others.has(field.fieldname));
}

const ALIKE = 3;

/** The same label, or the same rows, settles it. Otherwise it takes the same type, and the same place or a like name. */
function likeness(migration: Migration, schema: SchemaChange, old: Field, added: Field): number {
  const isSameTarget = currentName(migration, old.options ?? "") === (added.options ?? "");
  if (isTable(old) || isTable(added)) return isTable(old) && isTable(added) && isSameTarget ? ALIKE : 0;
  if (old.fieldtype === "Link" && added.fieldtype === "Link" && !isSameTarget) return 0;
  const isSameLabel = old.label !== undefined && looseKey(old.label) === looseKey(added.label ?? "");
  const isSameColumn = columnTypeOf(old.fieldtype) === columnTypeOf(added.fieldtype);
  const signs = [
    isSameLabel ? 3 : 0,
    old.fieldtype === added.fieldtype && isSameTarget ? 2 : isSameColumn ? 1 : 0,
    predecessor(schema.before, schema.after, old) === predecessor(schema.after, schema.before, added) ? 1 : 0,
    hasLikeName(old, added) ? 1 : 0,
  ];
  return signs.reduce((sum, sign) => sum + sign);
}

/** The nearest field before it that both states have. */
function predecessor(fields: Fields, others: Fields, { fieldname, insert_after }: Field): unknown {
  const names = [...fields.keys()];
  return insert_after ?? names.slice(0, names.indexOf(fieldname)).findLast((name) => others.has(name));
}

/** Whether more than half of the shorter name's words are in the other. */
function hasLikeName(...fields: readonly Field[]): boolean {
  const [shorter = [], longer = []] = fields
    .map(({ fieldname }) => fieldname.replace(/^custom_/, "").split("_"))
    .sort((a, b) => a.length - b.length);
  return shorter.filter((word) => longer.includes(word)).length * 2 > shorter.length;
}
