import type { App } from "../../bench/bench.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { findEvent } from "../../framework/events.js";
import { doctypeMeantBy } from "../misspelt-doctype.js";

/** Whether Frappe may never come to an entry of `doc_events`, so that a fault in its handler does no harm yet. */
export function mayNeverFire(app: App, doctypeName: string, eventName: string): boolean {
  const event = findEvent(eventName);
  if (!event) return true;
  if (doctypeName === "*") return false;
  const doctype = findDocType(app.bench, doctypeName);
  if (!doctype) return doctypeMeantBy(app, doctypeName) !== undefined;
  return doctype.isChild ? !event.onRows : event.needsSubmittable === true && !doctype.isSubmittable;
}
