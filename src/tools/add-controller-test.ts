import { answeringTool } from "./tool.js";

export const addControllerTest = answeringTool({
  name: "add_controller_test",
  description: "Not built yet.",
  input: {},
  load: () => Promise.reject(new Error("Not built yet.")),
});
