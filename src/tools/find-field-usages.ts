import * as z from "zod";
import { answeringTool, doctypeArgument } from "./runtime/tool.js";

export const findFieldUsages = answeringTool({
  name: "find_field_usages",
  description:
    "Where a DocType's field is used in all apps: Python, scripts, SQL, templates, schemas, records. Certain uses apart from possible ones.",
  input: {
    doctype: doctypeArgument,
    field: z.string().min(1).describe("Fieldname"),
    app: z.string().optional().describe("Only in this app"),
    path: z.string().optional().describe("Only in paths that hold this"),
    all: z.boolean().optional().describe("Every mention of the word, uncut"),
  },
  load: async () => (await import("./answers/field-usages.js")).fieldUsages,
});
