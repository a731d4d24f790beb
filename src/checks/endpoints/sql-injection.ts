import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { Endpoint } from "./endpoint.js";
import { injections } from "./problems.js";

export const sqlInjection: Rule<Endpoint> = {
  id: "sql-injection",
  level: "warning",
  description:
    "An argument of a whitelisted method, or `frappe.form_dict`, is put into the text of a query without being bound " +
    "or escaped, in the method or in a helper of the app's. A quote in it changes the query.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      @frappe.whitelist()
      def routes_of(owner):
          return frappe.db.sql(f"select name from \`tabVan Route\` where owner = '{owner}'")`,
    right: `
      import frappe

      @frappe.whitelist()
      def routes_of(owner):
          return frappe.db.sql("select name from \`tabVan Route\` where owner = %(owner)s", {"owner": owner})`,
  },

  check: (endpoint) =>
    injections(
      endpoint,
      "sql",
      "rewrite the query",
      "Write %(name)s in the query, without quotes, and pass the value in frappe.db.sql's second argument. " +
        "Test a column, a table or a sort order against a list of those allowed.",
    ),
};
