import { cite } from "./evidence.js";
import type { Condition } from "./record-keys.js";

// What Frappe expects of a record that it imports, beyond what the record's schema shows.

/** The key that marks a record as an app's own, and its values for yes and no. */
export const STANDARD_FLAGS: ReadonlyMap<string, readonly [key: string, yes: string | number, no: string | number]> =
  new Map<string, readonly [string, string | number, string | number]>([
    ["Report", ["is_standard", "Yes", "No"]],
    ["Website Theme", ["custom", 0, 1]],
    ...["Page", "Print Format"].map((type) => [type, ["standard", "Yes", "No"]] as const),
    ...["Notification", "Web Form", "Number Card", "Dashboard Chart", "Dashboard", "Form Tour"].map(
      (type) => [type, ["is_standard", 1, 0]] as const,
    ),
    ...["Web Template", "Print Style", "Workspace Sidebar", "Desktop Icon"].map(
      (type) => [type, ["standard", 1, 0]] as const,
    ),
  ]);

/** Migrate reads these from a module too, but nothing exports them there: apps keep them as fixtures. */
export const EXPORTED_AS_FIXTURES: readonly string[] = ["Client Script", "Server Script", "Web Page"];

cite("core/doctype/page/page.py", "Not in Developer Mode");
cite("desk/doctype/dashboard_chart_source/dashboard_chart_source.py", "def on_update");
/** These work only from a module's folder. */
export const NEVER_FIXTURES: readonly string[] = ["Page", "Dashboard Chart Source"];

cite("model/sync.py", "app_level_folders", { since: 16 });
/** From v16 migrate imports `<package>/<kind>/<name>.json` for these kinds. */
export const APP_LEVEL_RECORDS: readonly string[] = ["Workspace Sidebar", "Desktop Icon"];

cite("modules/export_file.py", "def create_init_py");
/** The exporter makes the folders of these kinds Python packages. */
export const PACKAGED_RECORDS: readonly string[] = [
  ...["Report", "Page", "Print Format", "Notification", "Web Form", "Web Template", "Dashboard Chart Source"],
];

cite("modules/import_file.py", "ignore_values");
/** Where a site has the record already, an import keeps the site's values of these keys. */
export const KEPT_BY_SITE: ReadonlyMap<string, readonly string[]> = new Map([
  ["Report", ["disabled", "prepared_report", "add_total_row"]],
  ["Print Format", ["disabled"]],
  ["Notification", ["enabled"]],
  ["Print Style", ["disabled"]],
  ["Module Onboarding", ["is_complete"]],
  ["Onboarding Step", ["is_complete", "is_skipped"]],
  ["Workspace", ["is_hidden"]],
]);

/** The keys that hold JSON as text. */
export const JSON_KEYS: readonly string[] = [
  ...["content", "json", "format_data", "filters_json", "dynamic_filters_json", "condition_json", "stats_filter"],
  ...["quick_list_filter", "custom_options", "chart_options"],
];

/** By `DocType.table`, or by the table alone: the sets of keys that tell its rows apart, best first. */
export const ROW_KEYS: ReadonlyMap<string, readonly (readonly string[])[]> = new Map([
  ["roles", [["role"]]],
  ["Report.columns", [["fieldname"]]],
  ["Report.filters", [["fieldname"]]],
  ["Workspace.links", [["link_to"], ["label"]]],
  ["Workspace.shortcuts", [["label"], ["link_to"]]],
  ["Workspace.charts", [["chart_name"], ["label"]]],
  ["Workspace.number_cards", [["number_card_name"], ["label"]]],
  ["Workspace.custom_blocks", [["custom_block_name"], ["label"]]],
  ["Workspace.quick_lists", [["label"], ["document_type"]]],
  ["Workspace Sidebar.items", [["link_type", "link_to"], ["link_to"], ["label"]]],
  ["Dashboard.charts", [["chart"]]],
  ["Dashboard.cards", [["card"]]],
  ["Dashboard Chart.y_axis", [["y_field"]]],
  ["Notification.recipients", [["receiver_by_document_field"], ["receiver_by_role"]]],
  ["Web Form.web_form_fields", [["fieldname"], ["label"]]],
  ["Web Form.list_columns", [["fieldname"]]],
  ["Form Tour.steps", [["fieldname"], ["title"]]],
  ["Workflow.states", [["state"]]],
  [
    "Workflow.transitions",
    [
      ["state", "action", "next_state", "allowed"],
      ["state", "action", "allowed"],
      ["state", "action", "next_state"],
      ["state", "action"],
    ],
  ],
]);

