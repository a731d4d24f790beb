import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { faultsOn } from "./faults.js";
import type { SchemaFile } from "./subjects.js";

export const invalidNaming: Rule<SchemaFile> = {
  id: "invalid-naming",
  level: "warning",
  description:
    "An autoname that Frappe does not know, that needs a missing field, or whose series is malformed or taken. It is an error where no document can be inserted.",
  example: {
    file: IN.schema,
    wrong: { autoname: "VAN-#####" },
    right: { autoname: "VAN-.#####" },
  },
  check: faultsOn("naming"),
};
