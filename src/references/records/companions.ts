import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import type { RecordKind } from "../../framework/record-keys.js";
import { PRINTED_IN_BROWSER } from "../../framework/records.js";
import type { JsonCursor } from "../../syntax/json/cursor.js";
import { fits, isRead, valuesAt } from "./rows.js";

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

/** The key of a record that a file beside it stands in for. */
export function replacedKeyOf(app: App, { path }: Source, record: JsonCursor): string | undefined {
  const companion = companionOf(record);
  return companion && app.files.isFile(path.replace(/\.json$/, companion.extension)) ? companion.key : undefined;
}

/** The strings of a record that Frappe renders with Jinja. */
export function templatesIn(app: App, source: Source, record: JsonCursor, kind: RecordKind): JsonCursor[] {
  if (!fits(record, kind.activeIf) || fits(record, PRINTED_IN_BROWSER)) return [];
  const replaced = replacedKeyOf(app, source, record);
  return Object.entries(kind.keys)
    .filter(
      ([path, key]) => ["jinja", "print template"].includes(key.holds) && path !== replaced && isRead(record, key),
    )
    .flatMap(([path]) => valuesAt(record, path).map(({ value }) => value));
}
