import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import { RECORD_KINDS } from "../../framework/records.js";
import { templatesIn } from "../../references/records/companions.js";
import { renderingOf } from "../../references/records/templates.js";
import { importedRecordsIn } from "./subjects.js";

/** A Jinja template that Frappe renders: a file, or a string in a record. */
export interface Template {
  readonly app: App;
  readonly text: string;
  /** Where the character at an index stands in the file, or as near as is known. */
  readonly offsetOf: (index: number) => number;
}

export function jinjaTemplatesIn(app: App, source: Source): Template[] {
  if (!source.text.includes("{%")) return [];
  if (!source.path.endsWith(".json")) {
    const { language, isRendered } = renderingOf(app, source);
    return language === "jinja" && isRendered ? [{ app, text: source.text, offsetOf: (index) => index }] : [];
  }
  return importedRecordsIn(app, source).flatMap(({ record, type }) => {
    const kind = RECORD_KINDS.get(type);
    return (kind ? templatesIn(app, source, record, kind) : []).map((value) => {
      const { text, offsetOf } = value.text;
      return { app, text: text.replaceAll("\r", " "), offsetOf: (index: number) => offsetOf(index) ?? value.offset };
    });
  });
}
