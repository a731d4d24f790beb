import type { Bench } from "../../../bench/bench.js";
import type { DocType } from "../../../bench/schemas/doctype.js";
import { doctypeIn, findDocType, foldersWithSchema } from "../../../bench/schemas/doctypes.js";
import { looseKey } from "../../../bench/spelling.js";
import { once } from "../../../files/once.js";
import { unlessRefused } from "../../../files/refusal.js";
import { BREAK_FIELDTYPES } from "../../../framework/fieldtypes.js";
import { isBroken, type Migration } from "../migration.js";
import { doctypeRenamesOf } from "../patches/renames.js";

/** A DocType that the bench no longer has, and the one that it seems to have become. */
export interface LostDocType {
  readonly old: DocType;
  readonly successor: DocType | undefined;
}

/** The DocTypes, in one of the two states, whose schema is not the same in the other. */
export function changedDocTypes({ paths }: Migration, bench: Bench): DocType[] {
  return paths.flatMap((path) => {
    const app = path.endsWith(".json") ? bench.appHolding(path) : undefined;
    return (app ? foldersWithSchema(app, path) : []).flatMap((folder) => unlessRefused(() => doctypeIn(folder)) ?? []);
  });
}

export const lostDocTypes = once((migration: Migration): LostDocType[] => {
  const { before, after, pending } = migration;
  const added = changedDocTypes(migration, after).filter(({ name }) => !findDocType(before, name));
  const renames = pending.flatMap(doctypeRenamesOf);
  return changedDocTypes(migration, before)
    .filter(({ name, schemaFile }) => !findDocType(after, name) && !isBroken(after, schemaFile))
    .map((old) => {
      const stated = added.find(({ name }) => renames.some(({ from, to }) => from === old.name && to === name));
      const [likeliest] = added.filter((each) => likeness(old, each) >= ALIKE).sort(byLikenessTo(old));
      return { old, successor: stated ?? likeliest };
    });
});

/** The name that a DocType has now. */
export function currentName(migration: Migration, name: string): string {
  return lostDocTypes(migration).find(({ old }) => old.name === name)?.successor?.name ?? name;
}

const ALIKE = 0.7;

const byLikenessTo = (old: DocType) => (a: DocType, b: DocType) => likeness(old, b) - likeness(old, a);

/** The share of their fields that both have, and more for a sign that they are one. */
function likeness(old: DocType, added: DocType): number {
  if (old.isChild !== added.isChild || old.isSingle !== added.isSingle) return 0;
  const [had, has] = [fieldnamesIn(old), fieldnamesIn(added)];
  const shared = had.filter((name) => has.includes(name)).length / Math.max(had.length, has.length, 1);
  const isSameRecord = old.json.creation !== undefined && old.json.creation === added.json.creation;
  return shared + (isSameRecord ? 0.5 : 0) + (looseKey(old.name) === looseKey(added.name) ? 1 : 0);
}

function fieldnamesIn({ fields }: DocType): string[] {
  return fields.filter(({ fieldtype }) => !BREAK_FIELDTYPES.includes(fieldtype)).map(({ fieldname }) => fieldname);
}
