import * as z from "zod";
import { fieldShape, namingArguments, PERMISSION_KEYS, permissionRows, propertiesObject } from "./arguments/doctype.js";
import { clearableText, listOf, openObject } from "./runtime/lenient-arguments.js";
import { doctypeArgument, writingTool } from "./runtime/tool.js";

const names = listOf(z.string().min(1)).optional();

export const updateDocType = writingTool({
  name: "update_doctype",
  description:
    "Add, change or remove a DocType's fields, naming, permissions or properties: in its JSON if the app owns it, else as Custom Fields and Property Setters, where the app keeps those. Validates the result, warns of risks to stored data and writes the patches needed, which never drop data. To rename a field, use rename_field.",
  input: {
    doctype: doctypeArgument,
    add_fields: listOf(
      openObject({
        ...fieldShape,
        fieldname: clearableText.describe("Default: from the label, with custom_ on another app's DocType"),
        insert_after: clearableText.describe('Default: last. "" is first'),
      }),
    )
      .optional()
      .describe(
        "Fields with Frappe's keys, as in create_doctype: reqd, default, fetch_from, depends_on, in_list_view…",
      ),
    change_fields: listOf(
      openObject({
        fieldname: z.string().min(1),
        options: fieldShape.options.describe("All of them"),
        link_filters: fieldShape.link_filters,
      }),
    )
      .optional()
      .describe('Each a fieldname and the keys to set. 0 or "" clears one; insert_after moves any field'),
    ...namingArguments,
    permissions: permissionRows.describe(`Merged into the row of that role, level and if_owner. ${PERMISSION_KEYS}`),
    properties: propertiesObject.describe(
      "DocType keys to set, such as title_field, track_changes, field_order, is_submittable",
    ),
    add_links: listOf(
      z.strictObject({
        link_doctype: z.string().min(1),
        link_fieldname: z.string().optional().describe("Default: its only Link to this DocType"),
        group: z.string().optional(),
      }),
    )
      .optional()
      .describe("Rows for the form's Connections"),
    fill: propertiesObject.describe("{fieldname: value} for stored documents where it is empty, by a patch"),
    remove_fields: names.describe("The app's own fields or Custom Fields. Refuses while they are used"),
    remove_permissions: permissionRows.describe("A role's rows; permlevel and if_owner narrow them"),
    remove_properties: names.describe("The app's Property Setters: fieldname.property, or a DocType property"),
    store: z
      .enum(["custom", "fixtures", "code", "data"])
      .optional()
      .describe(
        "Where new Custom Fields and Property Setters go: custom/, fixtures, Python, or JSON that the app loads. Default: beside the app's others",
      ),
    shared: z
      .boolean()
      .optional()
      .describe("Change a Custom Field for all the DocTypes that share its definition in code"),
    force: z.boolean().optional().describe("Remove fields that are still used, or link to a DocType that is not here"),
  },
  effect: "changes",
  skill: "frappe-doctypes",
  load: async () => (await import("../recipes/update-doctype.js")).updateDocType,
});
