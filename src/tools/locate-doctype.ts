import * as z from "zod";
import { answeringTool, doctypeArgument } from "./runtime/tool.js";

export const locateDocType = answeringTool({
  name: "locate_doctype",
  description:
    "Every file and hook that makes up a DocType across all apps: schema, controller, scripts in load order, doc_events, overrides, " +
    "Custom Fields, child tables or parents, and where an edit would go. Use it instead of grep.",
  input: {
    doctype: doctypeArgument,
    app: z.string().optional().describe("App that would be edited"),
  },
  load: async () => (await import("./answers/doctype-map.js")).doctypeMap,
});
