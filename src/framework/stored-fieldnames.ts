import { cite } from "./evidence.js";

// Where a site's own records name a field of another DocType. `subject` is the column that names that DocType.

cite("desk/doctype/number_card/number_card.py", "aggregate_function_based_on");
cite("desk/doctype/dashboard_chart/dashboard_chart.py", "group_by_based_on");
/** Columns that hold one fieldname. */
export const FIELDNAME_COLUMNS: readonly (readonly [doctype: string, subject: string, columns: readonly string[]])[] = [
  ["Assignment Rule", "document_type", ["field", "due_date_based_on"]],
  ["Calendar View", "reference_doctype", ["subject_field", "start_date_field", "end_date_field"]],
  ["Dashboard Chart", "document_type", ["based_on", "value_based_on", "group_by_based_on"]],
  ["Dashboard Chart", "document_type", ["aggregate_function_based_on"]],
  ["Kanban Board", "reference_doctype", ["field_name"]],
  ["Milestone Tracker", "document_type", ["track_field"]],
  ["Notification", "document_type", ["date_changed", "value_changed", "set_property_after_alert"]],
  ["Number Card", "document_type", ["aggregate_function_based_on"]],
  ["Workflow", "document_type", ["workflow_state_field"]],
];

/** Columns of JSON with the filters or the columns of a view. */
export const FIELDNAME_JSON_COLUMNS: readonly (readonly [doctype: string, subject: string, column: string])[] = [
  ["Dashboard Chart", "document_type", "dynamic_filters_json"],
  ["Dashboard Chart", "document_type", "filters_json"],
  ["Kanban Board", "reference_doctype", "fields"],
  ["Kanban Board", "reference_doctype", "filters"],
  ["List Filter", "reference_doctype", "filters"],
  ["List View Settings", "name", "fields"],
  ["Number Card", "document_type", "dynamic_filters_json"],
  ["Number Card", "document_type", "filters_json"],
  ["Report", "ref_doctype", "json"],
  ["Workspace Quick List", "document_type", "quick_list_filter"],
  ["Workspace Shortcut", "link_to", "stats_filter"],
];

/** Every Frappe has these, so a copy of it that lacks one is only a part. */
export const STORES_OF_FIELDNAMES: ReadonlySet<string> = new Set([
  ...["Custom Field", "Property Setter"],
  ...[...FIELDNAME_COLUMNS, ...FIELDNAME_JSON_COLUMNS].map(([doctype]) => doctype),
]);
