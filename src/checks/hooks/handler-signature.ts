import { APP_HOOKS, type Call } from "../../framework/app-hooks.js";
import { findEvent } from "../../framework/events.js";
import { takesKeyword, whyCallFails } from "../../syntax/python/call-fit.js";
import { positionalNames } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { isFiredByCode } from "../controllers/event-names.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { isCalledAsWritten, type HookedFunction } from "./hooked-function.js";
import { isConditional } from "./hooks-file.js";
import { mayNeverFire } from "./unfired-entry.js";

export const handlerSignature: Rule<HookedFunction> = {
  id: "handler-signature",
  level: "error",
  description:
    "A function that hooks.py names cannot take what Frappe passes, so it raises TypeError. It is a warning where " +
    "Frappe may never come to that entry, and info where nothing fires the event.",
  example: {
    file: IN.module,
    wrong: `
      import frappe

      def notify(doc):
          frappe.msgprint(doc.name)`,
    right: `
      import frappe

      def notify(doc, method=None):
          frappe.msgprint(doc.name)`,
    beside: { [IN.hooks]: 'doc_events = {"Depot Order": {"on_submit": "courier.api.notify"}}' },
  },

  *check({ app, hook, keys, node, definition, offset }) {
    const event = hook === "doc_events" ? keys[1] : undefined;
    const call = event === undefined ? APP_HOOKS.get(hook)?.call : callOfEvent(event, definition.node);
    if (!call || !isCalledAsWritten(definition)) return;
    const { positional = [], keywords = [], offered = [] } = call;
    const taken = offered.filter((keyword) => takesKeyword(definition.node, keyword));
    const misfit = whyCallFails(definition.node, positional.length, [...keywords, ...taken]);
    if (!misfit) return;
    const shown = [...positional, ...[...keywords, ...offered].map((keyword) => `${keyword}=…`)].join(", ");
    const parameters = [...positional, ...keywords, ...offered.map((keyword) => `${keyword}=None`)].join(", ");
    const signature = `def ${definition.name}(${parameters.replace(/^doc, method$/, "doc, method=None")})`;
    const isDormant = event !== undefined && mayNeverFire(app, keys[0] ?? "*", event);
    const isIdle = isDormant && (findEvent(event) !== undefined || !isFiredByCode(app, event));
    const entry = `${event ?? hook} (${app.bench.at(node)})`;
    const caller = isIdle ? `Nothing here fires ${entry}. Any code that does` : `For ${entry} Frappe`;
    yield {
      offset,
      level: isIdle && !app.bench.options.strict ? "info" : isConditional(node) || isDormant ? "warning" : "error",
      message: `${caller} calls ${definition.name}(${shown}), which raises TypeError: ${misfit}.`,
      fix: app.holds(definition.node.path)
        ? `Write ${signature}.`
        : `Name a function of this app instead, ${signature}, that calls it.`,
    };
  },
};

/** An app's own event may pass any arguments after the first two, so only those two are judged. */
function callOfEvent(name: string, definition: PyNode): Call | undefined {
  const event = findEvent(name);
  if (!event) return positionalNames(definition).length < 2 ? { positional: ["doc", "method"] } : undefined;
  return event.byKeyword
    ? { positional: ["doc", "method"], keywords: event.parameters }
    : { positional: ["doc", "method", ...event.parameters] };
}
