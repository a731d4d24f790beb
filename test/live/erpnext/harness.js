import { readFileSync } from "node:fs";
import { describe, test } from "vitest";
import { liveSite } from "../support/site.js";

const COMPANY_SETUP = readFileSync(new URL("company.py", import.meta.url), "utf8");
const DEPARTMENTS = ["Sales", "Purchase", "Accounts", "Stock", "Manufacturing", "Projects", "HR"];
/** The everyday roles of each department. System Manager is not among them. */
const ROLES = [
  ...DEPARTMENTS.flatMap((department) => [`${department} User`, `${department} Manager`]),
  "Sales Master Manager",
  "Purchase Master Manager",
  "Item Manager",
];

/**
 * A suite that runs where the site has ERPNext, and is skipped elsewhere. Await it at the top of a file.
 * `define` gets the live site, with a company, a few masters, and `clerk`, a user who is not Administrator.
 */
export async function describeOnErpnext(title, define) {
  const site = await liveSite();
  if (!(await site.python('"erpnext" in frappe.get_installed_apps()')))
    return test.skip(`${title}: skipped, as the site has no ERPNext`);

  await site.python(COMPANY_SETUP);
  const clerk = await site.addUser("clerk@example.com", ROLES);
  const asClerk = (code, values) => site.python(code, values, { user: clerk });
  const insert = (doctype, values) =>
    asClerk("frappe.get_doc(dict(values, doctype=doctype)).insert().name", { doctype, values });
  return describe(title, () => define({ ...site, company: "Harbour Tools", clerk, asClerk, insert }));
}
