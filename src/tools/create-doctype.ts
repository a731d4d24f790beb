import { answeringTool } from "./tool.js";

export const createDocType = answeringTool({
  name: "create_doctype",
  description: "Not built yet.",
  input: {},
  load: () => Promise.reject(new Error("Not built yet.")),
});
