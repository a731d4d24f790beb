import type { Macro } from "../../syntax/jinja/tree.js";
import { UNKNOWN_DOCTYPE, unionOf, type DocTypes } from "../reference.js";
import type { ResultColumn } from "../sql/index.js";

export type Type =
  | { readonly kind: "unknown" }
  /** `none` or an empty string, which a variable holds until it is given its value. */
  | { readonly kind: "nothing" }
  | { readonly kind: "document" | "meta"; readonly doctypes: DocTypes }
  /** A query's row. */
  | { readonly kind: "row"; readonly columns: readonly ResultColumn[] }
  /** What a field holds. */
  | { readonly kind: "value"; readonly doctypes: DocTypes; readonly field: string }
  /** A string that is written out, or the `doctype` of a document. */
  | { readonly kind: "name"; readonly doctypes: DocTypes }
  | { readonly kind: "list"; readonly item: Type }
  /** What `groupby` gives for each key. */
  | { readonly kind: "group"; readonly item: Type }
  /** A dotted path from `frappe`, or another global that holds no fields. */
  | { readonly kind: "global"; readonly path: string }
  | { readonly kind: "macro"; readonly macro: Macro; readonly closure: Scope };

export const UNKNOWN: Type = { kind: "unknown" };

export interface Scope {
  readonly variables: Map<string, Type>;
  /** The fields that a surrounding condition has tested. */
  readonly tested: ReadonlySet<string>;
  /** By the schema, a surrounding condition cannot hold. */
  readonly isUnreachable: boolean;
  /** The fields of `doc` that are variables too. */
  readonly spread?: { readonly doctypes: DocTypes; readonly fields: ReadonlySet<string> };
}

/** Each block copies its scope, so this bounds the variables in one, its tested fields, and a value's DocTypes. */
export const MOST_NAMES = 300;

/** A scope that is full takes no new name, which thus stays unknown. */
export function declare({ variables }: Scope, name: string, typeOf: () => Type): void {
  if (variables.size < MOST_NAMES || variables.has(name)) variables.set(name, typeOf());
}

export function innerScope(scope: Scope): Scope {
  return { ...scope, variables: new Map(scope.variables) };
}

export function itemOf(type: Type): Type {
  return type.kind === "list" ? type.item : UNKNOWN;
}

/** Lists nest only so deep, however often a template wraps one. */
export function listOf(item: Type, kind: "list" | "group" = "list"): Type {
  return depthOf(item) > 4 ? UNKNOWN : { kind, item };
}

function depthOf(type: Type): number {
  return "item" in type ? depthOf(type.item) + 1 : 0;
}

/** For a value that may be any of several. */
export function either(all: readonly Type[]): Type {
  const types = [...new Set(all)].filter(({ kind }) => kind !== "nothing");
  if (types.length <= 1) return types[0] ?? all[0] ?? UNKNOWN;
  const known = types.find(({ kind }) => kind !== "unknown") ?? UNKNOWN;
  if (known.kind === "list") return listOf(either(types.map(itemOf)));
  if (known.kind === "document" || known.kind === "name") {
    const each = types.map((type) => (type.kind === known.kind ? type.doctypes : UNKNOWN_DOCTYPE));
    const doctypes = unionOf(each);
    return { kind: known.kind, doctypes: doctypes.names.length > MOST_NAMES ? UNKNOWN_DOCTYPE : doctypes };
  }
  const isSame = known.kind === "row" && types.every((type) => type.kind === "row" && isSameRow(type, known));
  return isSame ? known : UNKNOWN;
}

function isSameRow(a: { columns: readonly ResultColumn[] }, b: { columns: readonly ResultColumn[] }): boolean {
  return JSON.stringify(a.columns) === JSON.stringify(b.columns);
}
