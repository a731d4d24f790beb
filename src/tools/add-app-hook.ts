import * as z from "zod";
import { writingTool } from "./runtime/tool.js";

export const addAppHook = writingTool({
  name: "add_app_hook",
  description: "Not built yet.",
  input: { name: z.string().describe("Name") },
  load: () => Promise.reject<never>(new Error("add_app_hook is not built yet")),
});
