import * as z from "zod";
import { doctypeArgument, writingTool } from "./runtime/tool.js";

export const renameField = writingTool({
  name: "rename_field",
  description:
    "Rename an own field or one of this app's Custom Fields without losing data. Changes its definition and every " +
    "certain reference in Python, JavaScript, SQL, Jinja and records; writes the patch that moves stored values, rows " +
    "and users' saved views; and lists each mention that it left. Use it rather than editing a fieldname by hand.",
  input: {
    doctype: doctypeArgument,
    field: z.string().min(1).describe("Present fieldname"),
    to: z.string().min(1).describe("New fieldname"),
    label: z.string().min(1).optional().describe("New label; default unchanged"),
  },
  effect: "changes",
  skill: "frappe-migrations",
  load: async () => (await import("../recipes/rename-field.js")).renameField,
});
