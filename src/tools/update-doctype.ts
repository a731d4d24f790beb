import { answeringTool } from "./tool.js";

export const updateDocType = answeringTool({
  name: "update_doctype",
  description: "Not built yet.",
  input: {},
  load: () => Promise.reject(new Error("Not built yet.")),
});
