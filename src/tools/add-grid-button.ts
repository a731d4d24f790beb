import * as z from "zod";
import { writingTool } from "./runtime/tool.js";

const docstatus = z.literal([0, 1, 2]);

export const addGridButton = writingTool({
  name: "add_grid_button",
  description:
    "Put a button in every row of a child table (grid), on this app's DocType or another's. Writes the Button field and the form script; with server_code, a permission-checked method too. Draws an existing Button of this label or fieldname. With no code or handler, a press says so.",
  effect: "changes",
  skill: "frappe-grid-buttons",
  input: {
    doctype: z.string().min(1).describe("The parent DocType, e.g. Stock Entry"),
    table: z.string().optional().describe("Table fieldname or child DocType. Optional if there is one table"),
    label: z.string().trim().min(1).max(140).describe("Button text, no HTML"),
    fieldname: z.string().optional().describe("Default: from the label"),
    columns: z.int().min(1).max(4).optional().describe("Width, of the grid's 10. Default: fits the label"),
    client_code: z
      .string()
      .optional()
      .describe(
        "JavaScript statements with frm, row, cdt, cdn; may await. With server_code it runs last, after the reload: row is fresh, result is what that returned",
      ),
    server_code: z
      .string()
      .optional()
      .describe(
        "Python statements with doc (the saved parent) and row. Call doc.save() to keep changes. The form must be saved first, and reloads after",
      ),
    imports: z
      .array(z.string())
      .optional()
      .describe("Import lines for server_code. frappe, _ and frappe.utils names are automatic"),
    permission: z
      .enum(["read", "write", "submit", "cancel"])
      .optional()
      .describe("Needed on the parent for server_code. Default: write"),
    docstatus: z
      .union([z.array(docstatus), docstatus.transform((state) => [state])])
      .optional()
      .describe("States it shows and works in: 0 draft, 1 submitted, 2 cancelled. Default: all"),
    confirm: z.string().trim().min(1).optional().describe("Question to ask before acting"),
    child_doctype: z.string().optional().describe("With table, if the parent's app is not on disk"),
  },
  load: async () => (await import("../recipes/add-grid-button.js")).addGridButton,
});
