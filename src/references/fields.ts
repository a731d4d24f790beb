import type { Bench } from "../bench/bench.js";
import { customFieldsOf } from "../bench/schemas/customisations.js";
import { isTable, type Field } from "../bench/schemas/doctype.js";
import { findDocType } from "../bench/schemas/doctypes.js";
import { findField } from "../bench/schemas/effective.js";
import { parentsOf } from "../bench/schemas/parents.js";
import type { DocTypes } from "./reference.js";

// The steps from one DocType to another that the schema gives.

/** An own or custom field, also of a DocType that cannot be seen. */
export function fieldOf(bench: Bench, name: string, fieldname: string): Field | undefined {
  const doctype = findDocType(bench, name);
  if (doctype) return findField(doctype, fieldname);
  return customFieldsOf(bench, name).findLast(({ field }) => field.fieldname === fieldname)?.field;
}

/** The DocTypes of a table's rows. Undefined where none of the DocTypes has such a table. */
export function rowsOf(bench: Bench, doctypes: DocTypes, fieldname: string): DocTypes | undefined {
  return optionsOf(bench, doctypes, fieldname, isTable);
}

/** The DocTypes that a Link points to. Undefined where none of the DocTypes has such a Link. */
export function linkedBy(bench: Bench, doctypes: DocTypes, fieldname: string): DocTypes | undefined {
  return optionsOf(bench, doctypes, fieldname, ({ fieldtype }) => fieldtype === "Link");
}

/** The DocTypes of the document that holds a row. A DocType that is no child stands for itself. */
export function holdersOf(bench: Bench, { names, certainty }: DocTypes): DocTypes {
  const holders = names.map((name) => (findDocType(bench, name)?.isChild === false ? [name] : parentsOf(bench, name)));
  const isWhole = holders.every(({ length }) => length > 0);
  return { names: [...new Set(holders.flat())], certainty: isWhole || certainty === "guess" ? certainty : "partial" };
}

function optionsOf(
  bench: Bench,
  { names, certainty }: DocTypes,
  fieldname: string,
  isWanted: (field: Field) => boolean,
): DocTypes | undefined {
  const fields = names.map((name) => fieldOf(bench, name, fieldname));
  const options = fields.flatMap((field) => (field && isWanted(field) && field.options?.trim()) || []);
  if (options.length === 0) return undefined;
  const hasUnseen = names.some((name, index) => !fields[index] && !findDocType(bench, name));
  return { names: [...new Set(options)], certainty: hasUnseen && certainty === "exact" ? "partial" : certainty };
}
