import { cite } from "./evidence.js";

cite("model/document.py", "def update_children");
cite("model/base_document.py", "def db_update");
/** The methods of a document that write all of its fields. */
export const WRITING_METHODS: readonly string[] = [
  "save",
  "insert",
  "submit",
  "cancel",
  "db_insert",
  "db_update",
  "db_update_all",
  "update_children",
  "update_child_table",
];

cite("model/document.py", "def has_value_changed");
/** Common methods of a document that write none of its fields. */
export const NON_WRITING_METHODS: readonly string[] = [
  "add_comment",
  "add_tag",
  "append",
  "as_dict",
  "check_permission",
  "extend",
  "get",
  "get_doc_before_save",
  "get_formatted",
  "get_url",
  "has_value_changed",
  "is_new",
  "log_error",
  "notify_update",
  "precision",
  "reload",
  "set",
  "set_onload",
  "update",
];

cite("model/virtual_doctype.py", "def get_stats");
/** What the controller of a virtual DocType must define. */
export const VIRTUAL_METHODS = {
  instance: ["db_insert", "load_from_db", "db_update", "delete"],
  static: ["get_list", "get_count", "get_stats"],
} as const;

/** Those of them that a read-only DocType never comes to. */
export const VIRTUAL_WRITES: readonly string[] = ["db_insert", "db_update", "delete"];
