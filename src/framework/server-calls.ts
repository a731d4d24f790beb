import { cite } from "./evidence.js";
import type { Span } from "./version.js";

// How a script names a whitelisted function, and what becomes of the arguments on their way to it.

cite("model/mapper.py", "return method(source_name)");
/** It calls the function in its `method` with the source's name alone. */
export const OPEN_MAPPED_DOC = "frappe.model.open_mapped_doc";

cite("model/mapper.py", "def map_docs");
cite("public/js/frappe/list/base_list.js", "call_for_selected_items(");
/** Other functions, by their last name, that are given a path: as their first argument, or as its `method`. */
export const PATH_TAKERS: readonly string[] = ["map_current_doc", "call_for_selected_items"];

cite("desk/search.py", "frappe.get_attr(query)");
cite("public/js/frappe/views/treeview.js", "get_tree_nodes");
cite("public/js/frappe/views/treeview.js", "add_tree_node");
cite("public/js/frappe/views/calendar/calendar.js", "get_events_method");
cite("public/js/frappe/views/calendar/calendar.js", "update_event_method");
cite("public/js/frappe/list/list_view_select.js", "get_coords_method");
/** The keys that hold a path, in a Link's query and in the settings of views. */
export const PATH_KEYS: readonly string[] = [
  ...["query", "get_tree_nodes", "add_tree_node"],
  ...["get_events_method", "update_event_method", "get_coords_method"],
];

cite("public/js/frappe/request.js", "/api/method/");
export const METHOD_ADDRESS = /^\/api\/method\/([\w.]+)(\?|$)/;

cite("public/js/frappe/request.js", "args.freeze_message");
cite("handler.py", "as_csv");
/** The arguments that are meant for Frappe itself. */
export const OWN_ARGUMENTS: readonly string[] = ["cmd", "freeze", "freeze_message", "as_csv", "_lang"];

cite("__init__.py", "def read_only");
/** The decorators that leave a function's arguments as they are. */
export const PLAIN_DECORATORS = /^(frappe\.)?(whitelist|read_only)\(/;

cite("utils/typing_validations.py", "def transform_parameter_types", { since: 15 });
/** Where a whitelisted function's arguments are checked against its annotations. JSON text is not decoded for that. */
export const VALIDATES_ANNOTATIONS: Span = { since: 15 };
