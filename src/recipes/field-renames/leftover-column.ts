import { cite } from "../../framework/evidence.js";
import { quote } from "../../syntax/python/strings.js";

cite("database/mariadb/schema.py", "ADD UNIQUE INDEX");
/**
 * The function of a patch that renames a column which a removed field left under the new name. `former` has the names
 * under which a site may have the renamed field, and `copier` is Python for the name of the patch that copies it.
 */
export function setColumnAside(former: readonly string[], copier: string): string {
  return `def set_column_aside():
	"""A field that was removed may have left a column with the new name. Its values are kept under another."""
	if frappe.db.get_global(${copier}) or not frappe.db.table_exists(DOCTYPE):
		return

	columns = frappe.db.get_table_columns(DOCTYPE)
	if NEW not in columns or not any(name in columns for name in [${former.map((name) => quote(name)).join(", ")}]):
		return

	aside = f"{NEW[:50]}_removed"
	while aside in columns:
		aside += "_"
	if frappe.db.db_type == "mariadb":
		# The renamed field may need these names for its own indexes.
		for index in (NEW, f"{NEW[:58]}_index"):
			frappe.db.sql_ddl(f"alter table \`tab{DOCTYPE}\` drop index if exists \`{index}\`")
	frappe.db.sql_ddl(f"alter table \`tab{DOCTYPE}\` rename column \`{NEW}\` to \`{aside}\`")
	frappe.clear_cache()
	print(f"{DOCTYPE} had a column {NEW} already. Its values are now in the column {aside}.")`;
}
