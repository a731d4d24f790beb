import { answeringTool } from "./tool.js";

export const addWhitelistedMethod = answeringTool({
  name: "add_whitelisted_method",
  description: "Not built yet.",
  input: {},
  load: () => Promise.reject(new Error("Not built yet.")),
});
