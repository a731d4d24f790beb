import * as z from "zod";
import { writingTool } from "./runtime/tool.js";

export const fixFindings = writingTool({
  name: "fix_findings",
  description: "Not built yet.",
  input: { name: z.string().describe("Name") },
  load: () => Promise.reject<never>(new Error("fix_findings is not built yet")),
});
