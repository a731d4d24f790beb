import * as z from "zod";
import { answeringTool } from "./runtime/tool.js";

export const listDocTypes = answeringTool({
  name: "list_doctypes",
  description:
    "The bench's apps, the Frappe version, the app that edits go to, and a search of DocTypes by name. Start here.",
  input: {
    query: z.string().optional().describe("Words of the name"),
    app: z.string().optional().describe("Only this app's"),
    module: z.string().optional().describe("Only this module's"),
  },
  load: async () => (await import("./answers/doctype-list.js")).doctypeList,
});
