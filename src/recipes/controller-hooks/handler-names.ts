import { scrub } from "../../framework/layout.js";
import { byFrequency, fillPattern, patternOf, registeredUnder, type Registered } from "../shared/placement.js";
import type { Hook } from "./request.js";

interface HandlerNames {
  /** As the app names its other handlers: `validate`, say, or `sales_order_validate`. */
  readonly preferred: string;
  /** One that has the DocType's name in it, for where the first is taken. */
  readonly qualified: string;
}

const EVENT = "<event>";

/** The names for a handler in the file at `path`. Those in that file count before the app's others. */
export function handlerNames({ target, event }: Hook, path: string): HandlerNames {
  const { app } = target;
  const all = registeredUnder(app, "doc_events");
  const neighbours = all.filter(({ module }) => module === app.moduleNameOf(path));
  const patterns = [neighbours, all].flatMap((handlers) => byFrequency(handlers, namePattern));
  const doctype = target.name === "*" ? "any" : target.name;
  const isNamedForIt = target.name === "*" || patternOf(app.moduleNameOf(path), doctype) !== undefined;
  const isShared = !isNamedForIt && neighbours.some(({ keys }) => keys[0] !== target.name);
  const qualified = patterns.find((pattern) => pattern !== EVENT) ?? `${EVENT}_${scrub(doctype)}`;
  const named = (pattern: string): string => fillPattern(pattern, doctype).replace(EVENT, event.name);
  return { preferred: named(isShared ? qualified : (patterns[0] ?? EVENT)), qualified: named(qualified) };
}

/** Undefined for a name that says more than its event and its DocType. */
function namePattern({ member, keys: [doctype = "", event = ""] }: Registered): string | undefined {
  const pattern = (patternOf(member, doctype) ?? member).replace(event, EVENT);
  return /^(<event>(_<[01]>)?|<[01]>_<event>)$/.test(pattern) ? pattern : undefined;
}
