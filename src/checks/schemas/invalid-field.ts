import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { faultsOn } from "./faults.js";
import type { SchemaFile } from "./subjects.js";

export const invalidField: Rule<SchemaFile> = {
  id: "invalid-field",
  level: "warning",
  description:
    "A field or Custom Field that the desk refuses: its name, type, options, default or flags. It is an error where no value can be saved in it, or where migrate fails on it.",
  example: {
    file: IN.schema,
    wrong: { fields: [{ fieldname: "toll", fieldtype: "Decimal" }] },
    right: { fields: [{ fieldname: "toll", fieldtype: "Float" }] },
  },
  check: faultsOn("field"),
};
