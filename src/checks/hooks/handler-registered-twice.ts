import { allDocEvents } from "../../bench/apps/hooks.js";
import { groupBy } from "../../bench/group.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { isConditional, offsetIn, type HooksFile } from "./hooks-file.js";

export const handlerRegisteredTwice: Rule<HooksFile> = {
  id: "handler-registered-twice",
  level: "warning",
  description:
    "One function is registered twice for an event of a DocType, by one app or by two. Frappe runs it twice.",
  example: {
    file: IN.hooks,
    wrong: `
      doc_events = {
          "*": {"on_update": "courier.api.notify"},
          "Depot Order": {"on_update": "courier.api.notify"},
      }`,
    right: 'doc_events = {"*": {"on_update": "courier.api.notify"}}',
    beside: {
      [IN.module]: `
        import frappe

        def notify(doc, method=None):
            frappe.msgprint(doc.name)`,
    },
  },

  *check(file) {
    const { app } = file;
    if (!file.hooks.has("doc_events")) return;
    const handlers = allDocEvents(app.bench).filter(({ node }) => !isConditional(node));
    for (const alike of groupBy(handlers, ({ event, value }) => `${event} ${value}`).values()) {
      for (const [index, handler] of alike.entries()) {
        const overlapping = handler.app === app ? alike.slice(0, index) : [];
        const earlier = overlapping.find(
          ({ doctype }) => doctype === handler.doctype || [doctype, handler.doctype].includes("*"),
        );
        if (!earlier) continue;
        const doctype = handler.doctype === "*" ? earlier.doctype : handler.doctype;
        yield {
          offset: offsetIn(file, "doc_events", handler),
          message: `${handler.value} is already registered for ${handler.event} of ${doctype} (${app.bench.at(earlier.node)}), so it runs twice.`,
          fix: "Remove one of the two.",
        };
      }
    }
  },
};
