import { ALONE, PACKAGE, testRules } from "./rule-cases.js";

const FIXTURE = `${PACKAGE}/fixtures/records.json`;
const WORKSPACE = `${PACKAGE}/courier/workspace/vans/vans.json`;
const REPORT = `${PACKAGE}/courier/report/van_loads/van_loads`;
const FORMAT = `${PACKAGE}/courier/print_format/slip/slip`;

const report = (values) => JSON.stringify({ doctype: "Report", name: "Van Loads", module: "Courier", ...values });
const QUERY_REPORT = { [`${REPORT}.json`]: report({ report_type: "Query Report" }) };
const workspace = (rest) => `{ "doctype": "Workspace", "name": "Vans",\n${rest}\n}`;
const byVan = (filters, mark = "") =>
  report({ report_type: "Query Report", query: "select 1 where %(van)s or %(van)s or '%%(a)s'", filters }) + mark;
const settings = (filters) => `frappe.query_reports["Van Loads"] = { filters: ${filters} };`;
const SLIP = '{ "doctype": "Print Format", "name": "Slip", "module": "Courier", "standard": "Yes" }';

testRules({
  "missing-record": {
    "a slip is a warning, and what a site or another app could have is info": {
      ...QUERY_REPORT,
      [WORKSPACE]: workspace(`"shortcuts": [
        { "type": "Report", "link_to": "Van Load" },  <- warning: Name "Van Loads"
        { "type": "Report", "link_to": "van loads" },
        { "type": "Page", "link_to": "map" },  <- info
        { "type": "Dashboard", "link_to": "Fleet" }  <- info: on a site where nobody has made it
      ], "links": [{ "type": "Card Break", "link_type": "Report", "link_to": "Gone" }]`),
    },
    "fixtures, Frappe's own records and those that code makes count": {
      [FIXTURE]: `[{ "doctype": "Workflow State", "name": "Loaded" },
        { "doctype": "Workflow", "name": "W", "states": [{ "state": "Loaded" }, { "state": "Pending" }, { "state": "Lost" }] }]`,
      [`${PACKAGE}/install.py`]: 'STATES = {"Workflow State": ["Lost"]}\n',
    },
    "an absent app may ship it": { ...ALONE, [WORKSPACE]: workspace('"charts": [{ "chart_name": "Stock" }]') },
  },
  "report-link-not-query": {
    "only a link to a report that is no Report Builder's": {
      ...QUERY_REPORT,
      [FIXTURE]: '[{ "doctype": "Report", "name": "Plain", "report_type": "Report Builder" }]',
      [WORKSPACE]: workspace(`"links": [
        { "type": "Link", "link_type": "Report", "link_to": "Van Loads", "is_query_report": 0 },  <- warning
        { "type": "Link", "link_type": "Report", "link_to": "Van Loads", "is_query_report": 1 },
        { "type": "Link", "link_type": "Report", "link_to": "Plain" }
      ], "shortcuts": [{ "type": "Report", "link_to": "Van Loads" }]`),
    },
  },
  "workspace-block-missing": {
    "a block with no row": {
      [WORKSPACE]: workspace(
        String.raw`"content": "[{\"type\":\"card\",\"data\":{\"card_name\":\"Fleet\"}}]"  <- info`,
      ),
    },
    "a label is saved as HTML, and a row with none goes by its target": {
      [WORKSPACE]: JSON.stringify({
        doctype: "Workspace",
        name: "Vans",
        links: [{ type: "Card Break", label: "In & Out" }],
        shortcuts: [{ type: "DocType", link_to: "Van Route" }],
        content: JSON.stringify([
          { type: "card", data: { card_name: "In &amp; Out" } },
          { type: "card", data: { card_name: "Custom Reports" } },
          { type: "shortcut", data: { shortcut_name: "Van Route" } },
        ]),
      }),
    },
  },
  "incomplete-record": {
    "fixtures and standard records": {
      [FIXTURE]: `[
        { "name": "A" },  <- error: no "doctype"
        { "doctype": "Depot Settings" },  <- error: no "name"
        { "doctype": "Role", "name": null }
      ]`,
      [WORKSPACE]: '{ "name": "Vans" }  <- error',
    },
    "files that migrate does not import, or finds empty": {
      [FIXTURE]: "{}",
      [`${PACKAGE}/courier/data/zones/zones.json`]: '[{ "zone": "A" }]',
    },
  },
  "undeclared-workflow-state": {
    "either end of a transition": {
      [FIXTURE]: `[{ "doctype": "Workflow", "name": "W", "states": [{ "state": "Pending" }], "transitions": [
        { "state": "Pending", "next_state": "Pending" },
        { "state": "pending", "next_state": "Pending" }  <- error: Did you mean Pending?
      ]}]`,
    },
  },
  "unknown-record-module": {
    "another case, and no such module": {
      [WORKSPACE]: workspace('"module": "courier"  <- warning: hidden'),
      [`${REPORT}.json`]: `${report({ module: "Fleet", report_type: "Query Report" })}  <- warning: Module Fleet not found`,
    },
    "a module that is a fixture, and a key that only sorts fixtures": {
      [WORKSPACE]: workspace('"module": "Fleet"'),
      [FIXTURE]:
        '[{ "doctype": "Module Def", "name": "Fleet" }, { "doctype": "Client Script", "name": "S", "module": "Gone" }]',
    },
  },
  "record-not-synced": {
    "a module that is not listed": {
      [`${PACKAGE}/fleet/report/van_loads/van_loads.json`]: `${report({ module: "Fleet" })}  <- warning: Add "Fleet" to modules.txt`,
    },
    "a spare copy": { ...QUERY_REPORT, [`${PACKAGE}/courier/old/van_loads/van_loads.json`]: report({}) },
  },
  "missing-record-file": {
    "a report whose name leads to another folder": {
      [`${REPORT}.json`]: `${report({ name: "Loads", report_type: "Script Report", is_standard: "Yes" })}  <- error: report/loads/loads.py`,
      [`${REPORT}.py`]: "",
    },
    "silent on a record of which another module has a newer copy": {
      [`${PACKAGE}/modules.txt`]: "Courier\nFleet\n",
      [`${FORMAT}.json`]: SLIP.replace("{", '{ "modified": "2023-01-01",'),
      [`${PACKAGE}/fleet/print_format/slip/slip.json`]: SLIP.replace("{", '{ "modified": "2024-01-01", "html": "<p>",'),
    },
    "a print format with no template": { [`${FORMAT}.json`]: `${SLIP}  <- warning: No template found` },
    "files that are there, or not needed": {
      [`${FORMAT}.json`]: SLIP,
      [`${FORMAT}.html`]: "<p></p>",
      [`${REPORT}.json`]: report({ report_type: "Script Report", is_standard: "No" }),
    },
  },
  "report-filter-not-sent": {
    "an optional filter": { [`${REPORT}.json`]: byVan([{ fieldname: "van" }], "  <- warning: while it is empty") },
    "one with a default": { [`${REPORT}.json`]: byVan([{ fieldname: "van", default: "A" }], "  <- info") },
    "no such filter": { [`${REPORT}.json`]: byVan([{ fieldname: "vans" }], "  <- warning: Did you mean vans?") },
    "the script's filters replace the record's": {
      [`${REPORT}.json`]: byVan([{ fieldname: "van", mandatory: 1 }], "  <- warning"),
      [`${REPORT}.js`]: settings('[{ fieldname: "van", reqd: 0 }]'),
    },
    "required in the script": {
      [`${REPORT}.json`]: byVan([]),
      [`${REPORT}.js`]: settings('[{ "fieldname": "van", "reqd": 1 }]'),
    },
    "filters that are worked out": { [`${REPORT}.json`]: byVan([]), [`${REPORT}.js`]: settings("courier.filters()") },
    "settings from elsewhere": {
      [`${REPORT}.json`]: byVan([]),
      [`${REPORT}.js`]: 'frappe.query_reports["Van Loads"] = courier.report;',
    },
  },
  "stored-script-syntax": {
    "only scripts that are enabled": {
      [FIXTURE]: String.raw`[
        { "doctype": "Client Script", "name": "A", "enabled": 1, "script": "let a;\r\nif (a {}" },  <- error: On line 2
        { "doctype": "Client Script", "name": "B", "enabled": 0, "script": "if (a {}" },
        { "doctype": "Client Script", "name": "C", "enabled": 1, "script": "if (!window.a) return;" },
        { "doctype": "Server Script", "name": "D", "script": "if doc:\r\npass" },  <- error
        { "doctype": "Server Script", "name": "E", "script": "a = 1 + \\\r\n\t2" }
      ]`,
    },
  },
  "set-lost-in-loop": {
    "in a record's string, where Frappe renders it": {
      [FIXTURE]: `[
        { "doctype": "Email Template", "name": "A", "response": "{% set n = 0 %}{% for r in rs %}{% set n = r %}{% endfor %}{{ n }}" },  <- warning
        { "doctype": "Email Template", "name": "B", "response": "{% for r in rs %}{% set n = r %}{{ n }}{% endfor %}" },
        { "doctype": "Print Format", "name": "C", "html": "{% set n = 0 %}{% for r in rs %}{% set n = r %}{% endfor %}{{ n }}" }
      ]`,
    },
  },
  "missing-included-template": {
    "a path is from a package, or starts with an app": {
      [`${PACKAGE}/templates/head.html`]: "<p></p>",
      [FIXTURE]: `[
        { "doctype": "Email Template", "name": "A", "response": "{% include 'templates/head.html' %}{% include 'courier/templates/head.html' %}" },
        { "doctype": "Email Template", "name": "B", "response": "{% include 'courier/gone.html' ignore missing %}" },
        { "doctype": "Email Template", "name": "C", "response": "{% extends 'courier/head.html' %}" }  <- warning: courier/templates/head.html
      ]`,
    },
  },
});
