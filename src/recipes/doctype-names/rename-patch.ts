import type { DocType } from "../../bench/schemas/doctype.js";
import {
  SAVED_VIEW_COLUMNS,
  SEQUENCE_SUFFIX,
  UNLINKED_COLUMNS,
  UNLINKED_DOCUMENT_COLUMNS,
} from "../../framework/doctype-names.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { block, indented } from "../../syntax/python/code.js";
import { quote } from "../../syntax/python/strings.js";
import type { Patch } from "../patches/write-patch.js";

export function renamePatchName(from: string, to: string): string {
  return `rename_${scrub(from)}_to_${scrub(to)}`;
}

/** Around `rename_doc`, it moves what that leaves behind. */
export function renamePatch(doctype: DocType, to: string): Patch {
  const { isSingle, isVirtual } = doctype;
  const code = [
    GUARD,
    ...(isSingle || isVirtual ? [] : [TABLE_GUARD]),
    [
      "# First what rename_doc passes by, since it commits as soon as it has renamed the table.",
      "sync_user_settings()",
      'frappe.cache().delete_value("_user_settings")',
      ...(isSingle ? ["rename_document()"] : []),
      ...UNLINKED_COLUMNS.map((names) => `move(${listed(names)})`),
      "rename_customizations()",
      "rename_in_dynamic_links()",
      "rename_in_saved_views()",
    ].join("\n"),
    ...(isVirtual && !isSingle ? [WITHOUT_TABLE] : []),
    RENAME,
    ...(doctype.json.autoname === "autoincrement" && !isSingle && !isVirtual ? sequence(doctype.name, to) : []),
  ];
  return {
    name: renamePatchName(doctype.name, to),
    section: "pre_model_sync",
    ifTaken: "repeat",
    constants: `OLD = ${quote(doctype.name)}\nNEW = ${quote(to)}`,
    code: code.join("\n\n"),
    helpers: [...(isSingle ? [DOCUMENT] : []), CUSTOMIZATIONS, dynamicLinks(isSingle), SAVED_VIEWS, MOVE],
    imports: [
      "from frappe.model.dynamic_links import get_dynamic_links",
      "from frappe.model.utils.user_settings import sync_user_settings",
      "from frappe.query_builder.functions import Replace",
    ],
  };
}

function listed(names: readonly string[]): string {
  return names.map((name) => quote(name)).join(", ");
}

const GUARD = `# The database does not mind case, so the name is compared here.
if frappe.db.get_value("DocType", OLD, "name") != OLD:
	return`;

const TABLE_GUARD = `if frappe.db.table_exists(NEW, cached=False):
	frappe.throw(f"Cannot rename {OLD}: there is a table tab{NEW} already. Rename or drop it, and migrate again.")`;

cite("core/doctype/doctype/doctype.py", "def after_rename");
const WITHOUT_TABLE = `# It has no table to rename, which Frappe allows for in a Single. The sync sets this back.
frappe.db.set_value("DocType", OLD, "issingle", 1)`;

cite("model/rename_doc.py", "def update_options_for_fieldtype");
const RENAME = `# In developer mode Frappe would export each DocType that links here, over the files that are yet to be synced.
developer_mode, frappe.conf.developer_mode = frappe.conf.developer_mode, 0
try:
	frappe.rename_doc("DocType", OLD, NEW, force=True, show_alert=False, rebuild_search=False)
finally:
	frappe.conf.developer_mode = developer_mode`;

function sequence(from: string, to: string): string[] {
  const [old, next] = [scrub(from) + SEQUENCE_SUFFIX, scrub(to) + SEQUENCE_SUFFIX];
  const rename = `frappe.db.sql_ddl(${quote(`alter table if exists ${old} rename to ${next}`)})`;
  return old === next ? [] : [`# The counter that names its documents.\n${rename}`];
}

const DOCUMENT = block(
  "def rename_document()",
  [
    '"""The one document of a Single has the name of its DocType."""',
    'for child in frappe.get_all("DocType", filters={"istable": 1}, pluck="name"):',
    '\tif frappe.db.table_exists(child) and frappe.db.has_column(child, "parenttype"):',
    '\t\tmove(f"tab{child}", "parent", "parenttype")',
    ...UNLINKED_DOCUMENT_COLUMNS.map((names) => `move(${listed(names)})`),
  ].join("\n"),
);

const CUSTOMIZATIONS = `def rename_customizations():
	"""Their names start with the DocType's, and fixtures find them by name."""
	for table_name, column in (("tabCustom Field", "dt"), ("tabProperty Setter", "doc_type")):
		table = frappe.qb.Table(table_name)
		for name in frappe.qb.from_(table).select(table.name).where(table[column] == OLD).run(pluck=True):
			if name.startswith(f"{OLD}-"):
				frappe.qb.update(table).set(table.name, NEW + name[len(OLD) :]).where(table.name == name).run()`;

function dynamicLinks(isSingle: boolean): string {
  const inTable = [
    ...(isSingle ? ['move(f"tab{link.parent}", link.fieldname, link.options)'] : []),
    'move(f"tab{link.parent}", link.options)',
  ];
  return `def rename_in_dynamic_links():
	"""The field that holds the DocType may be a Select."""
	singles = frappe.qb.Table("tabSingles")
	for link in get_dynamic_links():
		if frappe.get_meta(link.parent).issingle:
			fields = singles["field"].isin([link.options${isSingle ? ", link.fieldname" : ""}])
			query = frappe.qb.update(singles).set(singles.value, NEW)
			query.where((singles.doctype == link.parent) & fields & (singles.value == OLD)).run()
		elif frappe.db.table_exists(link.parent):
			if {link.options, link.fieldname} <= set(frappe.db.get_table_columns(link.parent)):
${indented(inTable.join("\n"), "\t\t\t\t")}`;
}

const SAVED_VIEWS = `def rename_in_saved_views():
	"""Filters and report columns are JSON that names the DocType, or its table."""
	for name, column in (
${indented(SAVED_VIEW_COLUMNS.map((names) => `(${listed(names)}),`).join("\n"), "\t\t")}
	):
		table = frappe.qb.Table(name)
		for old, new in ((f'"{OLD}"', f'"{NEW}"'), (f"\`tab{OLD}\`", f"\`tab{NEW}\`")):
			query = frappe.qb.update(table).set(table[column], Replace(table[column], old, new))
			query.where(table[column].like(f"%{old}%")).run()`;

const MOVE = `def move(name, column, type_column=None):
	"""Puts the new name in a column, where it has the old one and \`type_column\` does too."""
	table = frappe.qb.Table(name)
	query = frappe.qb.update(table).set(table[column], NEW).where(table[column] == OLD)
	if type_column:
		query = query.where(table[type_column] == OLD)
	query.run()`;
