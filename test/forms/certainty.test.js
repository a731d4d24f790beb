import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe } from "vitest";
import { hooks, onVersion, PACKAGE, testRules } from "../checks/rule-cases.js";
import { doctypeFile, FIXTURE } from "../support/bench.js";

const FORM = doctypeFile("courier", "van_route", ".js");
const LIST = doctypeFile("courier", "van_route", "_list.js");
const SCHEMA = doctypeFile("courier", "van_route", ".json");
const EXTENSION = `${PACKAGE}/public/js/order_list.js`;
const EXTENDING = hooks('doctype_list_js = {"Depot Order": "public/js/order_list.js"}');
const OPEN = {
  [`${PACKAGE}/install.py`]:
    'from frappe.custom.doctype.custom_field.custom_field import create_custom_field\ndef run(df):\n\tcreate_custom_field("Van Route", df)',
};

function schema(edit) {
  const json = JSON.parse(readFileSync(join(FIXTURE, SCHEMA), "utf8"));
  edit(json, (name) => json.fields.find(({ fieldname }) => fieldname === name));
  return { [SCHEMA]: JSON.stringify(json) };
}

const list = (members, doctype = "Van Route") => `frappe.listview_settings["${doctype}"] = {\n${members}\n};`;
const extension = (members) => ({
  ...EXTENDING,
  [EXTENSION]: `Object.assign(frappe.listview_settings["Depot Order"], {\n${members}\n});`,
});
const MULTISELECT = schema((_, field) => (field("stops").fieldtype = "Table MultiSelect"));
const states = (...titles) => titles.map((title) => ({ title, color: "Red" }));

testRules({
  "row-event-on-parent": {
    "a Table MultiSelect has no row events": {
      ...MULTISELECT,
      [FORM]: 'frappe.ui.form.on("Van Route", { stops_add(frm) { a(); } }); <- error: a handler named stops',
    },
    "in v16 it has some": {
      ...MULTISELECT,
      ...onVersion(16),
      [FORM]: `
        frappe.ui.form.on("Van Route", { stops_add(frm) { a(); } }); <- error: Move it
        frappe.ui.form.on("Van Route", { stops_move(frm) { a(); } }); <- error: Table MultiSelect`,
    },
  },
  "unknown-table-event": {
    "nor has its child": {
      ...MULTISELECT,
      [FORM]: 'frappe.ui.form.on("Van Route Stop", { stops_add(frm) { a(); } }); <- warning: Table MultiSelect',
    },
    "an open parent may have the table": {
      ...OPEN,
      [FORM]: 'frappe.ui.form.on("Van Route Stop", { returns_add(frm) { a(); } });',
    },
  },
  "unknown-form-doctype": {
    "not under a condition": {
      [FORM]: `
        frappe.ui.form.on("Van Ticket", { refresh(frm) { a(); } }); <- info
        if (frappe.model.can_read("Van Ticket")) frappe.ui.form.on("Van Ticket", { refresh(frm) { a(); } });`,
    },
  },
  "button-added-too-early": {
    "refresh adds it too": {
      [FORM]: `
        frappe.ui.form.on("Van Route", {
          onload(frm) { frm.add_custom_button(__("Map"), a); }, <- info
          refresh(frm) { frm.add_custom_button(__('Map'), a); },
        });`,
    },
  },
  "list-dropped-field": {
    "a site may have made it on another app's DocType": extension(
      'add_fields: ["zone", <- info\n"priorty"], <- warning: priority',
    ),
    "an open DocType": { ...OPEN, [LIST]: list('add_fields: ["zone"],') },
    "a site's field": {
      "apps/courier/pyproject.toml": '[tool.frappewright]\nsite-fields = { "Van Route" = ["zone"] }\n',
      [LIST]: list('add_fields: ["zone"],'),
    },
    "lists that are set up in a loop": {
      [LIST]: `
        for (const name of ["Van Route", "Depot Order"])
          frappe.listview_settings[name] = { add_fields: ["van", "priorty"] }; <- warning: Van Route or Depot Order`,
    },
  },
  "list-field-not-fetched": {
    "the ticked rows": {
      [LIST]: list(`onload(view) {
        view.get_checked_items().map((row) => row.van);
        view.get_checked_items().map((row) => row.distance); <- warning: add_fields
        view.get_checked_items().map((row) => row.zone); <- warning: no field "zone"
      },`),
    },
    "once for a name, even where add_fields cannot be read": {
      [LIST]: list("add_fields: FIELDS,\nget_indicator: (doc) => doc.zone || doc.zone || doc.distance, <- warning"),
    },
  },
  "list-ignored-key": {
    "a formatter of no field": { [LIST]: list("formatters: { van: a, name: a,\nzone: a }, <- warning") },
  },
  "list-bad-filters": {
    "a mistyped = that Frappe falls back on": { [LIST]: list('filters: [["status", "==", "Done"]], <- info') },
  },
  "list-unreachable-indicator": {
    "the states cover every status": {
      ...schema((json) => (json.states = states("Planned", "On the Road", "Done"))),
      [LIST]: list('get_indicator(doc) { <- info: never asked\ndoc.status === "Done"; },'),
    },
    "the status may be empty": {
      ...schema((json, field) => {
        json.states = states("Done");
        field("status").options = "\nDone";
      }),
      [LIST]: list("get_indicator(doc) {},"),
    },
  },
  "list-settings-overwritten": {
    "a button is lost": {
      ...EXTENDING,
      [EXTENSION]:
        'frappe.listview_settings["Depot Order"] = { get_indicator() {}, onload() {} }; <- warning: : onload.',
    },
    "all is replaced": {
      ...EXTENDING,
      [EXTENSION]:
        'frappe.listview_settings["Depot Order"] = { get_indicator() {}, onload() { add("Items"); } }; <- info',
    },
  },
  "list-incomplete-button": {
    "a button that is chosen under a condition": {
      [LIST]: `
        let button = {};
        if (a) button = whole;
        frappe.listview_settings["Van Route"] = { button };
        frappe.listview_settings["Depot Item"] = { button: {} }; <- error`,
    },
  },
});

describe("with strict", () => {
  testRules(
    { "list-dropped-field": { "no site has more fields": extension('add_fields: ["zone"], <- warning') } },
    { strict: true },
  );
});
