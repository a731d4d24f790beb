import { docEventsOf } from "../../bench/apps/hooks.js";
import { resolvePath } from "../../bench/python/names.js";
import { onceEach } from "../../files/once.js";
import { findEvent } from "../../framework/events.js";
import { memberIn } from "./ancestry.js";
import { orderOfDocType } from "./helpers.js";
import type { HookBody } from "./hook-body.js";

/** The code that runs on a hook's DocType at the events: for each, the controller's method and then the handlers. */
export function hooksAt(hook: HookBody, events: readonly string[]): HookBody[] {
  return events.flatMap((name) => hooksOfEvent(hook, name));
}

const hooksOfEvent = onceEach(findHooks);

function findHooks(hook: HookBody, name: string): HookBody[] {
  const { app, owner, doctypeName } = hook;
  const event = findEvent(name);
  if (!event) return [];
  const method = memberIn(owner?.order ?? orderOfDocType(hook), name)?.member;
  const keys = [...new Set([doctypeName ?? "*", "*"])];
  const handlers = keys
    .flatMap((key) => docEventsOf(app.bench, key))
    // Frappe's own handlers for "*" concern no field, and reach far.
    .filter((each) => each.event === name && each.app.name !== "frappe")
    .map(({ value }) => resolvePath(app.bench, value));
  return [
    ...(method?.kind === "function" ? [{ ...hook, event, definition: method }] : []),
    ...handlers.flatMap((each) =>
      each.kind === "function" ? [{ ...hook, event, definition: each, owner: undefined }] : [],
    ),
  ];
}
