import { cite } from "./evidence.js";

cite("migrate.py", "PatchType.pre_model_sync");
/** Patches run before or after the DocTypes are synced. Fixtures and `custom/` files are synced after both. */
export type PatchSection = "pre_model_sync" | "post_model_sync";

cite("model/rename_doc.py", "def rename_doctype");
/** Functions that, given "DocType" first, rename one. After the sync its new name is taken. */
export const DOCUMENT_RENAMERS: readonly string[] = ["rename_doc"];

cite("database/mariadb/database.py", "def rename_table");
/** Functions that give a table or a column a name which the sync would take first. */
export const SCHEMA_RENAMERS: readonly string[] = ["rename_table", "rename_column"];

cite("model/utils/rename_field.py", "assumes that doctype is already synced");
/** Functions that do nothing, and do not fail, until the new schema is on the site. */
export const NEED_SYNCED_SCHEMA: readonly string[] = ["rename_field"];

cite("__init__.py", "def reload_doctype");
/** Functions by which a patch syncs a DocType itself. */
export const RELOADERS: readonly string[] = ["reload_doc", "reload_doctype"];

cite("custom/doctype/custom_field/custom_field.py", "def create_custom_field(");
/** It does nothing where the field exists. */
export const CREATE_CUSTOM_FIELD = "from frappe.custom.doctype.custom_field.custom_field import create_custom_field";

/** The keys of an exported Custom Field that are about the record, and not about the field. */
export const RECORD_KEYS: readonly string[] = [
  ...["creation", "docstatus", "doctype", "dt", "idx", "is_system_generated", "modified", "modified_by", "module"],
  ...["name", "owner", "parent", "parentfield", "parenttype"],
];
