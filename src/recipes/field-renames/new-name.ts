import { isSet } from "../../bench/schemas/doctype.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { faultsOfSchema } from "../../bench/validation/index.js";
import { Refusal } from "../../files/refusal.js";
import { FIELD_MEANINGS } from "../../framework/field-meanings.js";
import { OPTIONAL_COLUMNS, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { namingFormOf, SERIES_FIELD } from "../../framework/naming.js";
import { fieldOf } from "../../references/fields.js";
import { stringIn } from "../../syntax/json/parse.js";
import { KEYWORDS } from "../../syntax/python/identifiers.js";
import { fieldnameFrom } from "../shared/fieldname.js";
import { patchFreeing } from "./patch.js";
import type { Rename } from "./rename.js";

/** Refuses a new name that is taken, reserved or invalid, and an old one that Frappe cannot do without. */
export function assertRenamable(rename: Rename): void {
  const { app, doctype, schema, field, from, to } = rename;
  if (to === from) throw new Refusal(`It is called ${to} already. To change only its label, use update_doctype.`);
  if ([...STANDARD_COLUMNS, ...OPTIONAL_COLUMNS].includes(to))
    throw new Refusal(`"${to}" is reserved: every DocType has such a column. Choose another name.`);
  if (!/^[a-z][a-z\d_]*$/.test(to)) {
    const near = /^[a-z].*/.exec(fieldnameFrom(to))?.[0] ?? "due_date";
    throw new Refusal(`"${to}" is not a valid fieldname. Use lowercase letters, digits and _, as in ${near}.`);
  }
  if (KEYWORDS.has(to)) throw new Refusal(`"${to}" is reserved in Python, where doc.${to} does not parse.`);
  if (fieldOf(app.bench, doctype, to))
    throw new Refusal(
      `${doctype} already has a field "${to}". A rename does not merge two fields: choose another name.`,
    );
  const freeing = patchFreeing(rename);
  if (freeing)
    throw new Refusal(
      `"${to}" was another field's name, and ${freeing} moves that field's values. A site that has yet to run it would ` +
        "convert them to this field's type first. Choose another name, or take that line out of patches.txt once every site has run it.",
    );

  const alone = { name: doctype, ...schema?.json, fields: [{ ...field, fieldname: to }], field_order: undefined };
  const fault = faultsOfSchema(app.bench, alone).find(({ path }) => path[0] === "fields" && path[2] === "fieldname");
  if (fault) throw new Refusal(`${fault.reason} ${fault.fix}`);

  const meaning = FIELD_MEANINGS.find(({ fieldnames }) => fieldnames.includes(from));
  const properties = schema ? effectiveSchema(schema).properties : {};
  const namesBySeries = from === SERIES_FIELD && namingFormOf(stringIn(properties.autoname) ?? "")?.kind === "series";
  if (meaning && (namesBySeries || isSet(properties[meaning.neededBy ?? ""])))
    throw new Refusal(`Frappe ${meaning.use} the field "${from}", so ${doctype} needs it under that name.`);
}

/** What Frappe stops or starts doing because of either name. */
export function meaningsOf({ from, to, schema }: Rename): string[] {
  if (schema?.isChild || schema?.isSingle) return [];
  return FIELD_MEANINGS.flatMap(({ fieldnames, neededBy, use }) => [
    ...(!neededBy && fieldnames.includes(from) ? [`Frappe ${use} a field "${from}". It will not use "${to}" so.`] : []),
    ...(!neededBy && fieldnames.includes(to) ? [`Frappe ${use} a field "${to}", and will now use this one so.`] : []),
  ]);
}
