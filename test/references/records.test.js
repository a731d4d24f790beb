import { expect, test } from "vitest";
import { expectReferences, referencesIn } from "./records-reading.js";

const PACKAGE = "apps/courier/courier";
const FIXTURE = `${PACKAGE}/fixtures/records.json`;
const standard = (kind, extension = "json") => `${PACKAGE}/courier/${kind}/slip/slip.${extension}`;

/** `~van` is a field of Van Route, and `~address:Stop` one of its rows. */
const marked = (text) => text.replace(/~(\w+)(:Stop)?/g, (_, name, row) => `«${name}|Van Route${row ? " Stop" : ""}»`);
const json = (value) => JSON.stringify(value);

test.for([
  ["Report", { ref_doctype: "Van Route", report_type: "Query Report", query: "select ~van\r\nfrom `tabVan Route`" }],
  [
    "Report",
    {
      ref_doctype: "Van Route",
      report_type: "Report Builder",
      json: json({
        fields: [
          ["~van", "Van Route"],
          ["~address:Stop", "Van Route Stop"],
          ["_aggregate_column", "Van Route"],
        ],
        filters: [["Van Route", "~distance", ">", 3, false]],
        order_by: "`tabVan Route`.`~route_date` desc",
        sort_by: "Van Route.~driver",
      }),
    },
  ],
  [
    "Print Format",
    {
      doc_type: "Van Route",
      html: '<p class="a">{{ doc.~van }}{% for s in doc.~stops %}{{ s.~address:Stop }}{% endfor %}',
    },
  ],
  [
    "Print Format",
    { doc_type: "Van Route", print_format_type: "JS", html: "{% if (doc.~van) { %}{%= doc.~driver %}{% } %}" },
  ],
  [
    "Print Format",
    {
      doc_type: "Van Route",
      format_data: json([
        { fieldname: "print_heading_template", options: '<h1 id="a">{{ doc.~van }}</h1>' },
        { fieldtype: "Section Break" },
        { fieldname: "~stops", visible_columns: [{ fieldname: "~address:Stop" }] },
      ]),
    },
  ],
  [
    "Print Format",
    {
      doc_type: "Van Route",
      format_data: json({
        sections: [{ columns: [{ fields: [{ fieldname: "~van" }, { fieldname: "spacer_1", custom: 1 }] }] }],
      }),
    },
  ],
  [
    "Notification",
    {
      document_type: "Van Route",
      subject: "{{ doc.~van }}",
      condition: "doc.~distance > 8",
      value_changed: "~status",
      recipients: [{ receiver_by_document_field: "~driver" }, { receiver_by_document_field: "~address:Stop,~stops" }],
    },
  ],
  [
    "Workflow",
    { document_type: "Van Route", states: [{ update_field: "~status" }], transitions: [{ condition: "doc.~van" }] },
  ],
  ["Web Form", { doc_type: "Van Route", web_form_fields: [{ fieldname: "~van", depends_on: "eval:doc.~driver" }] }],
  [
    "Workspace",
    {
      shortcuts: [
        { type: "DocType", link_to: "Van Route", stats_filter: json({ "~van": ["=", "A"], "~address:Stop": "B" }) },
        { type: "Report", link_to: "Van Route", stats_filter: json({ van: "A" }) },
      ],
    },
  ],
  [
    "Number Card",
    {
      document_type: "Van Route",
      aggregate_function_based_on: "~distance",
      filters_json: json([["Van Route", "~van", "=", "A"]]),
    },
  ],
  ["Dashboard Chart", { document_type: "Van Route", chart_type: "Group By", group_by_based_on: "~driver" }],
  ["Kanban Board", { reference_doctype: "Van Route", field_name: "~status", fields: json(["~van"]) }],
  ["List View Settings", { name: "Van Route", fields: json([{ fieldname: "~van", label: "van" }]) }],
  [
    "Form Tour",
    {
      reference_doctype: "Van Route",
      steps: [
        { fieldname: "~stops", child_doctype: "Van Route Stop" },
        { fieldname: "~address:Stop", child_doctype: "Van Route Stop", is_table_field: 1, parent_fieldname: "~stops" },
      ],
    },
  ],
  [
    "Assignment Rule",
    {
      document_type: "Van Route",
      description: "See {{ ~van }}",
      assign_condition: 'int(~distance) > 3 and ~van.startswith("status") and [s for s in ~stops]',
    },
  ],
  [
    "Client Script",
    { dt: "Van Route", script: 'frappe.ui.form.on("Van Route", {\r\n\trefresh(frm) { frm.set_value("~van", 1); } });' },
  ],
  ["Server Script", { reference_doctype: "Van Route", script: 'if doc.~driver:\r\n\tdoc.~van = "A"' }],
])("%s %#", ([doctype, values]) => {
  const text = marked(json([{ doctype, ...values }]));
  const found = referencesIn({ [FIXTURE]: text.replace(/«([^|]*)\|[^»]*»/g, "$1") }).filter(
    ({ kind, doctypes }) =>
      kind === "field" && doctypes.certainty === "exact" && doctypes.names[0].startsWith("Van Route"),
  );
  expect(found.map(({ name, doctypes }) => `«${name}|${doctypes.names}»`)).toEqual(text.match(/«[^»]*»/g));
});

