import { detectVersion } from "../../bench/apps/version.js";
import { findEvent } from "../../framework/events.js";
import { holdsIn } from "../../framework/version.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { Attachment } from "./attachment.js";
import { isFiredByCode } from "./event-names.js";

export const eventNotInVersion: Rule<Attachment> = {
  id: "event-not-in-version",
  level: "warning",
  description:
    "A hook is for an event of a later Frappe, so this version never fires it. Nothing is reported where the " +
    "version is only assumed.",
  example: {
    file: IN.controller,
    wrong: `
      import frappe
      from frappe.model.document import Document

      class VanRoute(Document):
          def on_discard(self):
              frappe.msgprint(self.van)`,
    right: `
      import frappe
      from frappe.model.document import Document

      class VanRoute(Document):
          def on_trash(self):
              frappe.msgprint(self.van)`,
  },

  *check({ app, offset, event }) {
    const { major, assumed } = detectVersion(app.bench);
    const known = findEvent(event);
    if (assumed || !known?.since || known.returns || holdsIn(major, known) || isFiredByCode(app, event)) return;
    yield {
      offset,
      message: `${event} came with Frappe v${known.since}. v${major} never fires it.`,
      fix: `Use an event that v${major} has${event.includes("discard") ? ", such as on_trash" : ""}, or move to v${known.since}.`,
    };
  },
};
