import { basename, dirname } from "node:path";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { isObject, jsonValue, stringIn, type JsonObject, type JsonPath } from "../../syntax/json/parse.js";
import type { App } from "../bench.js";
import { remembered } from "../remember.js";
import { possibleRecordOf, type JsonRow, type PossibleRecord, type ShippedRow } from "./rows.js";
import { dataFilesOf, setupCodeOf } from "./setup-files.js";

// Apps keep Custom Fields and Property Setters in JSON of their own design, and load it from a hook or a patch.

interface DataRecords {
  readonly rows: ShippedRow[];
  /** Those of a file that no code is seen to load, and those that do not say their DocType. */
  readonly possible: PossibleRecord[];
}

const DEEPEST = 4;

export const recordsInData = once((app: App): DataRecords => {
  const found: DataRecords = { rows: [], possible: [] };
  for (const path of dataFilesOf(app)) {
    const rows = unlessRefused(() => rowsInData(app.files, path)) ?? [];
    const isApplied = rows.length > 0 && isLoaded(app, path);
    for (const { type, values, jsonPath } of rows) {
      const possible = possibleRecordOf({ type, values });
      if (isApplied && possible.doctype)
        found.rows.push({ type, values, origin: { app, path, kind: "data", jsonPath } });
      else found.possible.push(possible);
    }
  }
  return found;
});

/** Refuses a file that speaks of fields or properties and does not parse. */
export const rowsInData = digestOf((source): JsonRow[] =>
  /"(fieldname|property)"/.test(source.text) ? rowsUnder(jsonValue(source), [], undefined) : [],
);

/** A row names its DocType itself, or takes it from a key or an object above it. */
function rowsUnder(value: unknown, jsonPath: JsonPath, doctype: string | undefined): JsonRow[] {
  if (jsonPath.length > DEEPEST) return [];
  if (Array.isArray(value)) return value.flatMap((item, index) => rowsUnder(item, [...jsonPath, index], doctype));
  if (!isObject(value)) return [];
  const row = rowOf(value, doctype);
  if (row) return [{ ...row, jsonPath }];
  const isOtherRecord = "doctype" in value && "name" in value;
  if (isOtherRecord) return [];
  const named = stringIn(value.dt) ?? stringIn(value.doctype) ?? doctype;
  return Object.entries(value).flatMap(([key, inner]) =>
    rowsUnder(inner, [...jsonPath, key], /^[A-Z]/.test(key) && !isRecordType(key) ? key : named),
  );
}

function rowOf(values: JsonObject, above: string | undefined): Omit<JsonRow, "jsonPath"> | undefined {
  const own = isRecordType(values.doctype) ? undefined : stringIn(values.doctype);
  if (stringIn(values.property) && "value" in values) {
    const field_name = values.fieldname ?? values.field_name;
    return { type: "Property Setter", values: { ...values, doc_type: values.doc_type ?? own ?? above, field_name } };
  }
  const isField = stringIn(values.fieldname) && ["fieldtype", "insert_after", "dt"].some((key) => key in values);
  return isField ? { type: "Custom Field", values: { ...values, dt: values.dt ?? own ?? above } } : undefined;
}

function isRecordType(name: unknown): boolean {
  return name === "Custom Field" || name === "Property Setter";
}

/** Whether code that makes such records names the file or its folder, or lists the folder that both are in. */
export function isLoaded(app: App, path: string): boolean {
  const names = namesOfDataFile(path);
  return loadersOf(app).some(
    ({ folder, segments, listsFiles }) =>
      names.some((name) => segments.includes(name)) || (listsFiles && folder === dirname(path)),
  );
}

const MAKES_RECORDS =
  /custom_field|property_setter|Custom Field|Property Setter|import_doc|import_file|sync_customizations/;
const READS_FILES = /\b(open|read_text|read_file|get_file_json|import_doc|import_file\w*|(load|read|get)_json\w*)\(/;

const loaderAt = digestOf(({ text }) => {
  if (!MAKES_RECORDS.test(text) || !READS_FILES.test(text)) return undefined;
  return pathsNamedIn(text);
}, "loads records");

/** The ways in which code that loads a data file may name it. */
export function namesOfDataFile(path: string): string[] {
  return [basename(path), basename(path, ".json"), basename(dirname(path))];
}

/** What in some Python may be a segment of a path, and whether it lists a folder. */
export function pathsNamedIn(text: string): { segments: string[]; listsFiles: boolean } {
  const segments = [...new Set(text.match(/(?<=["'/])[\w. -]+(?=["'/])/g))];
  return { segments, listsFiles: /\b(listdir|iterdir|scandir|r?glob)\(/.test(text) };
}

const loadersOf = remembered("loaders", (app) =>
  setupCodeOf(app).flatMap((path) => {
    const loader = unlessRefused(() => loaderAt(app.files, path));
    return loader ? [{ ...loader, folder: dirname(path) }] : [];
  }),
);
