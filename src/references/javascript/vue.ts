import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import { codeOfComponent } from "../../syntax/vue/component.js";
import { placed } from "../embedded.js";
import type { Reference } from "../reference.js";
import { referencesInDialect } from "./index.js";

/** The references in a component's scripts and in its template's expressions. */
export function referencesInVue(app: App, source: Source): Reference[] {
  const { code, extension } = codeOfComponent(source);
  return placed(referencesInDialect(app, source, code.text, extension), code);
}
