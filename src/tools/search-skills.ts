import { answeringTool } from "./tool.js";

export const searchSkills = answeringTool({
  name: "search_skills",
  description: "Not built yet.",
  input: {},
  load: () => Promise.reject(new Error("Not built yet.")),
});
