import { doctypeMeantBy, doctypeRepair } from "../misspelt-doctype.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { doctypeKeys, offsetIn, type HooksFile } from "./hooks-file.js";

export const misspeltHookDocType: Rule<HooksFile> = {
  id: "misspelt-hook-doctype",
  level: "warning",
  description:
    "A key in `doc_events` or a like hook is a slip for a DocType's name. Frappe matches the exact name, so the " +
    "entry does nothing.",
  example: {
    file: IN.hooks,
    wrong: 'doc_events = {"Depot Ordre": {"on_submit": "courier.api.notify"}}',
    right: 'doc_events = {"Depot Order": {"on_submit": "courier.api.notify"}}',
    beside: {
      [IN.module]: `
        import frappe

        def notify(doc, method=None):
            frappe.msgprint(doc.name)`,
    },
  },

  *check(file) {
    for (const { hook, name, key } of doctypeKeys(file)) {
      const meant = name !== "*" && doctypeMeantBy(file.app, name);
      if (!meant) continue;
      yield {
        offset: offsetIn(file, hook, key),
        message: `There is no DocType "${name}" here. Frappe matches the exact name, so this entry of ${hook} does nothing.`,
        fix: `Write "${meant}".`,
        repair: doctypeRepair(file.app, file.source, offsetIn(file, hook, key), name),
      };
    }
  },
};
