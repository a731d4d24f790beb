import type { SchemaTarget } from "../../../bench/target.js";
import type { Change } from "../../../files/change.js";
import { cite } from "../../../framework/evidence.js";
import { scrub } from "../../../framework/layout.js";
import { block } from "../../../syntax/python/code.js";
import { quote } from "../../../syntax/python/strings.js";
import { callOf } from "../../customisations/site-patch.js";
import { writePatch } from "../../patches/write-patch.js";
import { fieldnameFrom } from "../../shared/fieldname.js";

/** Code that deletes a record which migrate would leave on a site, and does nothing where there is none. */
export interface Deletion {
  /** For the patch's name. */
  readonly subject: string;
  readonly code: string;
}

type Filters = Readonly<Record<string, string | number>>;

cite("custom/doctype/custom_field/custom_field.py", "def on_trash");
/** Its Property Setters go with it, and its column stays. */
export function customFieldDeletion(doctype: string, fieldname: string): Deletion {
  const lookUp = callOf("name = frappe.db.get_value", ["Custom Field", { dt: doctype, fieldname }]);
  const code = `${lookUp}\n${block("if name", 'frappe.delete_doc("Custom Field", name, force=True)')}`;
  return { subject: fieldname, code };
}

export function setterDeletion(doctype: string, fieldname: string | undefined, property: string): Deletion {
  const holder: Filters = fieldname === undefined ? { doctype_or_field: "DocType" } : { field_name: fieldname };
  return {
    subject: `${fieldname ?? ""} ${property}`,
    code: callOf("frappe.db.delete", ["Property Setter", { doc_type: doctype, ...holder, property }]),
  };
}

export function permissionDeletion(doctype: string, role: string, permlevel: number, if_owner: number): Deletion {
  return {
    subject: `${role} permission`,
    code: callOf("frappe.db.delete", ["Custom DocPerm", { parent: doctype, role, permlevel, if_owner }]),
  };
}

/** Last of the patches, as an earlier one may still read or make what it deletes. */
export function writeDeletions(change: Change, { app, name }: SchemaTarget, deletions: readonly Deletion[]): void {
  const [first] = deletions;
  if (!first) return;
  const statements = new Set(deletions.map(({ code }) => code));
  const subject = `${fieldnameFrom(first.subject)}${statements.size > 1 ? "_and_more" : ""}`;
  writePatch(change, app, {
    name: `remove_${subject}_from_${scrub(name)}`,
    section: "post_model_sync",
    code: [...statements, `frappe.clear_cache(doctype=${quote(name)})`].join("\n\n"),
    // The record was shipped until now, whatever an earlier patch did.
    ifTaken: "repeat",
  });
}
