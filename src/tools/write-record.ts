import * as z from "zod";
import { writingTool } from "./runtime/tool.js";

export const writeRecord = writingTool({
  name: "write_record",
  description: "Not built yet.",
  input: { name: z.string().describe("Name") },
  load: () => Promise.reject<never>(new Error("write_record is not built yet")),
});
