import { cite } from "./evidence.js";
import { hasColumn } from "./fieldtypes.js";
import { LATE_V15 } from "./version.js";

// What migrate does with a site's stored data, and the calls by which a patch takes part.

export type ColumnType = "varchar" | "text" | "json" | "int" | "decimal" | "rating" | "date" | "datetime" | "time";

export const NUMBER_COLUMNS: readonly ColumnType[] = ["int", "decimal", "rating"];

cite("database/mariadb/database.py", "self.type_map");
/** Any other fieldtype that has a column has one of text. */
const FIELDTYPES_BY_COLUMN: readonly (readonly [ColumnType, readonly string[]])[] = [
  ["varchar", ["Data", "Link", "Dynamic Link", "Select", "Read Only", "Color", "Icon", "Phone", "Autocomplete"]],
  ["json", ["JSON"]],
  ["int", ["Int", "Check"]],
  ["decimal", ["Currency", "Float", "Percent", "Duration"]],
  ["rating", ["Rating"]],
  ["date", ["Date"]],
  ["datetime", ["Datetime"]],
  ["time", ["Time"]],
];

export function columnTypeOf(fieldtype: string): ColumnType | undefined {
  if (!hasColumn(fieldtype)) return undefined;
  return FIELDTYPES_BY_COLUMN.find(([, fieldtypes]) => fieldtypes.includes(fieldtype))?.[0] ?? "text";
}

cite("database/schema.py", "not null default", { until: 15 });
cite("database/schema.py", "NOT_NULL_TYPES", { since: 16 });
/** Their columns take no NULL and start at 0, so such a field is never empty. */
export const NEVER_NULL_FIELDTYPES: readonly string[] = ["Check", "Int", "Currency", "Float", "Percent"];

/** From here on the column of one of these has as many decimal places as the field's `precision`. */
export const PRECISION_IN_COLUMN = cite("database/schema.py", "CONFIGURABLE_DECIMAL_TYPES", LATE_V15);

cite("model/meta.py", "def get_field_precision");
/** The places that a site keeps for a field with no `precision`, unless its settings give others. */
export const USUAL_PRECISION: ReadonlyMap<string, number> = new Map([
  ["Currency", 2],
  ["Float", 3],
  ["Percent", 3],
]);

cite("database/schema.py", "DEFAULT_SHORTCUTS");
/** Whether a new column gives this default to the rows that are there. */
export function isColumnDefault(value: string): boolean {
  return (
    !value.startsWith(":") && !["_Login", "__user", "_Full Name", "Today", "__today", "now", "Now"].includes(value)
  );
}

cite("model/sync.py", "def remove_orphan_entities", { since: 16 });
/** From v16 migrate deletes a standard record of these kinds when its file is gone. */
export const REMOVED_WHEN_ORPHANED: readonly string[] = ["Workspace", "Dashboard", "Page", "Report", "Notification"];

cite("migrate.py", "after_migrate");
export const MIGRATE_HOOKS: readonly string[] = ["before_migrate", "after_migrate"];

cite("installer.py", "set_all_patches_as_completed");
/** An install runs these, and logs every patch as done. */
export const INSTALL_HOOKS: readonly string[] = ["before_install", "after_install", "after_sync"];

cite("modules/utils.py", "def sync_customizations_for_doctype");
cite("utils/fixtures.py", "def sync_fixtures");
/** Functions by which a patch applies `custom/` files or fixtures before their time. */
export const CUSTOMISATION_SYNCERS: readonly string[] = [
  ...["sync_customizations", "sync_customizations_for_doctype", "sync_fixtures", "import_fixtures", "import_doc"],
];

cite("model/sync.py", "def sync_for");
/** Functions by which a patch imports a schema or a standard record before its time. */
export const IMPORTERS: readonly string[] = [
  ...["reload_doc", "reload_doctype", "import_file", "import_file_by_path", "import_doc", "sync_for", "sync_all"],
];

cite("database/database.py", "def set_single_value");
/** Functions and methods that may change or delete what is stored. */
export const WRITERS: readonly string[] = [
  ...["sql", "sql_ddl", "multisql", "run", "set_value", "set_single_value", "bulk_update", "db_set", "db_update"],
  ...["save", "insert", "db_insert", "bulk_insert", "delete", "delete_doc", "delete_doc_if_exists", "truncate"],
  ...["delete_fields", "delete_custom_fields", "delete_property_setter", "rename_doc", "rename_column"],
  ...["rename_table", "rename_fieldname", "set_encrypted_password", "reset_customization"],
];

cite("__init__.py", "def get_attr");
/** Functions that run code which is named only at run time. */
export const DYNAMIC_CALLS: readonly string[] = [
  ...["get_attr", "get_module", "import_module", "__import__", "execute_patch", "run_single", "run_all", "enqueue"],
];
