import * as z from "zod";
import { FINDING_ARGUMENTS } from "./arguments/check.js";
import { answeringTool, WRITE_ARGUMENTS } from "./runtime/tool.js";

export const fixFindings = answeringTool({
  name: "fix_findings",
  description:
    "Apply the fixes that check_app's findings carry, as one undoable change with a diff. A fix that would bring " +
    "a new finding is dropped. By default only those that change nothing that runs.",
  effect: "changes",
  input: {
    ...FINDING_ARGUMENTS,
    unsafe: z.boolean().optional().describe("Also fixes that start dead code or change a name"),
    ...WRITE_ARGUMENTS,
  },
  load: async () => (await import("./answers/fixes.js")).fixReport,
});
