import { basename, join } from "node:path";
import { hookValues } from "../apps/hooks.js";
import type { App, Bench, Module } from "../bench.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { digestOf, type FileView } from "../../files/view.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { folderFor, STANDARD_RECORDS } from "../../framework/record-files.js";
import { APP_LEVEL_RECORDS } from "../../framework/record-import.js";
import { isObject, jsonValue, stringIn, type JsonObject, type JsonPath } from "../../syntax/json/parse.js";

/** What is kept of each record in a file. */
interface Summary {
  readonly doctype: string | undefined;
  readonly name: string;
  readonly jsonPath: JsonPath;
  readonly reportType: string | undefined;
}

/** A record in a file that migrate imports. */
export interface Shipped extends Summary {
  readonly app: App;
  readonly path: string;
  readonly isFixture: boolean;
  readonly module?: Module;
}

export function isAppLevel({ version }: Bench, type: string): boolean {
  return version >= 16 && APP_LEVEL_RECORDS.includes(type);
}

cite("model/sync.py", "importable_doctypes", { since: 16 });
/** Whether migrate reads records of this kind from files of their own. */
export function isSynced(bench: Bench, type: string): boolean {
  if (STANDARD_RECORDS.includes(type) || isAppLevel(bench, type)) return true;
  return bench.version >= 16 && hookValues(bench, "importable_doctypes").some(({ value }) => value === type);
}

function folderOf(app: App, type: string, module: Module | undefined): string {
  return module ? join(module.dir, folderFor(type, basename(module.dir))) : join(app.packageDir, scrub(type));
}

/** With no module, the path of a record that belongs to the whole app. */
export function standardPath(app: App, type: string, name: string, module: Module | undefined): string {
  return join(folderOf(app, type, module), module ? scrub(name) : "", `${scrub(name)}.json`);
}

const summariesIn = digestOf((source): Summary[] => {
  const json = jsonValue(source);
  return (Array.isArray(json) ? json : [json]).flatMap((row: unknown, index) => {
    if (!isObject(row)) return [];
    const [doctype, name, reportType] = [row.doctype, row.name, row.report_type].map(stringIn);
    return name ? { doctype, name, reportType, jsonPath: Array.isArray(json) ? [index] : [] } : [];
  });
}, "shipped records");

function recordsAt(files: FileView, app: App, path: string, type: string): Omit<Shipped, "isFixture">[] {
  const records = unlessRefused(() => summariesIn(files, path)) ?? [];
  return records.filter(({ doctype }) => doctype === type).map((record) => ({ ...record, app, path }));
}

cite("utils/fixtures.py", "def import_fixtures");
/** The app's fixtures of a DocType, in the order of their import: of two with one name, the last stays. */
export function fixturesIn(files: FileView, app: App, type: string): Shipped[] {
  const folder = join(app.packageDir, "fixtures");
  const names = files.list(folder).files.filter((name) => name.endsWith(".json"));
  return names
    .toSorted()
    .flatMap((name) => recordsAt(files, app, join(folder, name), type))
    .map((record) => ({ ...record, isFixture: true }));
}

/** The app's standard records of a kind, then its fixtures. */
export function shippedBy(files: FileView, app: App, type: string): Shipped[] {
  const modules = isAppLevel(app.bench, type) ? [undefined] : isSynced(app.bench, type) ? app.modules : [];
  const standard = modules.flatMap((module) => {
    const folder = folderOf(app, type, module);
    const listing = files.list(folder);
    const paths = module ? listing.folders.map((each) => join(each, `${each}.json`)) : listing.files;
    return paths
      .flatMap((each) => recordsAt(files, app, join(folder, each), type))
      .map((record) => ({ ...record, isFixture: false, module }));
  });
  return [...standard, ...fixturesIn(files, app, type)];
}

export function shippedOn(files: FileView, bench: Bench, type: string): Shipped[] {
  return bench.apps.flatMap((app) => shippedBy(files, app, type));
}

/** The record at a place in a JSON file. */
export function recordAt(source: Source, [index]: JsonPath): JsonObject {
  const json = jsonValue(source);
  const record: unknown = Array.isArray(json) && typeof index === "number" ? json[index] : json;
  return isObject(record) ? record : {};
}

export function valuesOf(files: FileView, { path, jsonPath }: Shipped): JsonObject {
  return recordAt(files.open(path), jsonPath);
}

/** The database finds a name in any case. */
export function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** The record of that name that a site ends with. */
export function findShipped(files: FileView, bench: Bench, type: string, name: string): JsonObject | undefined {
  const found = shippedOn(files, bench, type).findLast((each) => isSameName(each.name, name));
  return found && valuesOf(files, found);
}
