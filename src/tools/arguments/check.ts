import * as z from "zod";

/** Which findings a call is about. */
export const FINDING_ARGUMENTS = {
  paths: z.array(z.string()).optional().describe("Only these files or folders"),
  rule: z.string().optional().describe("Only this rule id"),
  strict: z.boolean().optional().describe("No field or DocType exists only on a site"),
  no_baseline: z.boolean().optional().describe("Also what the app's baseline hides"),
  target_version: z.literal([15, 16]).optional().describe("Also what breaks on this Frappe"),
};
