import { allDocEvents } from "../../bench/apps/hooks.js";
import { groupBy } from "../../bench/group.js";
import type { Rule } from "../rule.js";
import { isConditional, offsetIn, type HooksFile } from "./hooks-file.js";

export const handlerRegisteredTwice: Rule<HooksFile> = {
  id: "handler-registered-twice",
  level: "warning",
  description:
    'One function is registered twice for an event of a DocType: by two apps, under a tuple key or `"*"` and the ' +
    "plain name, or twice in a list. Frappe runs it twice.",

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
