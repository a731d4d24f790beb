import type { FieldUse } from "../framework/field-use.js";
import { firstIndex } from "../syntax/search.js";

/** The DocTypes that a value may be of. */
export interface DocTypes {
  readonly names: readonly string[];
  /**
   * `exact`: it is of one of these, and of no other.
   * `partial`: each of these does reach it, and so may others that are unknown.
   * `guess`: only a convention, such as a variable's name, suggests them. With no names, nothing is known.
   */
  readonly certainty: "exact" | "partial" | "guess";
}

export const UNKNOWN_DOCTYPE: DocTypes = { names: [], certainty: "guess" };

export function exactly(...names: readonly string[]): DocTypes {
  return { names, certainty: "exact" };
}

/** For a value that may be any of several. */
export function unionOf(all: readonly DocTypes[]): DocTypes {
  const sure = all.filter(({ certainty }) => certainty !== "guess");
  const names = [...new Set((sure.length > 0 ? sure : all).flatMap((each) => each.names))];
  if (sure.length === 0) return { names, certainty: "guess" };
  return { names, certainty: all.every(({ certainty }) => certainty === "exact") ? "exact" : "partial" };
}

interface Located {
  /** The name alone, without quotes or prefix: replacing this range renames it. */
  readonly start: number;
  readonly end: number;
  readonly name: string;
  /** The code allows for its absence: under `hasattr`, `has_field` or `exists("DocType", …)`, or in a `try`. */
  readonly isGuarded?: boolean;
}

export interface FieldReference extends Located {
  readonly kind: "field";
  /** Whose field it is. In a query that joins several tables, a bare column is of any of them. */
  readonly doctypes: DocTypes;
  readonly access: "read" | "write";
  readonly use: FieldUse;
  /** It is read from the row of a query that does not select it. */
  readonly isUnselected?: boolean;
}

export interface DocTypeReference extends Located {
  readonly kind: "doctype";
  /** In SQL its range is what follows `tab`. */
  readonly use: Omit<FieldUse, "expects">;
}

/** A literal that is given to a field or compared with one. It is an option if the field is a Select. */
export interface OptionReference extends Located {
  readonly kind: "option";
  readonly doctypes: DocTypes;
  readonly field: string;
  /** `write` goes through a save, which validates it; `store` goes straight to the database; no save follows `hold`. */
  readonly access: "write" | "store" | "hold" | "compare";
  /** Of a comparison: it is made by code, and not by the database, which does not mind case. */
  readonly isCaseSensitive?: boolean;
}

/** A place where a file names something in the schema. It is plain data, and says nothing of whether that exists. */
export type Reference = FieldReference | DocTypeReference | OptionReference;

/** The variables that code finds ready, each a document or a row, such as a template's `doc`. */
export type Globals = Readonly<Record<string, DocTypes>>;

/** Whether the references at a place are wanted. It only saves work: a reader may give others too. */
export type Focus = (start: number, end: number) => boolean;

export const EVERYTHING: Focus = () => true;

/** The focus on all that holds one of some offsets. */
export function focusOn(offsets: readonly number[]): Focus {
  const sorted = offsets.toSorted((a, b) => a - b);
  return (start, end) => (sorted[firstIndex(sorted, (offset) => offset >= start)] ?? Infinity) < end;
}
