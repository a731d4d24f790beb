import * as z from "zod";
import { ACTIONS } from "../framework/lifecycle.js";
import { answeringTool } from "./runtime/tool.js";

export const explainLifecycle = answeringTool({
  name: "explain_lifecycle",
  description:
    "The order in which Frappe runs hooks, its own checks and the database write for an action, and at which hooks a change " +
    "to the document is saved. Use it to choose a hook, or to see why one does not run.",
  input: {
    action: z.enum(ACTIONS).optional().describe("Omit for a guide to which hook suits which goal"),
    doctype: z.string().min(1).optional().describe("Also show the code that runs at each step, across all apps"),
    diagram: z.boolean().optional().describe("Add a Mermaid diagram"),
  },
  skill: "frappe-lifecycle",
  load: async () => (await import("./answers/lifecycle.js")).lifecycle,
});
