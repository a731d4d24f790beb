import type { App } from "../../bench/bench.js";
import { parseTemplate } from "../../syntax/jinja/parse.js";
import type { Globals, Reference } from "../reference.js";
import type { Scope, Type } from "./types.js";
import { Walker } from "./walker.js";

/** The references in a template, with their ranges in `text`. */
export function referencesInJinja(app: App, text: string, globals: Globals, spread?: Scope["spread"]): Reference[] {
  const variables = new Map<string, Type>(
    Object.entries(globals).map(([name, doctypes]) => [name, { kind: "document", doctypes }]),
  );
  const scope = { variables, tested: new Set<string>(), isUnreachable: false, spread };
  const references = new Walker(app.bench).referencesIn(parseTemplate(text), scope);
  // A template may put a value on a document, and read it back.
  const written = new Set(
    references.flatMap((each) => (each.kind === "field" && each.access === "write" ? each.name : [])),
  );
  return references.map((each) =>
    each.kind === "field" && written.has(each.name) ? { ...each, isGuarded: true } : each,
  );
}
