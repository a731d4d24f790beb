import type { App } from "../../bench/bench.js";
import { nameMeantBy } from "../../bench/spelling.js";
import { COMMON_EVENTS, findEvent, LOOK_ALIKES } from "../../framework/events.js";
import { appsFrom, nameSearch } from "../certainty.js";

/** The real event that a name was meant for, if it is a known look-alike or a slip. */
export function eventMeantBy(name: string): string | undefined {
  return findEvent(name) ? undefined : (LOOK_ALIKES.get(name) ?? nameMeantBy(name, COMMON_EVENTS));
}

/** Whether code for a look-alike belongs in the real event as it stands. That for an amendment needs a test first. */
export function isSameEvent(lookAlike: string): boolean {
  return !/amend|restore/.test(lookAlike);
}

/** Whether some app passes the name to `run_method` or its like. */
export function isFiredByCode(app: App, event: string): boolean {
  return isRun(appsFrom(app), event);
}

const isRun = nameSearch(/\b(?:run_method|run_trigger|queue_action)\(\s*(?:method=)?["'](\w+)["']/g);
