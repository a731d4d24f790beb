import { isSet, type DocType, type Field } from "../../../bench/schemas/doctype.js";
import { effectiveSchema, findField, requireField } from "../../../bench/schemas/effective.js";
import type { KnownTarget, SchemaTarget } from "../../../bench/target.js";
import { textIn } from "../../../bench/validation/fault.js";
import { Change } from "../../../files/change.js";
import { outcomeOf, Refusal, unlessRefused } from "../../../files/refusal.js";
import { hasColumn, NUMERIC_FIELDTYPES } from "../../../framework/fieldtypes.js";
import type { JsonObject } from "../../../syntax/json/parse.js";
import { setDefaultsOnInstall } from "../../customisations/single-defaults.js";
import { writePatch } from "../../patches/write-patch.js";
import type { Review } from "../review.js";
import { seen } from "../staged.js";
import { fillPatch } from "./patch.js";
import { assertFillable, expressionFor, isComputed } from "./values.js";

interface Targets {
  readonly was: SchemaTarget;
  readonly is: SchemaTarget;
}

/** Writes a patch for each given value, and for each default that a Single gains. Gives the fields that are filled. */
export function fillFields(change: Change, review: Review, { was, is }: Targets, given: JsonObject): string[] {
  const isNew = ({ fieldname }: Field): boolean => was.doctype !== undefined && !findField(was.doctype, fieldname);
  const filled: string[] = [];
  for (const [name, value] of Object.entries(given))
    review.attempt(`fill.${name}`, () => {
      const { doctype } = seen(is);
      const field = findField(doctype, name) ?? findField(doctype, `custom_${name}`) ?? requireField(doctype, name);
      fill(change, { ...was, doctype }, field, value, isNew(field));
      filled.push(field.fieldname);
    });

  const { doctype } = is;
  if (!doctype?.isSingle || doctype.isVirtual) return filled;
  for (const field of effectiveSchema(doctype).fields) {
    const { fieldname, fieldtype } = field;
    if (!isNew(field) || !isSet(field.default) || !hasColumn(fieldtype) || isSet(field.is_virtual)) continue;
    if (doctype.app.name !== was.app.name) setDefaultsOnInstall(change, was.app, doctype.name);
    if (filled.includes(fieldname)) continue;
    const outcome = outcomeOf<unknown>(() => {
      fill(change, { ...was, doctype }, field, field.default, true);
    });
    if (outcome instanceof Refusal)
      change.warn(
        `A site that has saved ${doctype.name} will not take the default of ${fieldname}. Set it with add_patch.`,
      );
  }
  return filled;
}

/** `app` is as the disk has it, and `doctype` as the change leaves it. */
function fill(change: Change, { app, doctype }: KnownTarget, field: Field, given: unknown, isNew: boolean): void {
  assertFillable(doctype, field);
  const value = expressionFor(field, given);
  const initial = isComputed(textIn(field.default))
    ? undefined
    : unlessRefused(() => expressionFor(field, field.default));
  const asNew = fillPatch(doctype, { field, value, isNew: true, initial });
  if (isNew) writePatch(change, app, { ...asNew, ifTaken: "repeat" });
  else {
    // The call that added the field may have written this already.
    const trial = new Change(app, change.subject);
    writePatch(trial, app, { ...asNew, ifTaken: "number" });
    if (trial.isEmpty) return;
    writePatch(change, app, { ...fillPatch(doctype, { field, value, isNew }), ifTaken: "number" });
    if (NUMERIC_FIELDTYPES.includes(field.fieldtype))
      change.warn(`A stored 0 in ${field.fieldname} counts as empty, and is replaced.`);
  }
  if (field.fieldtype === "Link")
    change.warn(
      `The patch does not check that the ${field.options ?? "document"} ${value} exists. Where it does not, saves fail.`,
    );
  change.note(noteOn(doctype));
}

function noteOn({ name, isSingle }: DocType): string {
  return isSingle
    ? `A saved Single takes no new default, so a patch sets the value. A site that never saved ${name}, and a fresh install, get only defaults.`
    : "The patch fills stored documents once, submitted ones too, and runs no hook. New documents get only a default.";
}
