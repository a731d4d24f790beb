import { cite } from "./evidence.js";
import { DOCTYPE_FILES } from "./layout.js";

// The names that Frappe derives from a DocType's, and the places where a site stores it.

cite("desk/form/meta.py", '".css"');
cite("model/meta.py", "def get_web_template");
/** The files in a DocType's folder that are found by its name. `*` is that name, scrubbed. */
export const NAMED_FILES: readonly string[] = [
  ...Object.values(DOCTYPE_FILES),
  "*.css",
  "*_map.js",
  "test_*.js",
  "templates/*.html",
  "templates/*_row.html",
  "templates/*_list.html",
];

/** What stands before a controller's name in those of its test classes. */
export const TEST_CLASS_PREFIXES: readonly string[] = ["Test", "UnitTest", "IntegrationTest"];

cite("desk/utils.py", "def slug");
/** The DocType's part of an address in the desk. */
export function routeOf(doctype: string): string {
  return doctype.toLowerCase().replaceAll(" ", "-");
}

cite("database/sequence.py", "_id_seq");
/** After the scrubbed name, it names the counter of a DocType that is named by autoincrement. */
export const SEQUENCE_SUFFIX = "_id_seq";

cite("model/rename_doc.py", "def rename_doctype");
/** The columns that hold a DocType's name and are no Link, so that `rename_doc` passes them by. */
export const UNLINKED_COLUMNS: readonly (readonly [table: string, column: string])[] = [
  ["__Auth", "doctype"],
  ["__global_search", "doctype"],
  ["__UserSettings", "doctype"],
  ["tabDeleted Document", "deleted_doctype"],
  ["tabList View Settings", "name"],
];

/** Those that hold the name of a Single's one document, and are no Dynamic Link. `type` has its DocType. */
export const UNLINKED_DOCUMENT_COLUMNS: readonly (readonly [table: string, column: string, type: string])[] = [
  ["__Auth", "name", "doctype"],
  ["tabFile", "attached_to_name", "attached_to_doctype"],
  ["tabVersion", "docname", "ref_doctype"],
];

/** The columns of JSON in which users' saved filters and report columns name a DocType. */
export const SAVED_VIEW_COLUMNS: readonly (readonly [table: string, column: string])[] = [
  ["__UserSettings", "data"],
  ["tabDashboard Chart", "dynamic_filters_json"],
  ["tabDashboard Chart", "filters_json"],
  ["tabKanban Board", "filters"],
  ["tabList Filter", "filters"],
  ["tabNumber Card", "dynamic_filters_json"],
  ["tabNumber Card", "filters_json"],
  ["tabReport", "json"],
  ["tabWorkspace Shortcut", "stats_filter"],
];
