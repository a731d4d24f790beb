import { cite } from "../../framework/evidence.js";
import type { JsonCursor } from "../../syntax/json/cursor.js";
import { fits } from "./keys.js";

/** A template in a file beside a record, which Frappe renders in place of one of the record's keys. */
export interface Companion {
  readonly key: string;
  readonly extension: string;
}

cite("www/printview.py", "def get_print_format(");
cite("email/doctype/notification/notification.py", "def get_template");
export function companionOf(record: JsonCursor): Companion | undefined {
  if (fits(record, { doctype: ["Print Format"] })) return { key: "html", extension: ".html" };
  if (!fits(record, { doctype: ["Notification"] })) return undefined;
  if (fits(record, { message_type: ["HTML"] })) return { key: "message", extension: ".html" };
  return { key: "message", extension: fits(record, { message_type: ["Plain Text"] }) ? ".txt" : ".md" };
}
