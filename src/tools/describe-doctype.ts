import * as z from "zod";
import { answeringTool, doctypeArgument } from "./runtime/tool.js";

export const describeDocType = answeringTool({
  name: "describe_doctype",
  description:
    "A DocType's effective fields (with every app's Custom Fields and Property Setters), naming and permissions. Far shorter than its JSON.",
  input: {
    doctype: doctypeArgument,
    query: z
      .string()
      .optional()
      .describe("Only fields whose name, label, type or options hold this; shows all their properties"),
  },
  load: async () => (await import("./answers/doctype-schema.js")).doctypeSchema,
});