const failing = (files) =>
  referencesIn(files)
    .filter(({ use }) => use && use.failure !== "harmless")
    .map(({ name }) => name);

test("any fixture is read by its own schema", () =>
  expectReferences(
    {
      [FIXTURE]: marked(`[{ "doctype": "«Van Route|DocType»", "~name": "R-1", "~status": "«Done|Van Route.status»",
        "~stops": [{ "~address:Stop": "van" }] }]`),
    },
    ["field", "doctype", "option"],
  ));

test("a key is lost only if it has a value, and the app has the schema itself", () => {
  const records = [
    { doctype: "Van Route", lost: "A", empty: null },
    { doctype: "Role", of_another_version: 1 },
  ];
  expect(failing({ [FIXTURE]: json(records) })).toEqual(["Van Route", "lost", "Role"]);
});

test("what Frappe does not read cannot fail", () => {
  const records = [
    {
      doctype: "Notification",
      document_type: "Van Route",
      event: "Value Change",
      value_changed: "a",
      date_changed: "b",
    },
    { doctype: "Client Script", dt: "Van Route", enabled: 0, script: 'cur_frm.set_value("c", 1)' },
    { doctype: "Dashboard Chart", chart_type: "Report", document_type: "Gone", filters_json: '{"d": 1}' },
    { doctype: "Web Form", web_form_fields: [{ fieldname: "e", fieldtype: "Section Break" }] },
  ];
  expect(failing({ [FIXTURE]: json(records) })).toEqual(["Van Route", "a"]);
});

test("a file beside a print format stands in for its html", () => {
  const record = json({ doctype: "Print Format", doc_type: "Van Route", custom_format: 1, html: "{{ doc.a }}" });
  expect(failing({ [standard("print_format")]: record })).toEqual(["Van Route", "a"]);
  const files = { [standard("print_format")]: record, [standard("print_format", "html")]: "" };
  expect(failing(files)).toEqual(["Van Route"]);
});

test("a template is of the DocType of its record, its folder or its web page", () =>
  expectReferences({
    [standard("print_format")]: json({ doctype: "Print Format", doc_type: "Van Route" }),
    [standard("print_format", "html")]: marked("{{ doc.~van }} van"),
    [standard("notification")]: json({ doctype: "Notification", document_type: "Van Route" }),
    [standard("notification", "md")]: marked("Now {{ doc.~status }}"),
    [`${PACKAGE}/courier/doctype/van_route/sheet.html`]: "{% if (doc.«van|Van Route+») { %}{% } %}",
    [`${PACKAGE}/courier/doctype/van_route/van_route.py`]:
      'website = dict(template="templates/generators/van_route.html")\n',
    [`${PACKAGE}/templates/generators/van_route.html`]: marked("{{ doc.~driver }}"),
  }));

test("in a template that nothing ties to a DocType, doc is of an unknown one", () => {
  expect(referencesIn({ [`${PACKAGE}/templates/tag.html`]: "{{ doc.van }}" })).toMatchObject([
    { name: "van", doctypes: { names: [], certainty: "guess" } },
  ]);
});
