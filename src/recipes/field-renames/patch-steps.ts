import { cite } from "../../framework/evidence.js";
import { FIELDNAME_COLUMNS, FIELDNAME_JSON_COLUMNS } from "../../framework/stored-fieldnames.js";
import { NUMERIC_FIELDTYPES } from "../../framework/fieldtypes.js";
import { quote } from "../../syntax/python/strings.js";

// The functions of a rename's patch. They read its constants DOCTYPE, OLD and NEW, and each is safe to run twice.
// Frappe's own rename_field is not used: it breaks saved reports, moves other parents' rows, and overwrites the new
// column whenever it runs.

cite("custom/doctype/custom_field/custom_field.py", 'self.name = self.dt + "-" + self.fieldname');
/** The record is renamed, and not made anew, so that it keeps what the site has set on it. */
export function renameCustomField(label: string | undefined): string {
  return `def rename_custom_field():
	name = frappe.db.get_value("Custom Field", {"dt": DOCTYPE, "fieldname": OLD})
	if not name:
		return

	if frappe.db.exists("Custom Field", {"dt": DOCTYPE, "fieldname": NEW}):
		has_column = frappe.db.table_exists(DOCTYPE) and frappe.db.has_column(DOCTYPE, NEW)
		if has_column and not frappe.db.get_global(__name__) and frappe.db.exists(DOCTYPE, {NEW: ("is", "set")}):
			raise frappe.ValidationError(f"{DOCTYPE} has values in {NEW}, which those of {OLD} would replace")
		frappe.db.delete("Custom Field", {"name": name})
		return

	values = {"fieldname": NEW${label === undefined ? "" : `, "label": ${quote(label)}`}}
	if name == f"{DOCTYPE}-{OLD}":
		values["name"] = f"{DOCTYPE}-{NEW}"
	frappe.db.set_value("Custom Field", name, values, update_modified=False)`;
}

cite("custom/doctype/property_setter/property_setter.py", "{doctype}-{field}-{property}");
export const UPDATE_CUSTOMIZATIONS = String.raw`def update_customizations():
	for setter in frappe.get_all("Property Setter", filters={"doc_type": DOCTYPE}, fields=["*"]):
		value = renamed_property(setter.property, setter.value)
		if value != setter.value:
			frappe.db.set_value("Property Setter", setter.name, "value", value, update_modified=False)
		if setter.field_name == OLD:
			values = {"name": f"{DOCTYPE}-{NEW}-{setter.property}", "field_name": NEW}
			frappe.db.delete("Property Setter", values)
			frappe.db.set_value("Property Setter", setter.name, values, update_modified=False)

	for field in frappe.get_all("Custom Field", filters={"dt": DOCTYPE}, fields=["*"]):
		for key, old_value in field.items():
			value = renamed_property(key, old_value)
			if value != old_value:
				frappe.db.set_value("Custom Field", field.name, key, value, update_modified=False)

	frappe.clear_cache(doctype=DOCTYPE)`;

export const RENAMED_PROPERTY = String.raw`def renamed_property(key, value):
	if key == "field_order":
		before = '"'
	elif key.endswith(("depends_on", "_field", "_fields")) or key in ("autoname", "fetch_from", "insert_after"):
		before = r"^|^field:|,\s*|\bdoc\."
	else:
		return value
	return re.sub(rf"({before}){OLD}\b", rf"\g<1>{NEW}", value) if isinstance(value, str) else value`;

export const UPDATE_FETCHES = `def update_fetches():
	filters = {"fetch_from": ("like", f"%.{OLD}")}
	for field in frappe.get_all("Custom Field", filters=filters, fields=["name", "dt", "fetch_from"]):
		link, _dot, source = field.fetch_from.partition(".")
		df = frappe.db.exists("DocType", field.dt) and frappe.get_meta(field.dt).get_field(link)
		if df and df.options == DOCTYPE and source == OLD:
			frappe.db.set_value("Custom Field", field.name, "fetch_from", f"{link}.{NEW}", update_modified=False)
			frappe.clear_cache(doctype=field.dt)`;

cite("database/schema.py", "def add_column");
cite("database/database.py", "def set_global");
export const ADD_COLUMN = "from frappe.database.schema import add_column";

export function copyColumn(fieldtype: string): string {
  // A site may have made a text longer than its type allows.
  const roomy = [...NUMERIC_FIELDTYPES, "Date", "Datetime", "Time"].includes(fieldtype) ? fieldtype : "Long Text";
  return `def copy_column():
	frappe.db.updatedb(DOCTYPE)
	# The old column stays, so a second copy would overwrite newer values.
	if not frappe.db.has_column(DOCTYPE, OLD) or frappe.db.get_global(__name__):
		return

	if not frappe.db.has_column(DOCTYPE, NEW):
		# The field has been renamed again since, and that patch copies from this column.
		add_column(DOCTYPE, NEW, ${quote(roomy)})

	table = frappe.qb.DocType(DOCTYPE)
	frappe.qb.update(table).set(table[NEW], table[OLD]).run()
	frappe.db.set_global(__name__, 1)`;
}

