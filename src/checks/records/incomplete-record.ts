import { cite } from "../../framework/evidence.js";
import type { Rule } from "../rule.js";
import type { ShippedRecord } from "./subjects.js";

cite("modules/import_file.py", 'doc["doctype"], doc["name"]');
export const incompleteRecord: Rule<ShippedRecord> = {
  id: "incomplete-record",
  level: "error",
  description:
    "A fixture or a standard record has no `doctype` or no `name`. Migrate and the app's install stop there.",
  example: {
    file: "fixtures/role.json",
    wrong: `[{ "name": "Driver" }]`,
    right: `[{ "doctype": "Role", "name": "Driver" }]`,
  },

  *check({ source, record }) {
    // The rules for schemas speak for those.
    if (record.key === "" && /[\\/]doctype[\\/][^\\/]+[\\/][^\\/]+$/.test(source.path)) return;
    const missing = ["doctype", "name"].filter((key) => record.get(key).value === undefined);
    if (missing.length === 0) return;
    yield {
      offset: record.offset,
      subject: missing.join(" "),
      message: `This record has no ${missing.map((key) => `"${key}"`).join(" and no ")}, so migrate fails on it.`,
      fix: `Add ${missing.length > 1 ? "both keys" : "that key"}. If the file is only data for the app's code, move it elsewhere.`,
    };
  },
};
