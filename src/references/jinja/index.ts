import type { App } from "../../bench/bench.js";
import type { Globals, Reference } from "../reference.js";

/** The references in a template, with their ranges in `text`. */
export function referencesInJinja(app: App, text: string, globals: Globals): Reference[] {
  return [];
}
