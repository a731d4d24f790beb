import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { faultsOn } from "./faults.js";
import type { SchemaFile } from "./subjects.js";

export const uuidNamingUnsupported: Rule<SchemaFile> = {
  id: "uuid-naming-unsupported",
  level: "warning",
  description: "UUID naming on Frappe v14 or v15, which give the documents random names instead.",
  example: {
    file: IN.schema,
    wrong: { autoname: "UUID" },
    right: { autoname: "hash" },
  },
  check: faultsOn("uuid"),
};
