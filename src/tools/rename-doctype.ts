import * as z from "zod";
import { doctypeArgument, writingTool } from "./runtime/tool.js";

export const renameDocType = writingTool({
  name: "rename_doctype",
  description:
    "Rename one of the app's DocTypes: its folder, files and class, and the imports, dotted paths, Link options, " +
    "hooks, SQL, scripts and records that name it. Writes the patch that moves each site's data, and lists every " +
    "mention that it left. By hand, a rename gives an empty table.",
  input: {
    doctype: doctypeArgument,
    to: z.string().min(1).max(140).describe("The new name, spelt as it will be"),
  },
  effect: "changes",
  skill: "frappe-doctypes",
  load: async () => (await import("../recipes/rename-doctype.js")).renameDocType,
});