/** A key, or `table.key`, without which a record or a row that is like `onlyIf` fails. */
type Need = readonly [path: string, onlyIf?: Condition];

const COUNTED: Condition = { chart_type: ["Count", "Sum", "Average", "Group By"] };

cite("desk/doctype/number_card/number_card.py", "Aggregate Field is required");
cite("desk/doctype/dashboard_chart/dashboard_chart.py", "def check_required_field");
cite("email/doctype/notification/notification.py", "Please specify which date field must be checked");
cite("core/doctype/report/report.py", "Must specify a Query to run");
export const NEEDED_KEYS: ReadonlyMap<string, readonly Need[]> = new Map<string, readonly Need[]>([
  [
    "Report",
    [
      ["ref_doctype"],
      ["query", { report_type: ["Query Report"] }],
      ["report_script", { report_type: ["Script Report"], is_standard: ["No"] }],
      ["reference_report", { report_type: ["Custom Report"] }],
    ],
  ],
  [
    "Print Format",
    [
      ["doc_type", { print_format_for: ["DocType", ""] }],
      ["report", { print_format_for: ["Report"] }],
      ["raw_commands", { raw_printing: ["1"] }],
    ],
  ],
  [
    "Notification",
    [
      ["document_type"],
      ["event"],
      ["message"],
      ["subject", { channel: ["Email", "Slack", "System Notification"] }],
      ["slack_webhook_url", { channel: ["Slack"] }],
      ["recipients", { channel: ["Email", "System Notification", "SMS"], send_to_all_assignees: [""] }],
      ["date_changed", { event: ["Days Before", "Days After"] }],
      ["datetime_changed", { event: ["Minutes Before", "Minutes After"] }],
      ["value_changed", { event: ["Value Change"] }],
      ["method", { event: ["Method"] }],
    ],
  ],
  ["Web Form", [["doc_type"], ["web_form_fields"]]],
  [
    "Workspace",
    [
      ["links.link_to", { type: ["Link"] }],
      ["shortcuts.link_to", { type: ["DocType", "Report", "Page", "Dashboard"] }],
      ["shortcuts.url", { type: ["URL"] }],
    ],
  ],
  ["Workflow", [["document_type"], ["states"], ["states.allow_edit"], ["transitions.allowed"]]],
  [
    "Number Card",
    [
      ["document_type", { type: ["Document Type"] }],
      ["aggregate_function_based_on", { type: ["Document Type"], function: ["Sum", "Average", "Minimum", "Maximum"] }],
      ["report_name", { type: ["Report"] }],
      ["report_field", { type: ["Report"] }],
      ["method", { type: ["Custom"] }],
    ],
  ],
  [
    "Dashboard Chart",
    [
      ["document_type", COUNTED],
      ["based_on", { chart_type: ["Count", "Sum", "Average"] }],
      ["value_based_on", { chart_type: ["Sum", "Average"] }],
      ["group_by_based_on", { chart_type: ["Group By"] }],
      ["aggregate_function_based_on", { chart_type: ["Group By"], group_by_type: ["Sum", "Average"] }],
      ["report_name", { chart_type: ["Report"] }],
      ["x_field", { chart_type: ["Report"], use_report_chart: [""] }],
      ["y_axis", { chart_type: ["Report"], use_report_chart: [""] }],
      ["source", { chart_type: ["Custom"] }],
    ],
  ],
  ["Client Script", [["dt"], ["script"]]],
  [
    "Server Script",
    [
      ["reference_doctype", { script_type: ["DocType Event", "Permission Query"] }],
      ["doctype_event", { script_type: ["DocType Event"] }],
      ["api_method", { script_type: ["API"] }],
      ["event_frequency", { script_type: ["Scheduler Event"] }],
      ["cron_format", { script_type: ["Scheduler Event"], event_frequency: ["Cron"] }],
    ],
  ],
  [
    "Email Template",
    [
      ["response", { use_html: [""] }],
      ["response_html", { use_html: ["1"] }],
    ],
  ],
]);
