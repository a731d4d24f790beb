import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { Endpoint } from "./endpoint.js";
import { uncheckedWrites } from "./problems.js";

export const uncheckedWrite: Rule<Endpoint> = {
  id: "unchecked-write",
  level: "warning",
  description:
    "A whitelisted method changes or deletes a document that its caller names, by a call that skips permissions " +
    "(`frappe.db.set_value`, `db_set`, `ignore_permissions`), and nothing in it checks who calls. " +
    "Every user who can log in may call it, portal users too.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      @frappe.whitelist()
      def drop_route(route):
          frappe.delete_doc("Van Route", route, ignore_permissions=True)`,
    right: `
      import frappe

      @frappe.whitelist()
      def drop_route(route):
          frappe.delete_doc("Van Route", route)`,
  },

  check: (endpoint) =>
    endpoint.allowsGuests
      ? []
      : uncheckedWrites(
          endpoint,
          (check) =>
            `Call ${check} first, or frappe.only_for. If only server code calls it, remove @frappe.whitelist().`,
        ),
};
