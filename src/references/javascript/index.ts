import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import type { DocTypes, Focus, Globals, Reference } from "../reference.js";

/** The references in a script, a module of a front end or a Vue component. Refuses one that does not parse. */
export function referencesInJavaScript(app: App, source: Source, focus?: Focus): Reference[] {
  return [];
}

/**
 * The references in code that a record holds, such as a Client Script or what follows `eval:`, with their ranges in
 * `text`. `form` is the form in which it runs. Code that does not parse has none.
 */
export function referencesInScriptText(app: App, text: string, globals: Globals, form?: DocTypes): Reference[] {
  return [];
}

/** The same for one of the desk's own templates, which have JavaScript in `{% %}`, `{%= %}` and `{{ }}`. */
export function referencesInMicroTemplate(app: App, text: string, globals: Globals): Reference[] {
  return [];
}
