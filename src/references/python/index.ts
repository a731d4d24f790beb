import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import type { Focus, Globals, Reference } from "../reference.js";

/** The references in a module. Refuses one that does not parse. */
export function referencesInPython(app: App, source: Source, focus?: Focus): Reference[] {
  return [];
}

/**
 * The references in code that a record holds, such as a Server Script or a condition, with their ranges in `text`.
 * Code that does not parse has none.
 */
export function referencesInPythonText(app: App, text: string, globals: Globals): Reference[] {
  return [];
}
