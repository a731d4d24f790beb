import { detectVersion } from "../../bench/apps/version.js";
import { findEvent } from "../../framework/events.js";
import { holdsIn } from "../../framework/version.js";
import type { Rule } from "../rule.js";
import type { Attachment } from "./attachment.js";
import { isFiredByCode } from "./event-names.js";

export const eventNotInVersion: Rule<Attachment> = {
  id: "event-not-in-version",
  level: "warning",
  description:
    "A hook or a `doc_events` entry is for an event of a later Frappe, such as `on_discard` before v16. " +
    "This version never fires it. Nothing is reported where the version is only assumed.",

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
