import type { App, Module } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import type { Change } from "../../files/change.js";
import { RECORD_KINDS } from "../../framework/records.js";
import { stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { Review } from "../doctypes/review.js";

export interface RecordRequest {
  readonly doctype: string;
  readonly name: string;
  readonly values?: JsonObject;
  readonly module?: string;
  readonly server_code?: string;
  readonly client_code?: string;
  readonly imports?: readonly string[];
  readonly fixture?: boolean;
  readonly remove?: boolean;
  readonly force?: boolean;
  readonly app?: string;
}

/** The record that a call is about. */
export interface Subject {
  readonly app: App;
  readonly type: string;
  readonly name: string;
  /** Undefined where the DocType cannot be seen, and the values are taken on trust. */
  readonly schema: DocType | undefined;
}

/** Where a record is kept. */
export interface Home {
  /** Of a standard record's JSON file. Undefined for a fixture. */
  readonly path?: string;
  readonly module?: Module;
  /** Undefined for a new record. */
  readonly stored?: JsonObject;
}

/** A record that is being written. */
export interface Draft extends Subject, Home {
  readonly review: Review;
  readonly change: Change;
  readonly request: RecordRequest;
  /** The caller's values, in the form that Frappe stores. A cleared one is null. */
  readonly given: JsonObject;
}

/** What one kind of record needs beyond its schema. The steps run in this order. */
export interface Kind {
  /** The arguments for code that it takes. */
  readonly code?: readonly ("server_code" | "client_code")[];
  /** Keys of `values` that are no fields: each is the text of the file with that extension. */
  readonly extensions?: readonly string[];
  /** The values to set, which are the caller's and those that follow from them. */
  readonly values?: (draft: Draft) => JsonObject;
  /** What a new record has unless the caller says otherwise. Keys that this Frappe lacks are left out. */
  readonly defaults?: (draft: Draft) => JsonObject;
  /** The same for a new row. */
  readonly rowDefaults?: (draft: Draft, table: string, row: JsonObject) => JsonObject;
  /** Merges the rows of a table whose order has a meaning. Undefined leaves the table to the usual way. */
  readonly rows?: (draft: Draft, table: Table) => JsonObject[] | undefined;
  /** Brings the rest of the record in step, and reports its faults. */
  readonly complete?: (draft: Draft, record: JsonObject) => JsonObject;
  /** Writes the files that lie beside it. */
  readonly files?: (draft: Draft, record: JsonObject) => void;
  /** The other records that it needs. */
  readonly related?: (draft: Draft, record: JsonObject) => RecordRequest[];
}

/** The rows that a caller gives for a table, and those that it has. */
export interface Table {
  readonly name: string;
  readonly stored: readonly JsonObject[];
  readonly given: readonly JsonObject[];
  /** Makes the whole of a new row. */
  readonly newRow: (row: JsonObject) => JsonObject;
}

/** The file of that extension beside a standard record. */
export function fileBeside({ path }: Draft, extension: string): string | undefined {
  return path && path.slice(0, -".json".length) + extension;
}

/** The DocType that a record is about, such as a report's `ref_doctype`. */
export function doctypeAbout({ app, type }: Subject, record: JsonObject): DocType | undefined {
  const name = stringIn(record[RECORD_KINDS.get(type)?.subject?.[0] ?? ""]);
  return name === undefined ? undefined : findDocType(app.bench, name);
}

/** The record with the caller's values, before its tables are merged. */
export function valuesSoFar({ stored, given }: Draft): JsonObject {
  return { ...stored, ...given };
}
