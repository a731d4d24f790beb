import { answeringTool } from "./tool.js";

export const findFieldUsages = answeringTool({
  name: "find_field_usages",
  description: "Not built yet.",
  input: {},
  load: () => Promise.reject(new Error("Not built yet.")),
});
