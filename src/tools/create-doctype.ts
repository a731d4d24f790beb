import * as z from "zod";
import { FIELDTYPES } from "../framework/fieldtypes.js";
import {
  ALL_FIELD_KEYS,
  fieldShape,
  namingArguments,
  PERMISSION_KEYS,
  permissionRows,
  propertiesObject,
} from "./arguments/doctype.js";
import { openObject } from "./runtime/lenient-arguments.js";
import { writingTool } from "./runtime/tool.js";

export const createDocType = writingTool({
  name: "create_doctype",
  description:
    "Create a DocType's folder (JSON, controller, form script, test) as Frappe's exporter would, refusing what the desk refuses. Use it instead of writing the JSON by hand, which migrate does not validate. Create a child table before its parent.",
  input: {
    name: z.string().trim().min(1).describe("Such as Site Visit"),
    fields: z
      .array(openObject({ ...fieldShape, fieldtype: fieldShape.fieldtype.describe(FIELDTYPES.join(", ")) }))
      .describe(`In form order. ${ALL_FIELD_KEYS}`),
    module: z.string().optional().describe("Default: the app's main one. A new one is added to modules.txt"),
    kind: z
      .enum(
        ["standard", "child", "single", "tree", "virtual"],
        "One of standard, child, single, tree, virtual. For a submittable one, pass submittable: true",
      )
      .optional()
      .describe("Default: standard"),
    submittable: z.boolean().optional().describe("Adds amended_from"),
    ...namingArguments,
    permissions: permissionRows.describe(`Default: System Manager. ${PERMISSION_KEYS}`),
    properties: propertiesObject.describe(
      "Any DocType keys, such as title_field, search_fields, sort_field, track_changes, quick_entry, allow_import, description, states, links",
    ),
  },
  skill: "frappe-doctypes",
  load: async () => (await import("../recipes/create-doctype.js")).createDocType,
});
