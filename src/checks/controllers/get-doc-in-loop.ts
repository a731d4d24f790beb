import { isTable } from "../../bench/schemas/doctype.js";
import { calleeOf } from "../../syntax/python/expressions.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { declaredField, rowLoopOf } from "./field-writes.js";
import type { HookBody } from "./hook-body.js";
import { stepsInFile } from "./steps.js";

export const getDocInLoop: Rule<HookBody> = {
  id: "get-doc-in-loop",
  level: "info",
  description:
    "A hook loads a whole document for each row of a table, only to read from it. That costs several queries a " +
    "row.",
  example: {
    file: IN.controller,
    wrong: `
      import frappe
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              for stop in self.stops:
                  stop.address = frappe.get_doc("Depot Order", stop.depot_order).customer`,
    right: `
      import frappe
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              for stop in self.stops:
                  stop.address = frappe.get_cached_value("Depot Order", stop.depot_order, "customer")`,
  },

  *check(hook) {
    const { doctype } = hook;
    for (const { node, doc } of stepsInFile(hook)) {
      if (calleeOf(node) !== "frappe.get_doc" || !argumentOf(node, 1, "name")) continue;
      const loop = rowLoopOf(node, doc);
      const field = loop && doctype && declaredField(doctype, loop.table);
      if (!loop || (doctype && !(field && isTable(field))) || !isOnlyRead(node)) continue;
      yield {
        offset: node.start,
        message: `This loads a whole document, with its tables, for every row of ${loop.table}.`,
        fix: "Fetch the fields with one frappe.get_all before the loop, or use frappe.get_cached_value.",
      };
    }
  },
};

/** Whether no method is called on the loaded document, no field of it is set, and it is not passed on. */
function isOnlyRead(call: PyNode): boolean {
  const isRead = (use: PyNode): boolean =>
    use.role === "object" &&
    use.parent?.role !== "left" &&
    (use.parent?.role !== "function" || use.parent.field("attribute")?.text === "get");
  const variable = call.parent?.type === "assignment" ? call.parent.field("left") : undefined;
  if (!variable) return isRead(call);
  const uses = call.closest("function_definition")?.findAll("identifier") ?? [];
  return uses.every(
    (use) => use.text !== variable.text || use.role === "left" || use.role === "attribute" || isRead(use),
  );
}
