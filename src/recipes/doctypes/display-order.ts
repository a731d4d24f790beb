import type { DocType } from "../../bench/schemas/doctype.js";
import { effectiveSchema, fieldnamesOf } from "../../bench/schemas/effective.js";
import { unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { jsonValue, stringIn } from "../../syntax/json/parse.js";

/** The fieldnames in a `field_order` Property Setter, if there is one. */
export function setterOrder(doctype: DocType): string[] | undefined {
  const text = stringIn(effectiveSchema(doctype).properties.field_order);
  const listed = text && unlessRefused(() => jsonValue(new Source(doctype.schemaFile, text)));
  return Array.isArray(listed) ? listed.flatMap((each) => stringIn(each) ?? []) : undefined;
}

cite("model/meta.py", "def sort_fields");
/** The fieldnames as the form has them. One that a `field_order` Property Setter leaves out follows its neighbour. */
export function displayOrder(doctype: DocType): string[] {
  const natural = fieldnamesOf(doctype);
  const order = [...new Set(setterOrder(doctype) ?? natural)].filter((each) => natural.includes(each));
  const { custom, fields } = effectiveSchema(doctype);
  for (const [index, { fieldname, insert_after: after }] of fields.entries()) {
    if (order.includes(fieldname)) continue;
    const previous = custom.has(fieldname) && order.some((each) => each === after) ? after : natural[index - 1];
    order.splice(order.findIndex((each) => each === previous) + 1, 0, fieldname);
  }
  return order;
}
