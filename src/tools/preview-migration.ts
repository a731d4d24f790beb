import * as z from "zod";
import { answeringTool } from "./runtime/tool.js";

export const previewMigration = answeringTool({
  name: "preview_migration",
  description:
    "Say what one `bench migrate` will do to a site that is at a git ref, from the working tree: what aborts, " +
    "loses or hides data, leaves stored documents unsavable, or does not apply, each with its cure. " +
    "Run it before committing or deploying a change to schemas, customisations, records or patches.",
  input: {
    since: z.string().min(1).optional().describe("The git ref that the site is at. Default: HEAD"),
    app: z.string().optional().describe("Default: this app, else the custom apps"),
  },
  skill: "frappe-migrations",
  load: async () => (await import("./answers/migration.js")).migrationPreview,
});
