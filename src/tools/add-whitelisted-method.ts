import * as z from "zod";
import { importsArgument } from "./arguments/python.js";
import { strict, writingTool } from "./runtime/tool.js";

const parameter = strict({
  name: z.string().describe("Python name"),
  type: z.string().optional().describe("Annotation; default str, or also list and dict for such as filters"),
  // With one member described, zod writes anyOf, and not a list of types, which some clients reject.
  default: z
    .union([z.string(), z.number(), z.boolean(), z.null().describe("None")])
    .optional()
    .describe("Makes it optional"),
});

export const addWhitelistedMethod = writingTool({
  name: "add_whitelisted_method",
  description:
    "Add, replace or remove a server method that the browser or the REST API can call (@frappe.whitelist), on a DocType's controller or at " +
    "module level with a permission check. The answer has the matching frm.call or frappe.call, and the URL.",
  input: {
    doctype: z.string().min(1).optional().describe("DocType name, if it is about one"),
    name: z
      .string()
      .min(1)
      .describe(
        "Method name. Without code: an existing method, or a function's dotted path, to whitelist; or one that imports brings into module",
      ),
    code: z
      .string()
      .min(1)
      .optional()
      .describe("Python statements, without def. In scope: self or doc, the parameters, frappe, _"),
    level: z
      .enum(["controller", "module"])
      .optional()
      .describe(
        "Default: controller for an own DocType, else module. There, code that uses doc gets a name parameter to load it by",
      ),
    module: z.string().min(1).optional().describe("Module of the app to put it in, such as api"),
    parameters: z
      .array(z.union([parameter, z.string()]))
      .optional()
      .describe('Objects, or text such as "qty: float = 1"'),
    methods: z
      .array(z.enum(["GET", "POST", "PUT", "DELETE"]))
      .optional()
      .describe("HTTP methods; default any"),
    permission: z
      .enum([
        "read",
        "write",
        "create",
        "delete",
        "submit",
        "cancel",
        "amend",
        "print",
        "email",
        "report",
        "import",
        "export",
        "share",
        "select",
        "none",
      ])
      .optional()
      .describe("Right to check. Module default: write, or read for GET"),
    roles: z.array(z.string().min(1)).optional().describe("Only for users with one of these roles"),
    allow_guest: z.boolean().optional().describe("Callable without logging in"),
    imports: importsArgument,
    via: z
      .enum(["override", "extend"])
      .optional()
      .describe("In a class for another app's DocType; it may override a method"),
    remove: z.boolean().optional().describe("Take it out. Refuses while it has callers"),
    replace: z
      .boolean()
      .optional()
      .describe(
        "Write it anew where it is, with these parameters and checks. Without code: change allow_guest or methods",
      ),
    force: z.boolean().optional().describe("Remove it though it is still called"),
  },
  effect: "changes",
  skill: "frappe-controllers",
  load: async () => (await import("../recipes/add-whitelisted-method.js")).addWhitelistedMethod,
});
