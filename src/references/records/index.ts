import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import type { Focus, Reference } from "../reference.js";

/** The references in a JSON file: a schema, a customisation, a standard record or a fixture. */
export function referencesInRecords(app: App, source: Source, focus?: Focus): Reference[] {
  return [];
}

/** The references in an `.html`, `.md` or `.txt` template, read as the record or the page beside it renders it. */
export function referencesInTemplate(app: App, source: Source): Reference[] {
  return [];
}
