import { cite } from "./evidence.js";

// What code often passes to Frappe's functions by mistake. Each function goes by its path as it is called.

cite("__init__.py", "def msgprint", { until: 15 });
cite("__init__.py", "def sendmail", { until: 15 });
/** A keyword that a function lacks, and its own name for that argument. */
export const MISTAKEN_KEYWORDS: ReadonlyMap<string, string> = new Map([
  ["frappe.msgprint message", "msg"],
  ["frappe.throw message", "msg"],
  ["frappe.sendmail body", "message"],
  ["frappe.sendmail html", "message"],
  ["frappe.sendmail to", "recipients"],
]);

cite("model/rename_doc.py", "ignore_permissions");
/** A keyword that a function of `frappe` lacks, and the module whose function of that name, which it wraps, has it. */
export const KEYWORDS_OF_WRAPPED: ReadonlyMap<string, string> = new Map([
  ["frappe.rename_doc ignore_permissions", "frappe.model.rename_doc"],
]);

cite("utils/__init__.py", "def get_site_url(site");
/** A required argument that is left out, where it can only be this. */
export const IMPLIED_ARGUMENTS: ReadonlyMap<string, string> = new Map([
  ["frappe.utils.get_site_url site", "frappe.local.site"],
]);
