import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import { placed } from "../embedded.js";
import type { Focus, Reference } from "../reference.js";
import { readSql } from "./index.js";

/** The references in a file of statements, each of which ends its line with a semicolon. */
export function referencesInSqlScript({ bench }: App, source: Source, focus?: Focus): Reference[] {
  let end = 0;
  return source.text.split(/(?<=;[ \t]*\n)/).flatMap((text) => {
    const start = end;
    end += text.length;
    if (focus?.(start, end) === false) return [];
    return placed(readSql(bench, text).references, { text, offsetOf: (index) => start + index });
  });
}
