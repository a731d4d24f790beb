import { parentsOf } from "../../bench/schemas/parents.js";
import { findEvent } from "../../framework/events.js";
import { nameSearch } from "../certainty.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { Attachment } from "./attachment.js";

const isLoadedAlone = nameSearch(
  /(?:get_doc|get_last_doc|new_doc|delete_doc)\(\s*["']([\w -]+)["']|["']?doctype["']?\s*[:=]\s*["']([\w -]+)["'][^)]*\)\s*\.(?:insert|save|submit)|get_doc\(\s*\{\s*["']doctype["']:\s*["']([\w -]+)["']/g,
);
const isCalledOnRows = nameSearch(
  /\b(?!(?:self|doc)\.)[a-z]\w*\.(?:run_method\(["'])?(validate|(?:before|on|after)_\w+)["'(]/g,
);

export const hookOnChildTable: Rule<Attachment> = {
  id: "hook-on-child-table",
  level: "warning",
  description:
    "A hook is on a child table. Saving the parent runs only `before_naming` and `autoname` on its rows. It is " +
    "info where the app's own code may run the hook on a row.",
  example: {
    file: IN.hooks,
    wrong: 'doc_events = {"Depot Order Line": {"validate": "courier.api.notify"}}',
    right: 'doc_events = {"Depot Order": {"validate": "courier.api.notify"}}',
    beside: {
      [IN.module]: `
        import frappe

        def notify(doc, method=None):
            frappe.msgprint(doc.name)`,
    },
  },

  *check({ app, offset, event, doctype }) {
    const known = findEvent(event);
    // db_set on a row is common, and runs these two.
    if (!doctype?.isChild || !known || known.onRows || known.isRare || /_change$/.test(event)) return;
    const parents = parentsOf(app.bench, doctype.name);
    const mayRun = isCalledOnRows([app], event) || isLoadedAlone([app], doctype.name);
    yield {
      offset,
      level: mayRun ? "info" : "warning",
      message: `${doctype.name} is a child table. Saving its parent does not run ${event} on the rows; only code that handles a row by itself does.`,
      fix: `Do this in ${event} of the parent${parents.length > 0 ? ` (${parents.slice(0, 5).join(", ")})` : ""}, in a loop over the rows.`,
    };
  },
};
