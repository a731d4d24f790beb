import { stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { App } from "../bench.js";

/** Where an app ships a customisation. `data` is a JSON file that the app's own code loads, and Frappe does not. */
export type Origin = { readonly app: App; readonly path: string } & (
  | { readonly kind: "custom" | "fixture" | "data"; readonly jsonPath: readonly (string | number)[] }
  | { readonly kind: "code"; readonly line: number }
);

/** A Custom Field or a Property Setter, with the keys that Frappe gives that record. */
export interface Row {
  readonly type: "Custom Field" | "Property Setter";
  readonly values: JsonObject;
}

export type JsonRow = Row & { readonly jsonPath: readonly (string | number)[] };

export type ShippedRow = Row & { readonly origin: Origin };

/** A record that a site may have, though it is not among the rows. A key that is undefined could not be read. */
export interface PossibleRecord {
  readonly type: Row["type"] | "DocType";
  readonly doctype?: string;
  readonly fieldname?: string;
  readonly property?: string;
}

export function possibleRecordOf({ type, values }: Row): PossibleRecord {
  const [doctype, fieldname] =
    type === "Custom Field" ? [values.dt, values.fieldname] : [values.doc_type, values.field_name];
  return { type, doctype: stringIn(doctype), fieldname: stringIn(fieldname), property: stringIn(values.property) };
}

/** Whether migrate applies an edit to it by itself. The app's own code may run once only, or never update a record. */
export function isSyncedByFrappe({ kind }: Origin): boolean {
  return kind === "custom" || kind === "fixture";
}
