import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { faultsOn } from "./faults.js";
import type { SchemaFile } from "./subjects.js";

export const inertFetchFrom: Rule<SchemaFile> = {
  id: "inert-fetch-from",
  level: "warning",
  description:
    "A fetch_from that is not <link field>.<field>, so nothing is fetched, or that names a field which the linked DocType lacks.",
  example: {
    file: IN.schema,
    wrong: {
      fields: [
        { fieldname: "helper", fieldtype: "Link", options: "User" },
        { fieldname: "helper_email", fieldtype: "Data", fetch_from: "user.email" },
      ],
    },
    right: {
      fields: [
        { fieldname: "helper", fieldtype: "Link", options: "User" },
        { fieldname: "helper_email", fieldtype: "Data", fetch_from: "helper.email" },
      ],
    },
  },
  check: faultsOn("fetch"),
};
