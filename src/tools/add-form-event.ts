import { answeringTool } from "./tool.js";

export const addFormEvent = answeringTool({
  name: "add_form_event",
  description: "Not built yet.",
  input: {},
  load: () => Promise.reject(new Error("Not built yet.")),
});
