import { DESK_RECORDS } from "./desk-records.js";
import { cite } from "./evidence.js";
import { harmless, raises, silent } from "./field-use.js";
import {
  DEPENDS_ON,
  doctype,
  field,
  NEVER_APPLIES,
  type Condition,
  type RecordKey,
  type RecordKind,
} from "./record-keys.js";

const NONE_IN_CONDITION = silent("value", "the condition reads None for it");
const LINK_OPTIONS = doctype(silent("field", "its links lead nowhere"), { fieldtype: ["Link"] });

cite("core/doctype/report/report.py", "def execute_query_report");
cite("desk/reportview.py", "def validate_fields");
const REPORT: RecordKind = {
  subject: ["ref_doctype", raises("field", "the report does not open")],
  activeIf: { disabled: [""] },
  keys: {
    query: { holds: "sql", readIf: [{ report_type: ["Query Report"] }] },
    report_script: { holds: "python", readIf: [{ report_type: ["Script Report"], is_standard: ["No", ""] }] },
    javascript: { holds: "javascript", readIf: [{ is_standard: ["No", ""] }] },
    json: {
      holds: "report layout",
      use: raises("column", "the report's query is refused"),
      onlyIf: { report_type: ["Report Builder"] },
    },
    "columns.options": LINK_OPTIONS,
    "filters.options": LINK_OPTIONS,
  },
};

cite("www/printview.py", "def get_rendered_template");
cite("www/printview.py", "def make_layout");
/** The print formats that are drawn from a template of their own. */
export const PRINTED_BY_TEMPLATE: readonly Condition[] = [
  { custom_format: ["1"] },
  { standard: ["Yes"], format_data: [""] },
];
export const PRINTED_IN_BROWSER: Condition = { print_format_type: ["JS", "Js", "Client"] };
const PRINT_FORMAT: RecordKind = {
  subject: ["doc_type", NEVER_APPLIES, { print_format_for: ["DocType", ""] }],
  activeIf: { disabled: [""] },
  keys: {
    html: { holds: "print template", readIf: PRINTED_BY_TEMPLATE.map((each) => ({ ...each, raw_printing: [""] })) },
    raw_commands: { holds: "jinja", readIf: [{ raw_printing: ["1"] }] },
    format_data: {
      holds: "print layout",
      use: silent("value", "the print has no value for it"),
      readIf: [{ custom_format: [""] }],
    },
  },
};

cite("email/doctype/notification/notification.py", "def evaluate_alert");
cite("email/doctype/notification/notification.py", "def get_list_of_recipients");
const NOTIFICATION: RecordKind = {
  subject: ["document_type", NEVER_APPLIES],
  keys: {
    subject: { holds: "jinja" },
    message: { holds: "jinja" },
    condition: { holds: "python" },
    value_changed: field(silent("column", "Frappe disables the notification when it first tests it"), {
      readIf: [{ event: ["Value Change"] }],
    }),
    date_changed: field(raises("column", "the daily job that sends it fails"), {
      readIf: [{ event: ["Days Before", "Days After"] }],
    }),
    set_property_after_alert: field(silent("field", "nothing is set after the alert"), { valueIn: "property_value" }),
    from_attach_field: field(silent("value", "no file is attached"), { readIf: [{ attach_files: ["From Field"] }] }),
    "recipients.receiver_by_document_field": { holds: "recipient", use: silent("value", "it gives no recipient") },
    "recipients.condition": { holds: "python" },
    "recipients.cc": { holds: "jinja" },
    "recipients.bcc": { holds: "jinja" },
  },
};

cite("model/workflow.py", "def is_transition_condition_satisfied");
cite("workflow/doctype/workflow/workflow.py", "def create_custom_field_for_workflow_state");
const WORKFLOW: RecordKind = {
  subject: ["document_type", NEVER_APPLIES],
  keys: {
    workflow_state_field: field(harmless("field", "the workflow makes it")),
    "states.update_field": field(silent("column", "the state's value is never stored"), { valueIn: "update_value" }),
    "transitions.condition": { holds: "python", use: NONE_IN_CONDITION },
  },
};

