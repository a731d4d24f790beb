import type { App } from "../../bench/bench.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { codeOfComponent } from "../../syntax/vue/component.js";
import { placed } from "../embedded.js";
import type { Reference } from "../reference.js";
import { referencesInDialect } from "./index.js";

/** The references in a component's scripts and in its template's expressions. */
export function referencesInVue(app: App, source: Source): Reference[] {
  const { code, extension } = codeOfComponent(source);
  const outcome = outcomeOf(() => referencesInDialect(app, source, code.text, extension));
  if (!(outcome instanceof Refusal)) return placed(outcome, code);
  // The template's code follows the scripts, so a bracket that is left open fails past the file's end.
  const line = Math.min(outcome.place?.line ?? 1, source.lineAt(source.text.trimEnd().length));
  throw new Refusal(outcome.message, { path: source.path, line });
}
