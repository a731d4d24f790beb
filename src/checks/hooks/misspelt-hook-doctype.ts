import { doctypeMeantBy } from "../misspelt-doctype.js";
import type { Rule } from "../rule.js";
import { doctypeKeys, offsetIn, type HooksFile } from "./hooks-file.js";

export const misspeltHookDocType: Rule<HooksFile> = {
  id: "misspelt-hook-doctype",
  level: "warning",
  description:
    "A key in `doc_events`, `doctype_js` or a like hook names no DocType on the bench, and differs from one only " +
    "by a slip. Frappe matches the exact name, so the entry does nothing.",

  *check(file) {
    for (const { hook, name, key } of doctypeKeys(file)) {
      const meant = name !== "*" && doctypeMeantBy(file.app, name);
      if (!meant) continue;
      yield {
        offset: offsetIn(file, hook, key),
        message: `There is no DocType "${name}" here. Frappe matches the exact name, so this entry of ${hook} does nothing.`,
        fix: `Write "${meant}".`,
      };
    }
  },
};
