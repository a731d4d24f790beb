import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const MODULE = "apps/courier/courier/planted.py";
const ROUTE = 'route = frappe.get_doc({"doctype": "Van Route", "van": "A"}).insert()';

/** Expects the finding on a function with this body, and gives the function's run. */
async function planted(finding, body) {
  const lines = [ROUTE, ...body.split("\n")].map((line) => `\t${line}\n`).join("");
  const code = `import frappe\n\n\ndef run():\n${lines}`;
  writeFileSync(join(site.root, MODULE), code);
  expect(await site.ok("check_app", { paths: [MODULE], strict: true })).toMatch(finding);
  return site.python(`${code}\nrun()`);
}

const FIELD = /error \[unknown-field]/;
const DOCTYPE = /error \[unknown-doctype]/;

test.for([
  ["return route.plate", FIELD, /AttributeError/],
  ["return route.parent", FIELD, /AttributeError/],
  ['route.append("halts", {})', FIELD, /AttributeError/],
  ['route.db_set("plate", 1)', FIELD, /Unknown column/],
  ['frappe.db.get_value("Van Route", route.name, "plate")', FIELD, /Unknown column/],
  ['frappe.db.set_value("Van Route", route.name, "plate", 1)', FIELD, /Unknown column/],
  ['frappe.get_all("Van Route", filters={"plate": 1})', FIELD, /Unknown column/],
  ['frappe.get_all("Van Route", order_by="plate desc")', FIELD, /Unknown column/],
  ['frappe.db.count("Van Route", {"address": 1})', FIELD, /Unknown column/],
  ['frappe.db.sql("select plate from `tabVan Route`")', FIELD, /Unknown column/],
  ['table = frappe.qb.DocType("Van Route")\nfrappe.qb.from_(table).select(table.plate).run()', FIELD, /Unknown column/],
  ['return frappe.get_all("Van Route")[0]["van"]', /\[unselected-field].*KeyError/, /KeyError/],
  ['frappe.db.get_value("Van Route", route.name, "stops")', /has no column/, /Unknown column/],
  ['frappe.new_doc("Lorry")', DOCTYPE, /Lorry/],
  ['frappe.get_all("Lorry")', DOCTYPE, /Lorry/],
  ['frappe.db.sql("select name from `tabVan route`")', DOCTYPE, /doesn't exist/],
  ['route.status = "Lost"\nroute.save()', /\[invalid-option].*saving the document raises/, /cannot be "Lost"/],
  ['route.db_set("status", "Lost")\nroute.save()', /\[invalid-option].*any later save/, /cannot be "Lost"/],
])("%s raises", async ([body, finding, error]) => {
  await expect(planted(finding, body)).rejects.toThrow(error);
});

test.for([
  ['return frappe.get_list("Van Route", ["name", "plate"])[0].get("pl" + "ate")', /leaves it out of the rows/],
  ['return route.get("plate")', /gives None/],
  ['return frappe.db.exists("Van Route", {"plate": 1})', /gives None/],
  ['return frappe.get_cached_value("Van Route", route.name, "plate")', /gives None/],
  ['return frappe.db.get_value("Depot Settings", None, "plate")', /gives None/],
  ['return frappe.db.get_value("Lorry", "x")', /gives None/],
  ['return frappe.get_all("Van Route")[0].van', /the row gives None/],
  [
    'route.set("plate", 1)\nroute.save()\nreturn vars(frappe.get_doc("Van Route", route.name)).get("pl" + "ate")',
    /is dropped/,
  ],
])("%s gives None", async ([body, finding]) => {
  expect(await planted(finding, body)).toBeNull();
});
