import type { JsonObject } from "../../syntax/json/parse.js";
import type { App } from "../bench.js";

/** Where an app ships a customisation. */
export type Origin = { readonly app: App; readonly path: string } & (
  | { readonly kind: "custom" | "fixture"; readonly jsonPath: readonly (string | number)[] }
  | { readonly kind: "code"; readonly line: number }
);

/** A Custom Field or a Property Setter, with the keys that Frappe gives that record. */
export interface Row {
  readonly type: "Custom Field" | "Property Setter";
  readonly values: JsonObject;
}
