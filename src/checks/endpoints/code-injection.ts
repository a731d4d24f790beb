import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { Endpoint } from "./endpoint.js";
import { injections } from "./problems.js";

export const codeInjection: Rule<Endpoint> = {
  id: "code-injection",
  level: "warning",
  description:
    "Text from the request of a whitelisted method reaches `eval` or `exec`, and nothing checks who calls. " +
    "It runs as Python on the server.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      @frappe.whitelist()
      def count_stops(stops):
          return len(eval(stops))`,
    right: `
      import frappe

      @frappe.whitelist()
      def count_stops(stops):
          return len(frappe.parse_json(stops))`,
  },

  check: (endpoint) =>
    injections(
      endpoint,
      "python",
      "run Python on the server",
      "Read data with frappe.parse_json, and work out a formula with frappe.safe_eval.",
    ),
};
