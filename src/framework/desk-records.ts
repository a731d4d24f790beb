import { cite } from "./evidence.js";
import { harmless, raises, silent } from "./field-use.js";
import { DEPENDS_ON, doctype, field, NEVER_APPLIES, type Condition, type RecordKind } from "./record-keys.js";

cite("desk/desktop.py", "def handle_not_exist");
cite("desk/desktop.py", "def is_item_allowed");
const WORKSPACE: RecordKind = {
  keys: {
    "links.link_to": doctype(
      silent("field", "the link is hidden, and Administrator loses every card of the workspace"),
      {
        type: ["Link", ""],
        link_type: ["DocType"],
      },
    ),
    "shortcuts.link_to": doctype(silent("field", "the shortcut is hidden, or leads nowhere"), { type: ["DocType"] }),
    "shortcuts.stats_filter": {
      holds: "filters",
      use: raises("column", "the shortcut's count fails"),
      of: ["link_to"],
      onlyIf: { type: ["DocType"] },
    },
    "quick_lists.document_type": doctype(silent("field", "the list is hidden, or fails to load")),
    "quick_lists.quick_list_filter": {
      holds: "filters",
      use: raises("column", "the list fails to load"),
      of: ["document_type"],
    },
  },
};

cite("desk/doctype/number_card/number_card.py", "def get_result");
const CARD_FAILS = raises("column", "the card's query fails");
const COUNTED: Condition = { type: ["Document Type", ""] };
const NUMBER_CARD: RecordKind = {
  subject: ["document_type", CARD_FAILS, COUNTED],
  keys: {
    aggregate_function_based_on: field(CARD_FAILS, {
      readIf: [{ function: ["Sum", "Average", "Minimum", "Maximum"] }],
    }),
    filters_json: { holds: "filters", use: CARD_FAILS, onlyIf: COUNTED },
    dynamic_filters_json: { holds: "dynamic filters", use: CARD_FAILS, onlyIf: COUNTED },
  },
};

cite("desk/doctype/dashboard_chart/dashboard_chart.py", "def get_chart_config");
cite("desk/doctype/dashboard_chart/dashboard_chart.py", "def get_group_by_chart_config");
const CHART_FAILS = raises("column", "the chart's query fails");
const CHARTED: Condition = { chart_type: ["Count", "Sum", "Average", "Group By", ""] };
const DASHBOARD_CHART: RecordKind = {
  subject: ["document_type", CHART_FAILS, CHARTED],
  keys: {
    based_on: field(CHART_FAILS, { readIf: [{ chart_type: ["Count", "Sum", "Average"] }] }),
    value_based_on: field(CHART_FAILS, { readIf: [{ chart_type: ["Count", "Sum", "Average"] }] }),
    group_by_based_on: field(CHART_FAILS, { readIf: [{ chart_type: ["Group By"] }] }),
    aggregate_function_based_on: field(CHART_FAILS, { readIf: [{ chart_type: ["Group By"] }] }),
    filters_json: { holds: "filters", use: CHART_FAILS, onlyIf: CHARTED },
    dynamic_filters_json: { holds: "dynamic filters", use: CHART_FAILS, onlyIf: CHARTED },
  },
};

cite("public/js/frappe/form/form_tour.js", "build_steps");
const NO_STEP = silent("field", "that step of the tour has nothing to point at");
const FORM_TOUR: RecordKind = {
  subject: ["reference_doctype", NEVER_APPLIES],
  activeIf: { ui_tour: [""] },
  keys: {
    "steps.fieldname": field(NO_STEP, { of: ["child_doctype", { is_table_field: ["1"] }] }),
    "steps.parent_fieldname": field(NO_STEP, { onlyIf: { is_table_field: ["1"] } }),
    "steps.child_doctype": doctype(harmless("field")),
    "steps.next_step_condition": { ...DEPENDS_ON, of: ["child_doctype", { is_table_field: ["1"] }] },
  },
};

cite("desk/doctype/kanban_board/kanban_board.py", "def update_order");
/** The records that arrange the desk, by their DocType. */
export const DESK_RECORDS: readonly (readonly [string, RecordKind])[] = [
  ["Workspace", WORKSPACE],
  ["Number Card", NUMBER_CARD],
  ["Dashboard Chart", DASHBOARD_CHART],
  ["Form Tour", FORM_TOUR],
  [
    "List View Settings",
    { subject: ["name", NEVER_APPLIES], keys: { fields: { holds: "field list", use: harmless("column") } } },
  ],
  [
    "DocType Layout",
    {
      subject: ["document_type", NEVER_APPLIES],
      keys: { "fields.fieldname": field(harmless("field")), client_script: { holds: "javascript" } },
    },
  ],
  [
    "Onboarding Step",
    {
      subject: [
        "reference_document",
        silent("field", "the step leads nowhere"),
        { action: ["Create Entry", "Update Settings", "Show Form Tour"] },
      ],
      keys: {
        field: field(silent("field", "the step cannot be completed"), { readIf: [{ action: ["Update Settings"] }] }),
      },
    },
  ],
  [
    "Kanban Board",
    {
      subject: ["reference_doctype", NEVER_APPLIES],
      keys: {
        field_name: field(raises("column", "the board fails to load")),
        filters: { holds: "filters", use: raises("column", "the board fails to load") },
        fields: { holds: "field list", use: silent("column", "the cards do not show it") },
      },
    },
  ],
];
