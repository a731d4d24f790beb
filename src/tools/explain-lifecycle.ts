import { answeringTool } from "./tool.js";

export const explainLifecycle = answeringTool({
  name: "explain_lifecycle",
  description: "Not built yet.",
  input: {},
  load: () => Promise.reject(new Error("Not built yet.")),
});
