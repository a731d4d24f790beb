import type { App } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import type { Source } from "../../files/source.js";
import { findEvent } from "../../framework/events.js";
import { itemsOf, textOf } from "../../syntax/python/values.js";
import { entriesIn, hooksFileOf, offsetIn, stringsUnder } from "../hooks/hooks-file.js";
import { documentClassesIn, methodsOf } from "./document-class.js";
import { doesNothing } from "./empty-function.js";

/** Code that waits for an event of a DocType: a hook method, or an entry of `doc_events`. */
export interface Attachment {
  readonly app: App;
  readonly offset: number;
  readonly event: string;
  /** A name or `*`. */
  readonly doctypeName: string;
  readonly doctype: DocType | undefined;
  /** Whether it is an entry that other DocTypes share, under a tuple key. */
  readonly isShared: boolean;
}

export function attachmentsIn(app: App, source: Source): Attachment[] {
  if (source.path === app.hooksFile) return docEventEntries(app);
  return documentClassesIn(app, source).flatMap(({ definition, doctype, doctypeName }, _, all) => {
    const isShared = all.filter((each) => each.definition === definition).length > 1;
    const hooks = methodsOf(definition).filter(({ name, node }) => findEvent(name) && !doesNothing(node));
    return doctypeName === undefined
      ? []
      : hooks.map(({ name, node }) => ({ app, offset: node.start, event: name, doctypeName, doctype, isShared }));
  });
}

function docEventEntries(app: App): Attachment[] {
  const file = hooksFileOf(app);
  return entriesIn(file.hooks.get("doc_events")).flatMap(({ key, value }) => {
    const names = itemsOf(key).flatMap((item) => textOf(item) ?? []);
    const events = entriesIn(value).filter(
      (entry) => entry.key.kind === "string" && stringsUnder(entry.value).length > 0,
    );
    return names.flatMap((doctypeName) =>
      events.map((entry) => ({
        app,
        offset: offsetIn(file, "doc_events", entry.key),
        event: textOf(entry.key) ?? "",
        doctypeName,
        doctype: findDocType(app.bench, doctypeName),
        isShared: names.length > 1,
      })),
    );
  });
}
