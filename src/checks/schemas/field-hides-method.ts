import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { faultsOn } from "./faults.js";
import type { SchemaFile } from "./subjects.js";

export const fieldHidesMethod: Rule<SchemaFile> = {
  id: "field-hides-method",
  level: "error",
  description:
    "A field has the name of a method of its controller. The field's value takes the method's place, so every call of it fails.",
  example: {
    file: IN.schema,
    wrong: { fields: [{ fieldname: "save", fieldtype: "Check" }] },
    right: { fields: [{ fieldname: "is_saved", fieldtype: "Check" }] },
  },
  check: faultsOn("method"),
};
