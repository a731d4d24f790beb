import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { faultsOn } from "./faults.js";
import type { SchemaFile } from "./subjects.js";

export const invalidPermission: Rule<SchemaFile> = {
  id: "invalid-permission",
  level: "warning",
  description:
    "A permission row that the desk refuses, such as submit on a DocType that is not submittable, or a level with " +
    "no row at level 0. In a customisation, whose rows Frappe does not validate, it is info unless `--strict`.",
  example: {
    file: IN.schema,
    wrong: { permissions: [{ role: "System Manager", read: 1, write: 1, submit: 1 }] },
    right: { permissions: [{ role: "System Manager", read: 1, write: 1 }] },
  },
  check: faultsOn("permission"),
};
