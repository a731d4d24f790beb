import type { DocType } from "../../bench/schemas/doctype.js";
import { slashed } from "../../files/paths.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { stringIn } from "../../syntax/json/parse.js";
import { quote } from "../../syntax/python/strings.js";
import type { Patch } from "../patches/write-patch.js";

export function removalPatchName(doctype: string): string {
  return `delete_${scrub(doctype)}_doctype`;
}

cite("model/delete_doc.py", "def delete_from_table");
/** Version 14 keeps a DocType whose files are gone. It runs after the sync, so that earlier patches can read the data. */
export function removalPatch({ app, name, json, module, schemaFile }: DocType): Patch {
  const code = `# The name may have gone to a new DocType since, in this module or in another.
if os.path.exists(frappe.get_app_path(${quote(app.name)}, ${quote(slashed(app.packageDir, schemaFile))})):
	return
if frappe.db.get_value("DocType", ${quote(name)}, "module") != ${quote(stringIn(json.module) ?? module.name)}:
	return

# Its data stays in the database.
frappe.delete_doc("DocType", ${quote(name)}, force=True)`;
  return { name: removalPatchName(name), section: "post_model_sync", code, imports: ["import os"], ifTaken: "repeat" };
}
