import { readFileSync } from "node:fs";
import { join } from "node:path";
import { doctypeFile, FIXTURE } from "../support/bench.js";
import { testRules } from "./rule-cases.js";

const SCHEMA = doctypeFile("courier", "van_route", ".json");
const schema = JSON.parse(readFileSync(join(FIXTURE, SCHEMA), "utf8"));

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
    "or was typed": withField({ fieldtype: "Link", options: "Lorry" }, "warning", ""),
  },
  "inert-fetch-from": {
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
