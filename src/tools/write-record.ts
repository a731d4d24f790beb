import * as z from "zod";
import { importsArgument } from "./arguments/python.js";
import { openObject } from "./runtime/lenient-arguments.js";
import { writingTool } from "./runtime/tool.js";

export const writeRecord = writingTool({
  name: "write_record",
  description:
    "Create, change or remove a record that an app ships: Report, Workspace, Print Format, Notification, Page, Web Form, " +
    "Workflow, Number Card, Dashboard Chart, Client Script, Role or any data. Checks it against its DocType, and " +
    "writes a standard file or a fixture with its hook, and what goes with it: code, templates, a workspace's " +
    "content, a workflow's states and roles.",
  input: {
    doctype: z.string().min(1).describe("The record's own DocType, such as Report"),
    name: z.string().min(1).describe("Record name"),
    values: openObject({})
      .optional()
      .describe(
        "Fields to set; null clears. A template goes in html or message. A table's rows are merged with those there; " +
          '"_remove":true drops one. In Workspace links, put {type:"Card Break",label} before a card\'s links',
      ),
    module: z.string().min(1).optional().describe("Default: that of the DocType it is about"),
    server_code: z
      .string()
      .min(1)
      .optional()
      .describe("Python: definitions, which replace their namesakes, or the body of execute(filters) or get_context"),
    client_code: z.string().min(1).optional().describe("JavaScript: the whole script, which replaces the old"),
    imports: importsArgument,
    fixture: z.boolean().optional().describe("Whether a new record is a fixture. Default: as Frappe and the app do"),
    remove: z.boolean().optional().describe("Stop shipping it. A patch deletes configuration from sites, never data"),
    force: z.boolean().optional().describe("Remove it though it is still used"),
  },
  effect: "changes",
  skill: "frappe-records",
  load: async () => (await import("../recipes/write-record.js")).writeRecord,
});
