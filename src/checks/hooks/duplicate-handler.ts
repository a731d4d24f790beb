import { outlineOf } from "../../syntax/python/outline.js";
import { repeatedDefinitions } from "../controllers/duplicate-method.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { HookedFunction } from "./hooked-function.js";

export const duplicateHandler: Rule<HookedFunction> = {
  id: "duplicate-handler",
  level: "error",
  description:
    "A function that hooks.py names is defined twice in its module. Python keeps the later, and the earlier never " +
    "runs. It is info where the two are the same, or the earlier is empty.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      def notify(doc, method=None):
          frappe.msgprint(doc.name)

      def notify(doc, method=None):
          doc.add_comment("Info", "Sent")`,
    right: `
      import frappe

      def notify(doc, method=None):
          frappe.msgprint(doc.name)
          doc.add_comment("Info", "Sent")`,
    beside: { [IN.hooks]: 'doc_events = {"Depot Order": {"on_submit": "courier.api.notify"}}' },
  },

  *check({ app, definition }) {
    if (!app.holds(definition.node.path)) return;
    const bindings = outlineOf(definition.node.source);
    yield* repeatedDefinitions(bindings.filter(({ kind, name }) => name === definition.name || kind === "variable"));
  },
};
