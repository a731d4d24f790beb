import { answeringTool } from "./tool.js";

export const checkApp = answeringTool({
  name: "check_app",
  description: "Not built yet.",
  input: {},
  load: () => Promise.reject(new Error("Not built yet.")),
});
