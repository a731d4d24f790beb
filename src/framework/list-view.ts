import { cite } from "./evidence.js";
import { OPTIONAL_COLUMNS, STANDARD_COLUMNS } from "./fieldtypes.js";
import { LATE_V15, type Span } from "./version.js";

interface ListKey extends Span {
  readonly key: string;
  readonly shape: string;
  readonly note: string;
  /** The file that reads it, under public/js/frappe/, where that is not the list view itself. */
  readonly readIn?: string;
}

/** Every key that Frappe reads from `frappe.listview_settings[doctype]`. */
export const LIST_KEYS: readonly ListKey[] = [
  {
    key: "add_fields",
    shape: "[fieldname]",
    note: "Fetches fields for the callbacks and adds no column. Unknown, virtual and table-qualified names are dropped",
  },
  {
    key: "filters",
    shape: "[[field, operator, value]]",
    note: "Reaches only users who have never opened the list. An object here stops the list from drawing",
  },
  { key: "onload", shape: "(listview)", note: "Once, before any rows arrive. Report view calls it too" },
  { key: "before_render", shape: "()", note: "After each fetch, before the rows are drawn. It gets no argument" },
  {
    key: "refresh",
    shape: "(listview)",
    note: "After each fetch, once the rows are drawn",
    readIn: "list/base_list.js",
  },
  {
    key: "get_indicator",
    shape: "(doc) => [label, colour, filter]",
    note: "A workflow, Draft, Cancelled and the DocType's states come first. A falsy result gives the default",
    readIn: "model/indicator.js",
  },
  {
    key: "has_indicator_for_draft",
    shape: "boolean",
    note: "Lets get_indicator see the drafts of a submittable DocType",
    readIn: "model/indicator.js",
  },
  {
    key: "has_indicator_for_cancelled",
    shape: "boolean",
    note: "Lets get_indicator see cancelled documents",
    readIn: "model/indicator.js",
  },
  {
    key: "formatters",
    shape: "{field: (value, df, doc) => html}",
    note: "Nothing is escaped, and 0 arrives as an empty string. The title column shows the result as text",
  },
  {
    key: "button",
    shape: "{show, get_label, get_description, action}, each (doc)",
    note: "One button in each row. It needs all four members",
  },
  {
    key: "dropdown_button",
    shape: "{get_label, buttons: [{get_label, action, show?, get_description?}]}",
    note: "A menu in each row. Both labels are strings, and the other members take (doc)",
    since: 16,
  },
  { key: "primary_action", shape: "()", note: "Runs in place of the Add button's action. The label stays" },
  { key: "get_form_link", shape: "(doc) => path", note: "Where a row leads" },
  {
    key: "hide_name_column",
    shape: "boolean",
    note: "Removes the ID column, which only a list with a title field has",
  },
  { key: "hide_name_filter", shape: "boolean", note: "Removes the ID filter box", readIn: "list/base_list.js" },
  {
    key: "custom_filter_configs",
    shape: "[field definition], or a function that gives them",
    note: "More filter boxes above the list",
    readIn: "list/base_list.js",
    since: 16,
  },
  { key: "empty_state_image", shape: "URL", note: "Shown when there are no rows", until: 15 },
  {
    key: "reports",
    shape: "[{name, title?, route?}]",
    note: "More entries in the view switcher",
    readIn: "list/list_view_select.js",
  },
  { key: "get_coords_method", shape: "dotted path", note: "Turns on Map view", readIn: "list/list_view_select.js" },
  {
    key: "gantt_custom_popup_html",
    shape: "(task, doc) => html",
    note: "The popup in Gantt view",
    readIn: "views/gantt/gantt_view.js",
  },
];
for (const { key, readIn = "list/list_view.js", since, until } of LIST_KEYS)
  cite(`public/js/frappe/${readIn}`, `settings.${key}`, { since, until });

cite("public/js/frappe/list/base_list.js", "this.meta.sort_field");
const SORT_BY_SCHEMA = "Set sort_field and sort_order on the DocType instead.";
/** Keys that look like settings and that no version reads, with what to do about each. */
export const IGNORED_LIST_KEYS: ReadonlyMap<string, string> = new Map([
  ["order_by", SORT_BY_SCHEMA],
  ["sort_by", SORT_BY_SCHEMA],
  ["sort_field", SORT_BY_SCHEMA],
  ["sort_order", SORT_BY_SCHEMA],
  ["colwidths", "Remove it."],
  ["right_column", "Remove it, and set in_list_view on that field."],
  ["column_render", "Use formatters instead."],
]);

