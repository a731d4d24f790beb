import { basename, dirname, join } from "node:path";
import { once } from "../../files/once.js";
import { unlessRefused, type Place } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { cite } from "../../framework/evidence.js";
import { isObject, jsonValue, offsetOf, stringIn } from "../../syntax/json/parse.js";
import type { App, Bench } from "../bench.js";
import { groupBy } from "../group.js";
import { recordsInCode } from "./customisations-in-code.js";
import { recordsInData } from "./data-files.js";
import { isDeletedByPatch } from "./deleted-fields.js";
import { toField, type Field } from "./doctype.js";
import type { JsonRow, Origin, Row, ShippedRow } from "./rows.js";

export interface CustomField {
  readonly doctype: string;
  readonly field: Field;
  readonly origin: Origin;
}

export interface PropertySetter {
  readonly doctype: string;
  /** Undefined for a property of the DocType itself. */
  readonly fieldname: string | undefined;
  readonly property: string;
  readonly value: unknown;
  readonly origin: Origin;
}

/** In the order that a site gets them, so of two for one field the last wins. */
export function customFieldsOf(bench: Bench, doctype: string): CustomField[] {
  return rowsFor(bench, doctype, "Custom Field").map(({ values, origin }) => ({
    doctype,
    field: toField(values),
    origin,
  }));
}

export function propertySettersOf(bench: Bench, doctype: string): PropertySetter[] {
  return rowsFor(bench, doctype, "Property Setter").map(({ values, origin }) => ({
    doctype,
    fieldname: values.doctype_or_field === "DocType" ? undefined : stringIn(values.field_name),
    property: stringIn(values.property) ?? "",
    value: values.value,
    origin,
  }));
}

/** The names of the DocTypes that some app customises. */
export function customisedDocTypes(bench: Bench): string[] {
  return [...rowsByDocType(bench).keys()].filter((name) => name !== undefined);
}

/** Code under `regional/<country>/` runs only for a company in that country. */
export function countryOf({ app, path }: Origin): string | undefined {
  return /[\\/]regional[\\/](\w+)[\\/]/.exec(path.slice(app.dir.length))?.[1];
}

export function placeOfOrigin(origin: Origin): Place {
  if (origin.kind === "code") return origin;
  const source = origin.app.files.open(origin.path);
  return source.placeAt(offsetOf(source, origin.jsonPath));
}

cite("modules/utils.py", "def sync_customizations");
export function customFilesOf(app: App): string[] {
  return app.modules.flatMap(({ dir }) => jsonFilesIn(app, join(dir, "custom")));
}

cite("utils/fixtures.py", "def import_fixtures");
export function fixtureFilesOf(app: App): string[] {
  return jsonFilesIn(app, join(app.packageDir, "fixtures"));
}

function jsonFilesIn(app: App, folder: string): string[] {
  return app.files.list(folder).files.flatMap((name) => (name.endsWith(".json") ? [join(folder, name)] : []));
}

export const rowsInJson = digestOf((source): JsonRow[] => {
  const json = jsonValue(source);
  const rowsOf = (list: unknown, path: readonly string[], type?: Row["type"]): JsonRow[] =>
    (Array.isArray(list) ? list : []).flatMap((values: unknown, index) => {
      const kind = type ?? (isObject(values) && values.doctype);
      return isObject(values) && (kind === "Custom Field" || kind === "Property Setter")
        ? [{ type: kind, values, jsonPath: [...path, index] }]
        : [];
    });
  if (!isObject(json)) return rowsOf(json, []);
  // A fixture may be one record, and no list.
  if (basename(dirname(source.path)) === "fixtures" && !json.custom_fields && !json.property_setters)
    return rowsOf([json], []).map((row) => ({ ...row, jsonPath: [] }));
  return [
    ...rowsOf(json.custom_fields, ["custom_fields"], "Custom Field"),
    ...rowsOf(json.property_setters, ["property_setters"], "Property Setter"),
  ];
});

const rowsByDocType = once((bench: Bench) => {
  const inFiles = (app: App, kind: "custom" | "fixture", paths: readonly string[]): ShippedRow[] =>
    paths.flatMap((path) =>
      (unlessRefused(() => rowsInJson(app.files, path)) ?? []).map(({ type, values, jsonPath }) => ({
        type,
        values,
        origin: { app, path, kind, jsonPath },
      })),
    );
  // Patches run before fixtures are imported, and custom/ files are synced last.
  const rows = [
    ...bench.apps.flatMap((app) => [...recordsInCode(app).rows, ...recordsInData(app).rows]),
    ...bench.apps.flatMap((app) => inFiles(app, "fixture", fixtureFilesOf(app))),
    ...bench.apps.flatMap((app) => inFiles(app, "custom", customFilesOf(app))),
  ];
  return groupBy(rows, ({ type, values }) => stringIn(type === "Custom Field" ? values.dt : values.doc_type));
});

function rowsFor(bench: Bench, doctype: string, type: Row["type"]): ShippedRow[] {
  return (
    rowsByDocType(bench)
      .get(doctype)
      ?.filter((row) => row.type === type && !isDeletedByPatch(row)) ?? []
  );
}
