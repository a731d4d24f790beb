import * as z from "zod";
import { answeringTool } from "./runtime/tool.js";

export const checkApp = answeringTool({
  name: "check_app",
  description:
    "Find unknown fields, DocTypes, options, imports and arguments, and code that Frappe never runs or quietly " +
    "drops, in Python, scripts, SQL, templates and records. Gives path:line, the effect and the fix. Run it after editing by hand.",
  input: {
    app: z.string().optional().describe("Default: this app, else the custom apps"),
    paths: z.array(z.string()).optional().describe("Only these files or folders"),
    rule: z.string().optional().describe("Only this rule id"),
    level: z.enum(["error", "warning", "info"]).optional().describe("Lowest level to show"),
    strict: z.boolean().optional().describe("No field or DocType exists only on a site"),
  },
  load: async () => (await import("./answers/findings.js")).findingsReport,
});
