import * as z from "zod";
import { importsArgument } from "./arguments/python.js";
import { writingTool } from "./runtime/tool.js";

export const addControllerHook = writingTool({
  name: "add_controller_hook",
  description:
    "Run Python on a document event (validate, before_save, on_submit, on_cancel, on_trash…). For the app's own DocType it " +
    "creates or extends the controller's method; for another app's it writes the handler or class and its hooks.py entry. " +
    "Adds imports and super() where needed, and refuses events that would never fire. It can replace or remove them too.",
  input: {
    doctype: z.string().min(1).describe('DocType name, or "*" for all'),
    event: z.string().min(1).describe("Such as validate, or a method to override; explain_lifecycle helps to choose"),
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
    remove: z
      .boolean()
      .optional()
      .describe("Take out the method, or the entry and its unused function; or only this code"),
    replace: z.boolean().optional().describe("Put code in the place of the method's or handler's"),
    force: z
      .boolean()
      .optional()
      .describe(
        "Accept an event that Frappe would not fire, a DocType or handler that is not here, or a removal of what is still called",
      ),
  },
  effect: "changes",
  skill: "frappe-controllers",
  load: async () => (await import("../recipes/add-controller-hook.js")).addControllerHook,
});
