import { unionOf, type DocTypes } from "../reference.js";

/** A value that belongs to a DocType. `controls` is a `fields_dict`, and a `name` is a string that may be a DocType's. */
export interface Bound {
  readonly kind:
    | ("document" | "form" | "controls" | "events" | "controller")
    | ("grid" | "gridRow" | "listview" | "webForm" | "resource" | "name");
  readonly doctypes: DocTypes;
  /** Where a document comes from, if it is a form's own, a row of a list view or a row that a query gave. */
  readonly origin?: "form" | "list" | "query";
  /** What a query's row holds besides fields. */
  readonly aliases?: readonly string[];
  /** What a resource has loaded. */
  readonly loaded?: Type;
}

/** One field's control or value. */
export interface OfField {
  readonly kind: "control" | "value";
  readonly doctypes: DocTypes;
  readonly field: string;
}

/** Every member of a `map` is an item. A `ref` is Vue's: it holds its item as `value`, and stands for it too. */
export interface Container {
  readonly kind: "list" | "map" | "promise" | "ref";
  readonly item: Type;
}

export interface PlainObject {
  readonly kind: "object";
  readonly member: (key: string) => Type;
}

/** `nothing` adds nothing to a union, as with null. `other` is known to be no document. */
export type Type =
  | { readonly kind: "unknown" }
  | { readonly kind: "nothing" }
  | { readonly kind: "other" }
  | Bound
  | OfField
  | Container
  | PlainObject;

export const UNKNOWN: Type = { kind: "unknown" };
export const NOTHING: Type = { kind: "nothing" };
export const OTHER: Type = { kind: "other" };

export function isUnknown({ kind }: Type): boolean {
  return kind === "unknown" || kind === "nothing";
}

export function listOf(item: Type): Type {
  return { kind: "list", item };
}

export function objectWith(members: Readonly<Record<string, Type>>, rest: Type = OTHER): Type {
  return { kind: "object", member: (key) => (Object.hasOwn(members, key) && members[key]) || rest };
}

export function unwrapRef(type: Type): Type {
  return type.kind === "ref" ? type.item : type;
}

export function itemOf(given: Type): Type {
  const type = unwrapRef(given);
  if (type.kind === "list" || type.kind === "map") return type.item;
  return type.kind === "nothing" ? NOTHING : UNKNOWN;
}

export function awaited(type: Type): Type {
  return type.kind === "promise" ? type.item : type;
}

/** The same DocTypes, and perhaps others. */
export function partly(doctypes: DocTypes): DocTypes {
  return doctypes.certainty === "exact" ? { ...doctypes, certainty: "partial" } : doctypes;
}

export function guessed({ names }: DocTypes): DocTypes {
  return { names, certainty: "guess" };
}

/** The type of a value that is this, or else something unknown. */
export function widened(type: Type): Type {
  if ("doctypes" in type) return { ...type, doctypes: partly(type.doctypes) };
  if ("item" in type) return { ...type, item: widened(type.item) };
  return type.kind === "object" ? { kind: "object", member: (key) => widened(type.member(key)) } : UNKNOWN;
}

export function union(types: readonly Type[]): Type {
  const all = [...new Set(types)].filter(({ kind }) => kind !== "nothing");
  if (all.length < 2) return all[0] ?? NOTHING;
  const telling = all.filter((type) => ("doctypes" in type && !isText(type)) || "item" in type);
  const chosen = telling.length > 0 ? telling : all.filter((type) => type.kind === "object" || isText(type));
  const [first] = chosen;
  if (!first) return all.every(({ kind }) => kind === "other") ? OTHER : UNKNOWN;
  if (chosen.some(({ kind }) => kind !== first.kind)) return UNKNOWN;
  // A string in place of a document is a placeholder, such as `""`.
  const isWhole = all.every((type) => chosen.includes(type) || (isText(type) && telling.length > 0));
  return isWhole ? merged(first, chosen) : widened(merged(first, chosen));
}

function isText({ kind }: Type): boolean {
  return kind === "name" || kind === "value";
}

function merged(first: Type, all: readonly Type[]): Type {
  if ("item" in first) return { ...first, item: union(all.map((type) => ("item" in type ? type.item : NOTHING))) };
  if (first.kind === "object")
    return {
      kind: "object",
      member: (key) => union(all.map((type) => ("member" in type ? type.member(key) : NOTHING))),
    };
  if (!("doctypes" in first)) return first;
  const doctypes = unionOf(all.flatMap((type) => ("doctypes" in type ? [type.doctypes] : [])));
  if ("field" in first)
    return all.every((type) => "field" in type && type.field === first.field) ? { ...first, doctypes } : UNKNOWN;
  const isOfOneOrigin = all.every((type) => "origin" in type && type.origin === first.origin);
  const aliases = all.flatMap((type) => ("aliases" in type && type.aliases) || []);
  const loaded = union(all.map((type) => ("loaded" in type && type.loaded) || NOTHING));
  return { ...first, doctypes, aliases, loaded, origin: isOfOneOrigin ? first.origin : undefined };
}
