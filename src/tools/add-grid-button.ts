import { answeringTool } from "./tool.js";

export const addGridButton = answeringTool({
  name: "add_grid_button",
  description: "Not built yet.",
  input: {},
  load: () => Promise.reject(new Error("Not built yet.")),
});
