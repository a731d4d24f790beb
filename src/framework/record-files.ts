import { cite } from "./evidence.js";
import { scrub } from "./layout.js";
import type { Condition } from "./record-keys.js";

// Where Frappe looks for the records that an app ships, and how they name each other.

cite("model/sync.py", "IMPORTABLE_DOCTYPES");
cite("utils/dashboard.py", "def make_records_in_module");
/** Migrate imports `<module>/<kind>/<name>/<name>.json` for these kinds. */
export const STANDARD_RECORDS: readonly string[] = [
  "DocType",
  "Page",
  "Report",
  "Dashboard Chart Source",
  "Print Format",
  "Web Page",
  "Website Theme",
  "Web Form",
  "Web Template",
  "Notification",
  "Print Style",
  "Workspace",
  "Onboarding Step",
  "Module Onboarding",
  "Form Tour",
  "Client Script",
  "Server Script",
  "Custom Field",
  "Property Setter",
  "Dashboard",
  "Dashboard Chart",
  "Number Card",
];

/** The folder of a module, given by its own folder's name, that holds the records of a kind. */
export function folderFor(type: string, module: string): string {
  return type === "Dashboard" ? `${module}_dashboard` : scrub(type);
}

cite("utils/install.py", '"Workflow State"');
/** The records that every site is installed with. */
export const BUILT_IN_RECORDS: Readonly<Record<string, readonly string[]>> = {
  "Workflow State": ["Pending", "Approved", "Rejected"],
  "Workflow Action Master": ["Approve", "Reject", "Review"],
  Role: ["Administrator", "All", "Desk User", "Guest", "System Manager", "Report Manager", "Translator"],
  User: ["Administrator", "Guest"],
  "Print Format": ["Standard"],
};

/** A key by which one record names another. */
export interface RecordLink {
  /** A key, or `table.key` for the rows of a table. */
  readonly path: string;
  readonly to: string;
  /** Of the record or row that has the key. */
  readonly onlyIf?: Condition;
  /** What follows where the other is missing. */
  readonly effect: string;
}

const NO_LINK = "the link is hidden, or leads nowhere";
const NO_ROWS = "it shows nothing";
const OPENED = ["Report", "Page", "Dashboard"];

cite("desk/desktop.py", "def is_item_allowed");
cite("desk/doctype/dashboard/dashboard.py", "def get_permitted_charts");
cite("model/document.py", "def _validate_links");
/** By the kind of record. Migrate does not validate a link, so none of these stops it. */
export const RECORD_LINKS: ReadonlyMap<string, readonly RecordLink[]> = new Map([
  [
    "Workspace",
    [
      ...OPENED.map((to) => ({
        path: "links.link_to",
        to,
        onlyIf: { type: ["Link", ""], link_type: [to] },
        effect: NO_LINK,
      })),
      ...OPENED.map((to) => ({ path: "shortcuts.link_to", to, onlyIf: { type: [to] }, effect: NO_LINK })),
      { path: "charts.chart_name", to: "Dashboard Chart", effect: "the workspace cannot draw it" },
      { path: "number_cards.number_card_name", to: "Number Card", effect: "the workspace cannot draw it" },
    ],
  ],
  [
    "Dashboard",
    [
      { path: "charts.chart", to: "Dashboard Chart", effect: "the dashboard cannot draw it" },
      { path: "cards.card", to: "Number Card", effect: "the dashboard cannot draw it" },
    ],
  ],
  [
    "Dashboard Chart",
    [
      { path: "report_name", to: "Report", onlyIf: { chart_type: ["Report"] }, effect: NO_ROWS },
      { path: "source", to: "Dashboard Chart Source", onlyIf: { chart_type: ["Custom"] }, effect: NO_ROWS },
    ],
  ],
  ["Number Card", [{ path: "report_name", to: "Report", onlyIf: { type: ["Report"] }, effect: NO_ROWS }]],
  [
    "Report",
    [
      {
        path: "reference_report",
        to: "Report",
        onlyIf: { report_type: ["Custom Report"] },
        effect: "this report does not run",
      },
    ],
  ],
  [
    "Notification",
    [{ path: "print_format", to: "Print Format", onlyIf: { attach_print: ["1"] }, effect: "it cannot be attached" }],
  ],
  [
    "Web Form",
    [
      {
        path: "print_format",
        to: "Print Format",
        onlyIf: { allow_print: ["1"] },
        effect: "the form cannot print with it",
      },
    ],
  ],
  [
    "Onboarding Step",
    [{ path: "reference_report", to: "Report", onlyIf: { action: ["View Report"] }, effect: "the step leads nowhere" }],
  ],
  ["Workflow", [{ path: "states.state", to: "Workflow State", effect: "no document can be saved in that state" }]],
]);

/** A kind of block in a workspace's `content`, and the table in which it looks for a row with its label. */
export interface WorkspaceBlock {
  readonly table: string;
  readonly onlyIf?: Condition;
  /** The key that stands in for a missing label. */
  readonly fallback?: string;
  /** The labels of rows that Frappe adds itself. */
  readonly builtIn?: readonly string[];
}

cite("public/js/frappe/views/workspace/blocks/block.js", "page_data");
cite("desk/desktop.py", "def get_custom_reports_and_doctypes");
/** By the block's `type`. Its `data` has the label under `<type>_name`. */
export const WORKSPACE_BLOCKS: ReadonlyMap<string, WorkspaceBlock> = new Map([
  [
    "card",
    { table: "links", onlyIf: { type: ["Card Break"] }, builtIn: ["Link", "Custom Documents", "Custom Reports"] },
  ],
  ["shortcut", { table: "shortcuts", fallback: "link_to" }],
  ["chart", { table: "charts", fallback: "chart_name" }],
  ["number_card", { table: "number_cards", fallback: "number_card_name" }],
  ["quick_list", { table: "quick_lists", fallback: "document_type" }],
  ["custom_block", { table: "custom_blocks", fallback: "custom_block_name" }],
]);

/** Code that Frappe imports from `<module>/<kind>/<name>/<name>.py` for a record that is like `onlyIf`. */
export interface RecordModule {
  readonly onlyIf: Condition;
  readonly effect: string;
}

cite("core/doctype/report/report.py", "def execute_module");
cite("website/doctype/web_form/web_form.py", "def get_web_form_module");
cite("email/doctype/notification/notification.py", "def load_standard_properties");
export const RECORD_MODULES: ReadonlyMap<string, RecordModule> = new Map<string, RecordModule>([
  [
    "Report",
    {
      onlyIf: { report_type: ["Script Report"], is_standard: ["Yes"], disabled: [""] },
      effect: "running the report fails",
    },
  ],
  ["Web Form", { onlyIf: { is_standard: ["1"], published: ["1"] }, effect: "the web form does not open" }],
  ["Notification", { onlyIf: { is_standard: ["1"], enabled: ["1"] }, effect: "sending the notification fails" }],
]);
