import * as z from "zod";
import { FINDING_ARGUMENTS } from "./arguments/check.js";
import { answeringTool } from "./runtime/tool.js";

const level = z.enum(["error", "warning", "info"]).optional();

export const checkApp = answeringTool({
  name: "check_app",
  description:
    "Find unknown fields, DocTypes, options, imports and arguments, and code that Frappe never runs or quietly " +
    "drops, in Python, scripts, SQL, templates and records. Gives path:line, the effect and the fix. Run it after editing by hand.",
  input: {
    app: z.string().optional().describe("Default: this app, else the custom apps"),
    ...FINDING_ARGUMENTS,
    level: level.describe("Lowest level to show"),
    since: z.string().optional().describe("Only what is new since this git ref, with its effect on migrate"),
    fail_on: level.describe("Say if CI fails at this level"),
  },
  load: async () => (await import("./answers/findings.js")).findingsReport,
});
