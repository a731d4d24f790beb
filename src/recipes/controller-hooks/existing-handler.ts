import { docEventsOf } from "../../bench/apps/hooks.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { assertTakes, existingCode } from "../shared/existing-code.js";
import { addHookValue } from "../shared/hooks-file.js";
import type { HookEvent } from "./request.js";

/** Registers a function that is there already under `doc_events`. */
export function registerHandler(
  change: Change,
  target: Target,
  event: HookEvent,
  given: string,
  force?: boolean,
): void {
  const { app, name } = target;
  const { path, resolved } = existingCode(change, app, given, "handler", force);
  if (resolved.kind === "module" || resolved.kind === "class")
    throw new Refusal(`handler: ${path} is a ${resolved.kind}. End the path with the name of a function.`);
  const [positional, keywords] = event.byKeyword ? [[], event.parameters] : [event.parameters, []];
  if (resolved.kind === "function")
    assertTakes(resolved, { positional: ["doc", "method", ...positional], keywords }, force ? change : undefined);

  const running = [...new Set([name, "*"])]
    .flatMap((doctype) => docEventsOf(app.bench, doctype))
    .find((each) => each.event === event.name && each.value === path);
  if (running) change.note(`${app.bench.at(running.node)} registers it already.`);
  else addHookValue(change, app, ["doc_events", name, event.name], path);
}
