import { basename, dirname, join } from "node:path";
import type { App } from "../../bench/bench.js";
import { customPermissionsOf } from "../../bench/schemas/custom-files.js";
import { customFieldsOf, propertySettersOf, rowsInJson } from "../../bench/schemas/customisations.js";
import type { Origin } from "../../bench/schemas/rows.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { doctypeIn, findDocType, foldersWithSchema } from "../../bench/schemas/doctypes.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import type { Fault } from "../../bench/validation/fault.js";
import { faultsOfFields, faultsOfSchema, faultsWhenCustomised } from "../../bench/validation/index.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { jsonObject, stringIn, type JsonPath } from "../../syntax/json/parse.js";

/** A JSON file of an app, and the validator's faults in it, each with its path in this file. */
export interface SchemaFile {
  readonly app: App;
  readonly source: Source;
  readonly kind: "schema" | "custom" | "fixture" | "other";
  /** The DocType that a schema defines. */
  readonly doctype?: DocType;
  readonly faults: readonly Fault[];
}

export function schemaFilesIn(app: App, source: Source): SchemaFile[] {
  const [folder] = foldersWithSchema(app, source.path);
  // Migrate also takes a list of records, and records of other DocTypes, from such a file.
  const doctype = folder && unlessRefused(() => doctypeIn(folder));
  if (doctype && (doctype.json.doctype ?? "DocType") === "DocType")
    return [{ app, source, kind: "schema", doctype, faults: faultsOfSchema(app.bench, doctype.json) }];

  const kind = kindByFolder(app, dirname(source.path));
  return [{ app, source, kind, faults: kind === "other" ? [] : faultsOfRows(app, source) }];
}

function kindByFolder(app: App, folder: string): SchemaFile["kind"] {
  if (basename(folder) === "custom" && app.modules.some(({ dir }) => dir === dirname(folder))) return "custom";
  return folder === join(app.packageDir, "fixtures") ? "fixture" : "other";
}

/** The names of the DocTypes that a `custom/` or fixture file customises. */
export function customisedIn(app: App, source: Source): string[] {
  const rows = rowsInJson(app.files, source.path) ?? [];
  return [...new Set(rows.flatMap(({ values }) => stringIn(values.dt ?? values.doc_type) ?? []))];
}

/** Where a file gives a customised DocType's property its value. Undefined where some other file does. */
export function pathOfSetting(
  doctype: DocType,
  source: Source,
  fieldname: string | undefined,
  key: string,
): JsonPath | undefined {
  const setter = propertySettersOf(doctype.bench, doctype.name).findLast(
    (each) => each.fieldname === fieldname && each.property === key,
  );
  const custom = fieldname === undefined ? undefined : effectiveSchema(doctype).custom.get(fieldname);
  return setter ? pathIn(source, setter.origin, "value") : custom && pathIn(source, custom.origin, key);
}

function pathIn(source: Source, origin: Origin, key: string): JsonPath | undefined {
  return origin.kind !== "code" && origin.path === source.path ? [...origin.jsonPath, key] : undefined;
}

function faultsOfRows(app: App, source: Source): Fault[] {
  return customisedIn(app, source).flatMap((name) => {
    const doctype = findDocType(app.bench, name);
    return doctype ? faultsOfSeen(doctype, source) : faultsOfUnseen(app, name, source);
  });
}

function faultsOfSeen(doctype: DocType, source: Source): Fault[] {
  return customisedFaults(doctype).flatMap((fault) => {
    const path = pathOfCause(doctype, source, fault);
    return path ? [{ ...fault, path }] : [];
  });
}

/** Where a file causes a fault of the customised schema. Undefined where some other file does. */
function pathOfCause(doctype: DocType, source: Source, { path }: Fault): JsonPath | undefined {
  const [section = "", index = 0, key = ""] = path;
  if (section === "permissions") {
    const isInForce = customPermissionsOf(doctype.bench, doctype.name).at(-1)?.path === source.path;
    return isInForce && jsonObject(source).doctype === doctype.name ? ["custom_perms", index, key] : undefined;
  }
  if (section !== "fields") return pathOfSetting(doctype, source, undefined, String(section));
  const field = effectiveSchema(doctype).fields[Number(index)];
  return pathOfSetting(doctype, source, field?.fieldname ?? "", String(key));
}

function faultsOfUnseen({ bench }: App, name: string, source: Source): Fault[] {
  const rows = customFieldsOf(bench, name).filter(({ origin }) => origin.path === source.path);
  return rows.flatMap(({ field, origin }) =>
    faultsOfFields(bench, name, [field]).flatMap((fault) => {
      const path = pathIn(source, origin, String(fault.path[2]));
      return path ? [{ ...fault, path }] : [];
    }),
  );
}

const customisedFaults = once(faultsWhenCustomised);
