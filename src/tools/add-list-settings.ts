import { answeringTool } from "./tool.js";

export const addListSettings = answeringTool({
  name: "add_list_settings",
  description: "Not built yet.",
  input: {},
  load: () => Promise.reject(new Error("Not built yet.")),
});
