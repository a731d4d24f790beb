import * as z from "zod";
import { writingTool } from "./runtime/tool.js";

export const addFormEvent = writingTool({
  name: "add_form_event",
  description:
    "Add, replace or remove a form's browser code: a form, field or child-row event, or a toolbar button. Registers it where Frappe fires it, in the DocType's script or through doctype_js, and refuses events that never fire. For a button in each row use add_grid_button.",
  skill: "frappe-form-scripts",
  input: {
    doctype: z.string().min(1).describe("The form's DocType (the parent, for row events)"),
    event: z
      .string()
      .optional()
      .describe(
        "setup, onload, refresh, validate, after_save, on_submit…, or the fieldname that changes. With table: a row's fieldname, add, before_remove, remove, move, delete or form_render",
      ),
    field: z.string().trim().min(1).optional().describe("Same as a fieldname in event"),
    table: z.string().optional().describe("For a row event: Table fieldname or child DocType"),
    code: z
      .string()
      .optional()
      .describe("JavaScript statements with frm; in a row event also row, cdt, cdn. May await"),
    button: z
      .string()
      .trim()
      .min(1)
      .optional()
      .describe("Label of a toolbar button that runs the code. Needs no event"),
    label: z.string().trim().min(1).optional().describe("Same as button"),
    group: z.string().trim().min(1).optional().describe("Dropdown to put the button in, e.g. Create"),
    condition: z.string().optional().describe("JavaScript expression: run the code, or show the button, only if true"),
    child_doctype: z.string().optional().describe("With table, if the parent's app is not on disk"),
    file: z.string().optional().describe("Script to write in, from the app's package. Default: beside its like"),
    remove: z.boolean().optional().describe("Take out the event's handler, or only this button or code"),
    replace: z.boolean().optional().describe("Put code in the place of the handler's or button's"),
    force: z
      .boolean()
      .optional()
      .describe(
        "Accept an event that the desk would not fire, e.g. one for frm.trigger, or remove what is still called",
      ),
  },
  effect: "changes",
  load: async () => (await import("../recipes/add-form-event.js")).addFormEvent,
});
