import type { Rule } from "../rule.js";
import { faultsOn } from "./faults.js";
import type { SchemaFile } from "./subjects.js";

export const ignoredFieldProperty: Rule<SchemaFile> = {
  id: "ignored-field-property",
  level: "warning",
  description:
    "A field has filters, which is no property of a field. Frappe drops it, and the Link offers every document.",
  check: faultsOn("ignored"),
};
