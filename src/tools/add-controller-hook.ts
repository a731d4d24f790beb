import * as z from "zod";
import { importsArgument } from "./arguments/python.js";
import { writingTool } from "./runtime/tool.js";

export const addControllerHook = writingTool({
  name: "add_controller_hook",
  description:
    "Run Python on a document event (validate, before_save, on_submit, on_cancel, on_trash…). For the app's own DocType it " +
    "creates or extends the controller's method; for another app's it writes the handler or class and its hooks.py entry. " +
    "Adds imports and super() where needed, and refuses events that would never fire.",
  input: {
    doctype: z.string().min(1).describe('DocType name, or "*" for all'),
    event: z.string().min(1).describe("Such as validate; explain_lifecycle helps to choose"),
    code: z
      .string()
      .min(1)
      .optional()
      .describe(
        "Python statements, without def. In scope: self or doc, frappe, _, frappe.utils names; old, new, merge in rename hooks; settings in before_print",
      ),
    handler: z.string().optional().describe("Instead of code: dotted path of an existing function"),
    via: z
      .enum(["controller", "doc_events", "override", "extend"])
      .optional()
      .describe("Default: controller for an own DocType, else doc_events. extend is a v16 mixin"),
    method_name: z.string().optional().describe("Put the code in its own method or handler of this name"),
    module: z.string().optional().describe("Module for a new handler or class; default beside its like"),
    imports: importsArgument,
    force: z
      .boolean()
      .optional()
      .describe("Accept an event that Frappe would not fire, or a DocType or handler that is not here"),
  },
  skill: "frappe-controllers",
  load: async () => (await import("../recipes/add-controller-hook.js")).addControllerHook,
});
