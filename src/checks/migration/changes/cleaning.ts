import { placeOfPatch, type Migration } from "../migration.js";
import { originOf, patchesFor, type FieldChange } from "./fields.js";

/**
 * The advice to take a step before a property changes the field's column. Undefined where a patch does so in time:
 * a schema's columns change between the two sections, and those of a customisation after both.
 */
export function cleaningFor(
  migration: Migration,
  change: FieldChange,
  property: string,
  step: string,
): string | undefined {
  const patches = patchesFor(migration, change);
  const isLate = originOf(migration.after, change, property) !== undefined;
  if (patches.some(({ isEarly }) => isEarly || isLate)) return undefined;
  const [late] = patches;
  return late
    ? `The patch at ${migration.after.at(placeOfPatch(late))} runs after the column changes: list it under [pre_model_sync].`
    : `${step} in a [pre_model_sync] patch.`;
}
