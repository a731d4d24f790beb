import * as z from "zod";
import { importsArgument } from "./arguments/python.js";
import { writingTool } from "./runtime/tool.js";

export const addPatch = writingTool({
  name: "add_patch",
  description:
    "Add a patch, which each site runs once at migrate: its module, and its line in the section of patches.txt that " +
    "the code needs. It first makes sure of any Custom Field that the code uses, as those are synced after patches.",
  input: {
    name: z.string().min(1).max(140).describe("Such as fill_zone, or with its folder: patches.v2_0.fill_zone"),
    code: z.string().min(1).optional().describe("Body of execute(), without def. Omit it to list a module that exists"),
    section: z
      .enum(["pre_model_sync", "post_model_sync"])
      .optional()
      .describe("Default: what the code needs. Pass pre_model_sync to clean data before a field's type changes"),
    imports: importsArgument,
    remove: z.boolean().optional().describe("Take out its line, and its module if nothing else uses that"),
  },
  effect: "changes",
  skill: "frappe-migrations",
  load: async () => (await import("../recipes/add-patch.js")).addPatch,
});
