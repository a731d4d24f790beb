import { answeringTool } from "./tool.js";

export const addControllerHook = answeringTool({
  name: "add_controller_hook",
  description: "Not built yet.",
  input: {},
  load: () => Promise.reject(new Error("Not built yet.")),
});
