import * as z from "zod";
import { doctypeArgument, writingTool } from "./runtime/tool.js";

export const deleteDocType = writingTool({
  name: "delete_doctype",
  description:
    "Delete one of the app's DocTypes: its folder, and by a patch its definition on each site, where the table and " +
    "its rows stay. Refuses while anything on the bench still uses it, and lists those places.",
  input: {
    doctype: doctypeArgument,
    force: z.boolean().optional().describe("Delete it though it is still used"),
  },
  effect: "changes",
  skill: "frappe-doctypes",
  load: async () => (await import("../recipes/delete-doctype.js")).deleteDocType,
});
