import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { Endpoint } from "./endpoint.js";
import { uncheckedWrites } from "./problems.js";

export const guestWrite: Rule<Endpoint> = {
  id: "guest-write",
  level: "warning",
  description:
    "A method with `allow_guest=True` changes or deletes a document that its caller names, by a call that skips " +
    "permissions, and checks no user, token or signature. Anyone who can reach the site may call it.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      @frappe.whitelist(allow_guest=True)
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
      ? uncheckedWrites(
          endpoint,
          (check) =>
            `Remove allow_guest and call ${check} first. If guests need it, verify a signature or a secret token.`,
        )
      : [],
};
