import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { faultsOn } from "./faults.js";
import type { SchemaFile } from "./subjects.js";

export const ignoredFieldProperty: Rule<SchemaFile> = {
  id: "ignored-field-property",
  level: "warning",
  description:
    "A field has filters, which is no property of a field. Frappe drops it, and the Link offers every document.",
  example: {
    file: IN.schema,
    wrong: { fields: [{ fieldname: "helper", fieldtype: "Link", options: "User", filters: '{"enabled": 1}' }] },
    right: {
      fields: [
        { fieldname: "helper", fieldtype: "Link", options: "User", link_filters: '[["User", "enabled", "=", 1]]' },
      ],
    },
  },
  check: faultsOn("ignored"),
};
