import type { App } from "../../bench/bench.js";
import { unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { parsePython } from "../../syntax/python/tree.js";
import { EVERYTHING, type Focus, type Globals, type Reference } from "../reference.js";
import { Collector } from "./collect/collector.js";
import { walkModule } from "./collect/walk.js";
import type { Frame } from "./types.js";

/** The references in a module. Refuses one that does not parse. */
export function referencesInPython(app: App, source: Source, focus?: Focus): Reference[] {
  return referencesIn(app, source, focus);
}

/**
 * The references in code that a record holds, such as a Server Script or a condition, with their ranges in `text`.
 * Code that does not parse has none.
 */
export function referencesInPythonText(app: App, text: string, globals: Globals): Reference[] {
  return unlessRefused(() => referencesIn(app, new Source("", text), undefined, globals)) ?? [];
}

function referencesIn({ bench }: App, source: Source, focus = EVERYTHING, globals?: Globals): Reference[] {
  // No inference outlives the reading of one file: what it finds must not depend on which files were read before.
  const callers: Frame = { bench, depth: 0, isCaller: true, known: new WeakMap() };
  const frame: Frame = { bench, depth: 0, isCaller: false, globals, callers, known: new WeakMap() };
  const collector = Collector.of(source, frame, focus);
  walkModule(parsePython(source), collector);
  return collector.references;
}
