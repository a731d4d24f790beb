import { basename } from "node:path";
import type { App } from "../../bench/bench.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { folderFor, STANDARD_RECORDS } from "../../framework/record-files.js";
import { JsonCursor } from "../../syntax/json/cursor.js";
import { isSuperseded } from "../loaded.js";

/** A record in a JSON file of an app. */
export interface ShippedRecord {
  readonly app: App;
  readonly source: Source;
  readonly record: JsonCursor;
  /** Its `doctype`; empty where it has none. */
  readonly type: string;
  /** How migrate comes to it. It never comes to a `stray` one. */
  readonly place: "fixture" | "standard" | "stray";
}

function recordsIn(app: App, source: Source): ShippedRecord[] {
  const root = source.path.endsWith(".json") ? unlessRefused(() => JsonCursor.of(source)) : undefined;
  if (!root) return [];
  const place = placeOf(app, source.path);
  const records = Array.isArray(root.value) ? root.items() : root.members().length > 0 ? [root] : [];
  return records.map((record) => ({ app, source, record, type: record.get("doctype").string ?? "", place }));
}

/** Those that migrate imports, and a site keeps. */
export function importedRecordsIn(app: App, source: Source): ShippedRecord[] {
  return placeOf(app, source.path) === "stray" || isSuperseded(app, source.path) ? [] : recordsIn(app, source);
}

export function strayRecordsIn(app: App, source: Source): ShippedRecord[] {
  return placeOf(app, source.path) === "stray" ? recordsIn(app, source) : [];
}

function placeOf(app: App, path: string): ShippedRecord["place"] {
  const route = slashed(app.packageDir, path);
  if (/^fixtures\/[^/]+\.json$/.test(route)) return "fixture";
  const [, module = "", folder] = /^([^/]+)\/([^/]+)\/([^/]+)\/\3\.json$/.exec(route) ?? [];
  const isListed = app.modules.some(({ dir }) => basename(dir) === module);
  return isListed && STANDARD_RECORDS.some((type) => folderFor(type, module) === folder) ? "standard" : "stray";
}
