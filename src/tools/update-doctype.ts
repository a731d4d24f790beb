import * as z from "zod";
import {
  fieldShape,
  namingArguments,
  openObject,
  PERMISSION_KEYS,
  permissionRows,
  propertiesObject,
} from "./doctype-arguments.js";
import { doctypeArgument, writingTool } from "./tool.js";

export const updateDocType = writingTool({
  name: "update_doctype",
  description:
    "Add or change a DocType's fields, naming, permissions or properties: in its JSON if the app owns it, else as Custom Fields and Property Setters that migrate applies. Validates the result and warns of risks to stored data.",
  input: {
    doctype: doctypeArgument,
    add_fields: z
      .array(openObject({ ...fieldShape, insert_after: z.string().optional().describe("Default: last") }))
      .optional()
      .describe(
        "Fields with Frappe's keys, as in create_doctype: reqd, default, fetch_from, depends_on, in_list_view…",
      ),
    change_fields: z
      .array(
        openObject({
          fieldname: z.string().min(1),
          options: fieldShape.options.describe("All of them"),
          link_filters: fieldShape.link_filters,
        }),
      )
      .optional()
      .describe('Each a fieldname and the keys to set. 0 or "" clears one; insert_after moves the field'),
    ...namingArguments,
    permissions: permissionRows.describe(`Merged into the row of that role, level and if_owner. ${PERMISSION_KEYS}`),
    properties: propertiesObject.describe("DocType keys to set, such as title_field, track_changes, is_submittable"),
  },
  effect: "changes",
  skill: "frappe-doctypes",
  load: async () => (await import("../recipes/update-doctype.js")).updateDocType,
});
