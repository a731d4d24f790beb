import * as z from "zod";
import { importsArgument } from "./arguments/python.js";
import { listOf, openObject, textOrNumber } from "./runtime/lenient-arguments.js";
import { writingTool } from "./runtime/tool.js";

const item = z.union([...textOrNumber.options, z.boolean(), openObject({})]);

export const addAppHook = writingTool({
  name: "add_app_hook",
  description:
    "Add, replace or remove any hooks.py entry, in the shape that its hook takes: doc_events, scheduler_events, after_migrate, fixtures, " +
    "app_include_js, jinja, has_permission, override_whitelisted_methods, website_route_rules, required_apps… " +
    "Pass value, or code to write the function too. Refuses what this Frappe would never read.",
  input: {
    hook: z.string().min(1).describe("Name in hooks.py"),
    key: listOf(z.string())
      .optional()
      .describe(
        "For a dict: a frequency, cron expression, DocType (then event), methods or filters, or the path to override",
      ),
    value: listOf(item).optional().describe("An existing function's dotted path, a file, a DocType, a dict…"),
    replaces: item
      .optional()
      .describe("The value that this one replaces, a fixture's DocType, or true for the only one. It moves a job too"),
    remove: z.boolean().optional().describe("Take out value, or with none all under key"),
    name: z.string().optional().describe("Of the new function"),
    code: z.string().min(1).optional().describe("Its statements, without def. The hook's arguments are in scope"),
    parameters: z.array(z.string()).optional().describe('Where the hook does not fix them, as in jinja: "digits=2"'),
    module: z.string().optional().describe("Default: beside its like"),
    imports: importsArgument,
    force: z
      .boolean()
      .optional()
      .describe("Accept an unread hook or key, a DocType or path that is not here, or a rival entry"),
  },
  effect: "changes",
  skill: "frappe-app-hooks",
  load: async () => (await import("../recipes/add-app-hook.js")).addAppHook,
});
