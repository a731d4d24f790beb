import type { App } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import type { Source } from "../../files/source.js";
import { findEvent, type DocumentEvent } from "../../framework/events.js";
import type { PyFunction } from "../../syntax/python/outline.js";
import { hookedFunctionsIn } from "../hooks/hooked-function.js";
import { documentClassesIn, methodsOf, type DocumentClass } from "./document-class.js";

/** A function that runs at an event of a document: a method, or a `doc_events` handler. */
export interface HookBody {
  readonly app: App;
  readonly event: DocumentEvent;
  readonly definition: PyFunction;
  /** Undefined for a handler. */
  readonly owner: DocumentClass | undefined;
  /** A name or `*`. Undefined in a base class. */
  readonly doctypeName: string | undefined;
  readonly doctype: DocType | undefined;
}

export function hookBodiesIn(app: App, source: Source): HookBody[] {
  const methods = documentClassesIn(app, source).flatMap((owner) =>
    methodsOf(owner.definition).flatMap((definition) => {
      const event = findEvent(definition.name);
      return event ? [{ app, event, definition, owner, doctypeName: owner.doctypeName, doctype: owner.doctype }] : [];
    }),
  );
  const handlers = hookedFunctionsIn(app, source).flatMap(
    ({ hook, keys: [doctypeName = "", name = ""], definition }) => {
      const event = hook === "doc_events" && definition.node.path === source.path ? findEvent(name) : undefined;
      const doctype = event && findDocType(app.bench, doctypeName);
      return event ? [{ app, event, definition, owner: undefined, doctypeName, doctype }] : [];
    },
  );
  return [...methods, ...handlers];
}
