import type { ColumnType } from "../../framework/migration.js";

/** A question about a site's stored rows: how many of a DocType's pass a test. */
export interface RowQuery {
  readonly doctype: string;
  readonly isSingle: boolean;
  /** The field whose value is tested, which for a table is its rows of `child`. With none, the value is NULL. */
  readonly field?: { readonly name: string; readonly child?: string };
  readonly test: ValueTest;
}

export type ValueTest =
  | { readonly kind: "any" | "filled" | "empty" | "nonzero" | "timed" }
  /** Another row has the same value. */
  | { readonly kind: "repeated" }
  | { readonly kind: "longer"; readonly length: number }
  /** Rounding to so many places would change it. */
  | { readonly kind: "rounded"; readonly places: number }
  | { readonly kind: "outside"; readonly options: readonly string[] }
  /** It names no document of that DocType. */
  | { readonly kind: "unlinked"; readonly doctype: string }
  /** A column of that type refuses it. `isNumber` is of the column that it is in. */
  | {
      readonly kind: "unconvertible";
      readonly to: ColumnType;
      readonly isNumber: boolean;
      readonly takesNull: boolean;
    };

/** `absent`: the site has no such table or column. */
export type Count = number | "absent" | "too slow";
