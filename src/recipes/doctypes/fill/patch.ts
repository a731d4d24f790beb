import type { DocType, Field } from "../../../bench/schemas/doctype.js";
import { effectiveSchema } from "../../../bench/schemas/effective.js";
import { cite } from "../../../framework/evidence.js";
import { NUMERIC_FIELDTYPES } from "../../../framework/fieldtypes.js";
import { scrub } from "../../../framework/layout.js";
import { block } from "../../../syntax/python/code.js";
import { quote } from "../../../syntax/python/strings.js";
import { ensureCustomFields } from "../../patches/custom-fields.js";
import type { Patch } from "../../patches/write-patch.js";
import { fieldnameFrom } from "../../shared/fieldname.js";
import { isDated } from "./values.js";

export interface Filling {
  readonly field: Field;
  /** As Python. */
  readonly value: string;
  /** The field comes with the patch, so that no stored value of it is a user's choice. */
  readonly isNew: boolean;
  /** As Python: the default that the new column gives every row. */
  readonly initial?: string | undefined;
}

export function fillPatch(doctype: DocType, filling: Filling): Patch {
  const { name } = doctype;
  const { fieldname } = filling.field;
  const custom = effectiveSchema(doctype).custom.get(fieldname);
  const ensured = ensureCustomFields(custom ? [custom] : []);
  // A site may lack the DocType's app, or run the patch only after a later release has removed the field.
  const isThere = custom
    ? `frappe.db.exists("DocType", ${quote(name)})`
    : `frappe.db.exists("DocField", {"parent": ${quote(name)}, "fieldname": ${quote(fieldname)}})`;
  const update = doctype.isSingle ? inSingle(name, filling) : inTable(name, filling);
  return {
    name: `fill_${fieldnameFrom(fieldname)}_in_${scrub(name)}`,
    section: "post_model_sync",
    code: [block(`if not ${isThere}`, "return"), ensured.code, update].filter(Boolean).join("\n\n"),
    imports: ensured.imports,
  };
}

cite("model/document.py", "get_singles_dict");
function inSingle(doctype: string, { field, value, isNew }: Filling): string {
  const stored = `stored.get(${quote(field.fieldname)})`;
  const isNumeric = NUMERIC_FIELDTYPES.includes(field.fieldtype);
  const isEmpty = isNew ? `${stored} is None` : `not ${isNumeric ? `frappe.utils.flt(${stored})` : stored}`;
  return [
    "# A Single that was never saved takes its defaults, and would lose them all to one stored value.",
    `stored = frappe.db.get_singles_dict(${quote(doctype)})`,
    block(
      `if stored and ${isEmpty}`,
      `frappe.db.set_single_value(${quote(doctype)}, ${quote(field.fieldname)}, ${value})`,
    ),
  ].join("\n");
}

cite("database/schema.py", "not null default", { until: 15 });
/** Not by the filter "is not set", which compares a date with "" and so fails in an update. */
function inTable(doctype: string, { field, value, initial }: Filling): string {
  const blank = NUMERIC_FIELDTYPES.includes(field.fieldtype) ? "0" : isDated(field) ? undefined : '""';
  const unset = new Set([blank, initial].filter((each) => each !== undefined && each !== value));
  const isEmpty = ["column.isnull()", ...[...unset].map((each) => `(column == ${each})`)].join(" | ");
  return [
    `table = frappe.qb.DocType(${quote(doctype)})`,
    `column = table[${quote(field.fieldname)}]`,
    `frappe.qb.update(table).set(column, ${value}).where(${isEmpty}).run()`,
  ].join("\n");
}