cite("website/doctype/web_form/web_form.py", "def accept");
const WEB_FORM: RecordKind = {
  subject: ["doc_type", raises("field", "the web form does not open")],
  keys: {
    client_script: { holds: "javascript" },
    condition_json: { holds: "filters", use: raises("column", "the web form's list fails") },
    "web_form_fields.fieldname": field(silent("field", "what a visitor enters there is dropped")),
    "web_form_fields.options": doctype(raises("field", "the web form does not open"), { fieldtype: ["Link", "Table"] }),
    "web_form_fields.depends_on": DEPENDS_ON,
    "web_form_fields.mandatory_depends_on": DEPENDS_ON,
    "web_form_fields.read_only_depends_on": DEPENDS_ON,
    "list_columns.fieldname": field(silent("column", "that column of the list is empty")),
  },
};

cite("automation/doctype/assignment_rule/assignment_rule.py", "def safe_eval");
const ASSIGNMENT_CONDITION: RecordKey = {
  holds: "python on fields",
  use: silent("value", 'the condition fails with "Auto assignment failed", and counts as false'),
};
const ASSIGNMENT_RULE: RecordKind = {
  subject: ["document_type", NEVER_APPLIES],
  activeIf: { disabled: [""] },
  keys: {
    assign_condition: ASSIGNMENT_CONDITION,
    unassign_condition: ASSIGNMENT_CONDITION,
    close_condition: ASSIGNMENT_CONDITION,
    description: { holds: "jinja on fields", use: silent("value", "the assignment's text has no value for it") },
    due_date_based_on: field(silent("value", "the assignment gets no due date from it")),
    field: field(silent("value", "nobody is assigned"), { readIf: [{ rule: ["Based on Field"] }] }),
  },
};

cite("core/doctype/server_script/server_script.py", "def execute_doc");
cite("integrations/doctype/webhook/webhook.py", "def get_webhook_data");
cite("core/doctype/document_naming_rule/document_naming_rule.py", "def apply");
/** By the record's DocType. Schemas and their customisations are in `schema-keys.ts`. */
export const RECORD_KINDS: ReadonlyMap<string, RecordKind> = new Map<string, RecordKind>([
  ...DESK_RECORDS,
  ["Report", REPORT],
  ["Print Format", PRINT_FORMAT],
  ["Notification", NOTIFICATION],
  ["Workflow", WORKFLOW],
  ["Web Form", WEB_FORM],
  ["Assignment Rule", ASSIGNMENT_RULE],
  ["Custom DocPerm", { subject: ["parent", harmless("field")], keys: {} }],
  [
    "Email Template",
    { keys: { subject: { holds: "jinja" }, response: { holds: "jinja" }, response_html: { holds: "jinja" } } },
  ],
  ["Letter Head", { keys: { content: { holds: "jinja" }, footer: { holds: "jinja" } } }],
  [
    "Client Script",
    { subject: ["dt", NEVER_APPLIES], activeIf: { enabled: ["1"] }, keys: { script: { holds: "javascript" } } },
  ],
  [
    "Server Script",
    {
      subject: ["reference_doctype", NEVER_APPLIES],
      activeIf: { disabled: [""] },
      keys: { script: { holds: "python" } },
    },
  ],
  [
    "Print Format Field Template",
    { subject: ["document_type", NEVER_APPLIES], keys: { field: field(NEVER_APPLIES), template: { holds: "jinja" } } },
  ],
  [
    "Webhook",
    {
      subject: ["webhook_doctype", NEVER_APPLIES],
      keys: {
        condition: { holds: "python" },
        webhook_json: { holds: "jinja" },
        "webhook_data.fieldname": field(silent("value", "null is sent for it")),
      },
    },
  ],
  [
    "Document Naming Rule",
    {
      subject: ["document_type", NEVER_APPLIES],
      activeIf: { disabled: [""] },
      keys: { prefix: { holds: "series" }, "conditions.field": field(NONE_IN_CONDITION) },
    },
  ],
]);
