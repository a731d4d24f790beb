import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { Endpoint } from "./endpoint.js";
import { injections } from "./problems.js";

export const templateInjection: Rule<Endpoint> = {
  id: "template-injection",
  level: "warning",
  description:
    "Text from the request of a whitelisted method is rendered as a Jinja template, and nothing checks who calls. " +
    "Frappe's templates can read any record, whatever the user's permissions.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      @frappe.whitelist()
      def greet(driver):
          return frappe.render_template(f"Good morning, {driver}", {})`,
    right: `
      import frappe

      @frappe.whitelist()
      def greet(driver):
          return frappe.render_template("Good morning, {{ driver }}", {"driver": driver})`,
  },

  check: (endpoint) =>
    injections(
      endpoint,
      "template",
      "run Jinja that reads any record",
      "Pass the text in the context, or load the template from a record. If callers are to write templates, " +
        "limit them with frappe.only_for.",
    ),
};
