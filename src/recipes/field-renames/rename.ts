import type { App, Bench } from "../../bench/bench.js";
import { customFieldsOf } from "../../bench/schemas/customisations.js";
import type { DocType, Field } from "../../bench/schemas/doctype.js";
import { matchDocType } from "../../bench/schemas/doctypes.js";
import { findField, requireField } from "../../bench/schemas/effective.js";
import type { Target } from "../../bench/target.js";
import { Refusal } from "../../files/refusal.js";

export interface RenameRequest {
  readonly doctype: string;
  readonly field: string;
  readonly to: string;
  readonly label?: string;
  readonly app?: string;
}

export interface Rename {
  readonly app: App;
  readonly doctype: string;
  /** Undefined for a DocType that is taken on trust. */
  readonly schema: DocType | undefined;
  /** As it is before the rename. */
  readonly field: Field;
  readonly isCustom: boolean;
  readonly from: string;
  readonly to: string;
  readonly label: string | undefined;
}

/** From a bench with several apps, a Custom Field is renamed in the one that ships it. */
export function appOf(bench: Bench, { app, doctype, field, to }: RenameRequest): string | undefined {
  if (app !== undefined || bench.home) return app;
  const fields = customFieldsOf(bench, matchDocType(bench, doctype.trim())?.name ?? doctype);
  const named = fields.filter((each) => [field, to].includes(each.field.fieldname));
  const [only, other] = new Set(named.map(({ origin }) => origin.app).filter((each) => !each.isPublishedByFrappe));
  return other ? undefined : only?.name;
}

export function fieldNamed({ app, name, doctype }: Target, fieldname: string): Field | undefined {
  if (doctype) return findField(doctype, fieldname);
  return customFieldsOf(app.bench, name).findLast(({ field }) => field.fieldname === fieldname)?.field;
}

/** Refuses a field that is unknown, or that is not the app's to rename. */
export function renameOf(target: Target, { field: from, to, label }: RenameRequest): Rename {
  const { app, name, doctype, isOwn } = target;
  const field = doctype ? requireField(doctype, from) : fieldNamed(target, from);
  if (!field)
    throw new Refusal(`The schema of ${name} cannot be seen, and ${app.name} has no Custom Field "${from}" on it.`);
  const isCustom = !doctype?.fields.some(({ fieldname }) => fieldname === from);
  const shippers = customFieldsOf(app.bench, name).flatMap((each) =>
    each.field.fieldname === from ? [each.origin.app] : [],
  );
  if (isCustom ? !shippers.includes(app) : !isOwn) {
    const owner = (isCustom ? shippers[0] : doctype?.app)?.name ?? "another app";
    throw new Refusal(
      `${name}.${from} is a ${isCustom ? "Custom Field" : "standard field"} of ${owner}, which would bring it back at ` +
        `the next migrate, so ${app.name} cannot rename it. To change what users see, set its label with update_doctype.`,
    );
  }
  return { app, doctype: name, schema: doctype, field, isCustom, from, to, label };
}
