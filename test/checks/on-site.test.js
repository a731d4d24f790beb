import { readFileSync } from "node:fs";
import { join } from "node:path";
import { doctypeFile, FIXTURE } from "../support/bench.js";
import { PACKAGE, testRules } from "./rule-cases.js";

const SCHEMA = doctypeFile("courier", "van_route", ".json");
const schema = JSON.parse(readFileSync(join(FIXTURE, SCHEMA), "utf8"));
const CUSTOM = '"sync_on_migrate": 1, "custom_fields": []';
const SETTER = { doctype: "Property Setter", doc_type: "Van Route", doctype_or_field: "DocField" };

/** The schema with one more field on a line of its own, as the desk exports it or as someone typed it. */
function withField(field, level, author = "Administrator") {
  const rest = JSON.stringify({
    ...schema,
    modified_by: author || undefined,
    docstatus: undefined,
    field_order: undefined,
  });
  return {
    [SCHEMA]: rest.replace(
      '"fields":[',
      `"fields":[\n${JSON.stringify({ fieldname: "extra", ...field })}, <- ${level}\n`,
    ),
  };
}

testRules({
  "invalid-field": {
    "a Link that the desk exported may point to the site's own DocType": withField(
      { fieldtype: "Link", options: "Lorry" },
      "info",
    ),
    "unless it is a slip": withField({ fieldtype: "Link", options: "Depot Ordr" }, "warning"),
    "which the plural of another app's DocType is not, with the desk's own timestamp": {
      [SCHEMA]: withField({ fieldtype: "Link", options: "Depot Orders" }, "info")[SCHEMA].replace(
        /"modified":"[^"]*"/,
        '"modified": "2024-05-01 10:00:00.123456"',
      ),
    },
    "or was typed": withField({ fieldtype: "Link", options: "Lorry" }, "warning", ""),
  },
  "invalid-permission": {
    "Frappe does not validate a customisation's rows": {
      [`${PACKAGE}/courier/custom/depot_item.json`]: `{ ${CUSTOM}, "doctype": "Depot Item", "property_setters": [${JSON.stringify({ ...SETTER, doc_type: "Depot Item", doctype_or_field: "DocType", property: "max_attachments", value: "1" })}],
        "custom_perms": [{ "parent": "Depot Item", "role": "System Manager", "read": 1, "create": 1, "import": 1 }] } <- info: lets it pass`,
    },
  },
  "inert-fetch-from": {
    "silent where a Property Setter replaces it": {
      [SCHEMA]: withField({ fieldtype: "Data", fetch_from: "drivr.email" }, "info")[SCHEMA].replace(" <- info", ""),
      [`${PACKAGE}/courier/custom/van_route.json`]: `{ ${CUSTOM}, "doctype": "Van Route", "property_setters": [${JSON.stringify({ ...SETTER, field_name: "extra", property: "fetch_from", value: "driver.email" })}] }`,
    },
    "a site may add to another app's DocType": withField({ fieldtype: "Data", fetch_from: "driver.licence" }, "info"),
    "and cannot mend a Link that is not there": withField({ fieldtype: "Data", fetch_from: "drivr.email" }, "warning"),
  },
  "duplicate-form-handler": {
    "info in a copy that nothing loads": {
      [doctypeFile("courier", "van_route", "_old.js")]: `
        frappe.ui.form.on("Van Route", {
            refresh(frm) { frm.page.clear_menu(); },
            refresh(frm) { frm.disable_save(); }, <- info: Nothing loads this script
        });`,
    },
  },
});
