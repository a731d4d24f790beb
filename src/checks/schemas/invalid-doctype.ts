import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { faultsOn } from "./faults.js";
import type { SchemaFile } from "./subjects.js";

export const invalidDocType: Rule<SchemaFile> = {
  id: "invalid-doctype",
  level: "warning",
  description:
    "A DocType's name or a property is one that the desk refuses, such as a title_field that is not a field. Migrate does not validate a schema. It is an error where migrate itself fails.",
  example: {
    file: IN.schema,
    wrong: { title_field: "Headline", fields: [{ fieldname: "headline", fieldtype: "Data" }] },
    right: { title_field: "headline", fields: [{ fieldname: "headline", fieldtype: "Data" }] },
  },
  check: faultsOn("doctype"),
};
