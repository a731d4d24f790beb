import * as z from "zod";
import { answeringTool } from "./runtime/tool.js";

export const searchSkills = answeringTool({
  name: "search_skills",
  description:
    "Answers a Frappe how-to or symptom from guides checked against v14-v16: DocTypes, naming, hooks, controllers, " +
    "queries, form and list scripts, reports, printing, workflows, email, jobs, fixtures, patches, tests. " +
    "Returns the best sections whole.",
  input: {
    query: z.string().trim().min(1).describe('In plain words, e.g. "value set in on_submit is lost"'),
  },
  load: async () => (await import("./answers/skills.js")).skillsAnswer,
});
