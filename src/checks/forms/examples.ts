import { IN } from "../example.js";

// What the examples of these rules share.

/** A script with one handler, whose body is a line or a few. */
export function inHandler(body: string, event = "van(frm)", doctype = "Van Route"): string {
  const lines = body.split("\n").map((line) => `        ${line}`);
  return ["", `frappe.ui.form.on("${doctype}", {`, `    ${event} {`, ...lines, "    },", "});"].join("\n");
}

export const API = {
  [IN.module]: `
    import frappe

    @frappe.whitelist()
    def plan(route, van, urgent=0):
        return [route, van, urgent]`,
};

/** The script that courier's `doctype_js` adds to Depot Order, and one that it adds to its own Van Route. */
export const HOOKED = "public/js/depot_order.js";
export const ADDED = "public/js/van_route.js";
export const ADDING = { [IN.hooks]: `required_apps = ["depot"]\ndoctype_js = {"Van Route": "${ADDED}"}` };