cite("public/js/frappe/list/list_view.js", "this.settings.button.get_description");
export const BUTTON_MEMBERS: readonly string[] = ["show", "get_label", "get_description", "action"];

cite("public/scss/common/indicator.scss", "$indicator-colors");
/** The colours that have a style. Any other gives a pill with no colour. */
export const INDICATOR_COLOURS: readonly string[] = [
  "green",
  "cyan",
  "blue",
  "orange",
  "yellow",
  "gray",
  "grey",
  "red",
  "pink",
  "darkgrey",
  "purple",
  "light-blue",
];

cite("public/js/frappe/model/indicator.js", "doc.docstatus == 0 && !settings.has_indicator_for_draft");
/** On a submittable DocType, `get_indicator` sees a document in one of these states only when its flag is set. */
export const INDICATOR_FLAGS = [
  { docstatus: 0, flag: "has_indicator_for_draft", state: "Draft" },
  { docstatus: 2, flag: "has_indicator_for_cancelled", state: "Cancelled" },
] as const;

cite("public/js/frappe/ui/filters/filter.js", "this.conditions = [");
cite("public/js/frappe/ui/filters/filter.js", "descendants of (inclusive)", { since: 15 });
/** Spelt as the desk's filter box spells them. */
export const FILTER_OPERATORS: readonly (Span & { readonly operator: string })[] = [
  ...["=", "!=", "<", ">", "<=", ">=", "like", "not like", "in", "not in", "is", "Between", "Timespan"],
  ...["descendants of", "not descendants of", "ancestors of", "not ancestors of"],
]
  .map((operator): Span & { operator: string } => ({ operator }))
  .concat({ operator: "descendants of (inclusive)", since: 15 });

/** Whether a string is the middle of a filter such as `["status", "=", "Open"]`. */
export function isFilterOperator(text: string | undefined): boolean {
  return FILTER_OPERATORS.some(({ operator }) => operator.toLowerCase() === text?.toLowerCase());
}

cite("utils/data.py", "def get_timespan_date_range");
cite("utils/data.py", "last 7 days", LATE_V15);
const PERIODS = ["week", "month", "quarter", "year"];
/** The values of a Timespan filter. */
export const TIMESPANS: readonly (Span & { readonly timespan: string })[] = [
  ...["yesterday", "today", "tomorrow", "last 6 months", "next 6 months"].map((timespan) => ({ timespan })),
  ...["last", "this", "next"].flatMap((when) => PERIODS.map((period) => ({ timespan: `${when} ${period}` }))),
  ...[7, 14, 30, 90].map((days) => ({ timespan: `last ${days} days`, ...LATE_V15 })),
  ...[7, 14, 30].map((days) => ({ timespan: `next ${days} days`, ...LATE_V15 })),
];

cite("public/js/frappe/list/list_view.js", 'f[2] === "Today"');
/** The values that a click on an indicator replaces, and the JavaScript for each. `filters` gets no such help. */
export const FILTER_PLACEHOLDERS: ReadonlyMap<string, string> = new Map([
  ["Today", "frappe.datetime.get_today()"],
  ["User", "frappe.session.user"],
]);

cite("public/js/frappe/list/list_view.js", '.attr("data-filter").split("|")');
/** The conditions of an indicator's filter string. Nothing is trimmed, and further commas stay in the value. */
export function parseClickFilter(filter: string): { field: string; operator?: string; value?: string }[] {
  return filter.split("|").map((condition) => {
    const [field = "", operator, ...value] = condition.split(",");
    return { field, operator, value: value.length > 0 ? value.join(",") : undefined };
  });
}

cite("public/js/frappe/model/model.js", "std_fields_list");
/** The columns that every row of every list has. */
export const LIST_COLUMNS: readonly string[] = [
  ...STANDARD_COLUMNS,
  ...OPTIONAL_COLUMNS.filter((column) => column !== "_seen"),
];

cite("public/js/frappe/list/list_view.js", "async set_fields()");
cite("public/js/frappe/list/base_list.js", "get_fields_in_list_view()");
/**
 * Fields that a list fetches wherever they exist. So it does those with `in_list_view`, the title and image
 * fields, and a Currency field together with the field that gives its currency.
 */
export const FETCHED_BY_NAME: readonly string[] = ["status", "enabled", "disabled", "color"];

cite("public/js/frappe/utils/utils.js", "icon_name");
cite("hooks.py", "app_include_icons", { since: 15 });
/** The icons that every version has, under Frappe's `public`. Later ones add more through `app_include_icons`. */
export const FIRST_ICON_FILE = "icons/timeless/icons.svg";