cite("model/document.py", "def update_single");
export const MOVE_VALUE = `def move_value():
	singles = frappe.qb.Table("tabSingles")
	is_old = (singles.doctype == DOCTYPE) & (singles["field"] == OLD)
	if frappe.qb.from_(singles).select(singles.doctype).where(is_old).run():
		is_new = (singles.doctype == DOCTYPE) & (singles["field"] == NEW)
		frappe.qb.update(singles).set(singles["field"], f"{NEW}_removed").where(is_new).run()
		frappe.qb.update(singles).set(singles["field"], NEW).where(is_old).run()
		frappe.clear_document_cache(DOCTYPE, DOCTYPE)`;

export function moveRows(child: string): string {
  return `def move_rows():
	if not frappe.db.table_exists(${quote(child)}):
		return

	rows = frappe.qb.DocType(${quote(child)})
	is_old = (rows.parenttype == DOCTYPE) & (rows.parentfield == OLD)
	if frappe.qb.from_(rows).select(rows.name).where(is_old).limit(1).run():
		# A table that was removed may have left rows under the new name.
		is_new = (rows.parenttype == DOCTYPE) & (rows.parentfield == NEW)
		frappe.qb.update(rows).set(rows.parentfield, f"{NEW}_removed").where(is_new).run()
		frappe.qb.update(rows).set(rows.parentfield, NEW).where(is_old).run()`;
}

cite("utils/password.py", "def rename_password_field");
export const RENAME_PASSWORD = "from frappe.utils.password import rename_password_field";

export const MOVE_PASSWORDS = `def move_passwords():
	auth = frappe.qb.Table("__Auth")
	is_old = (auth.doctype == DOCTYPE) & (auth.fieldname == OLD)
	if frappe.qb.from_(auth).select(auth.name).where(is_old).limit(1).run():
		# A field that was removed may have left passwords under the new name.
		rename_password_field(DOCTYPE, NEW, f"{NEW}_removed")
		rename_password_field(DOCTYPE, OLD, NEW)`;

export const MOVE_FILES = `def move_files():
	filters = {"attached_to_doctype": DOCTYPE, "attached_to_field": OLD}
	frappe.db.set_value("File", filters, "attached_to_field", NEW, update_modified=False)`;

export const UPDATE_CHOSEN_FIELDS = `def update_chosen_fields():
	for doctype, subject, columns in (
${FIELDNAME_COLUMNS.map(([doctype, subject, columns]) => `\t\t("${doctype}", "${subject}", [${quoted(columns)}]),`).join("\n")}
	):
		for column in columns:
			frappe.db.set_value(doctype, {subject: DOCTYPE, column: OLD}, column, NEW, update_modified=False)`;

cite("public/js/frappe/views/reports/report_view.js", "report_settings");
export const UPDATE_SAVED_VIEWS = `def update_saved_views():
	for doctype, subject, column in (
${FIELDNAME_JSON_COLUMNS.map((names) => `\t\t(${quoted(names)}),`).join("\n")}
	):
		for row in frappe.get_all(doctype, filters={column: ("like", f"%{OLD}%")}, fields=["*"]):
			if text := renamed_json(row[column], row[subject], column):
				frappe.db.set_value(doctype, row.name, column, text, update_modified=False)`;

cite("model/utils/user_settings.py", "def sync_user_settings");
export const SYNC_USER_SETTINGS = "from frappe.model.utils.user_settings import sync_user_settings";

export const UPDATE_USER_SETTINGS = `def update_user_settings():
	sync_user_settings()
	settings = frappe.qb.Table("__UserSettings")
	query = frappe.qb.from_(settings).select(settings.user, settings.doctype, settings.data)
	for user, doctype, data in query.where(settings.data.like(f"%{OLD}%")).run():
		if text := renamed_json(data, doctype):
			is_row = (settings.user == user) & (settings.doctype == doctype)
			frappe.qb.update(settings).set(settings.data, text).where(is_row).run()
	frappe.cache().delete_value("_user_settings")`;

export const RENAMED_JSON = `def renamed_json(text, doctype, key=None):
	"""The settings of a view of \`doctype\` with the new name, or None if they do not change."""
	try:
		old = json.loads(text)
	except ValueError:
		return None
	new = renamed(old, doctype, key)
	return json.dumps(new) if new != old else None`;

cite("public/js/frappe/form/grid_row.js", '"GridView"');
export const RENAMED = `def renamed(value, doctype, key=None):
	if isinstance(value, dict):
		# GridView has each grid's columns under the name of its DocType.
		return {k: renamed(v, k if key == "GridView" else doctype, k) for k, v in value.items()}
	if isinstance(value, list):
		if value[:2] == [DOCTYPE, OLD]:  # a filter
			return [DOCTYPE, NEW, *value[2:]]
		if value[:2] == [OLD, DOCTYPE]:  # a report's column
			return [NEW, *value[1:]]
		return [renamed(item, doctype, key) for item in value]
	if value == OLD and key in ("fieldname", "fields", "sort_by", "group_by_fields", "x_axis", "y_axes"):
		return NEW if doctype == DOCTYPE else value
	if isinstance(value, str):
		return value.replace(f"\`tab{DOCTYPE}\`.\`{OLD}\`", f"\`tab{DOCTYPE}\`.\`{NEW}\`")
	return value`;

function quoted(names: readonly string[]): string {
  return names.map((name) => quote(name)).join(", ");
}
