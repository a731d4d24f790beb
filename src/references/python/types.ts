import type { Bench } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { exactly, unionOf, UNKNOWN_DOCTYPE, type DocTypes, type Globals } from "../reference.js";
import type { ResultColumn } from "../sql/index.js";

/** Every type that an expression may have. `None` adds nothing, so its value is empty. */
export type Value = readonly Type[];

/** The parts of a container are inferred only when they are asked for. */
export type Lazy = () => Value;

export type Type =
  /** `hint` is the DocType that a variable's name suggests. */
  | { readonly kind: "unknown"; readonly hint?: string; readonly isDocument?: boolean }
  /** Known to hold no field and to name none. */
  | { readonly kind: "other" }
  | Text
  | List
  | Dict
  | { readonly kind: "document" | "meta" | "table"; readonly doctype: string }
  | Row
  /** Of the query builder. */
  | { readonly kind: "column"; readonly column: ResultColumn }
  | Query
  /** Of a class that is no controller. */
  | { readonly kind: "instance"; readonly definition: PyNode };

/** A string, with a `HOLE` for each part that is unknown. */
export interface Text {
  readonly kind: "text";
  readonly text: string;
  readonly pieces: readonly Piece[];
}

/** A run of a text's characters that is written out in a file. */
export interface Piece {
  readonly index: number;
  readonly length: number;
  readonly source: Source;
  readonly offset: number;
  readonly frame: Frame;
}

/** Any iterable. */
export interface List {
  readonly kind: "list";
  readonly items: readonly Lazy[];
  /** Whether `items` are all of them, each at its position. */
  readonly isExact: boolean;
}

export interface Dict {
  readonly kind: "dict";
  readonly entries: readonly Entry[];
}

export interface Entry {
  readonly key: Value;
  readonly value: Lazy;
}

/** A dict that a query or `as_dict` gives. */
export interface Row {
  readonly kind: "row";
  readonly columns: readonly ResultColumn[];
  /** What the query reads from. */
  readonly doctypes: DocTypes;
}

export interface Query {
  readonly kind: "query";
  /** The first is the one that a bare name is a column of. */
  readonly tables: readonly DocTypes[];
  readonly selected: readonly (() => readonly ResultColumn[])[];
}

/** One way of running code: a function for one call of it, or any code for all of its callers at once. */
export interface Frame {
  readonly bench: Bench;
  readonly call?: Call;
  /** How many calls deep it is. */
  readonly depth: number;
  /** It is entered only to learn what a function is given, so its strings are no references of that function's. */
  readonly isCaller: boolean;
  /** The names that code in a record finds ready. */
  readonly globals?: Globals;
  /** The frame for all callers at once, unless this is it. */
  readonly callers?: Frame;
  readonly known: WeakMap<PyNode, Value>;
}

export interface Call {
  readonly definition: PyNode;
  readonly caller: Frame;
  /** By the parameters' names. */
  readonly given: ReadonlyMap<string, Lazy>;
}

export const UNKNOWN: Value = [{ kind: "unknown" }];
export const ANY_DOCUMENT: Value = [{ kind: "unknown", isDocument: true }];
export const OTHER: Value = [{ kind: "other" }];

export function lazily(infer: () => Value): Lazy {
  let value: Value | undefined;
  return () => {
    if (value) return value;
    // A container may hold itself.
    value = [];
    return (value = infer());
  };
}

export function listOf(item: Lazy): Value {
  return [{ kind: "list", items: [lazily(item)], isExact: false }];
}

export function valueOf(kind: "document" | "meta" | "table", { names, certainty }: DocTypes): Value {
  const others = kind === "document" ? ANY_DOCUMENT : UNKNOWN;
  if (certainty === "guess") return names.length > 0 ? names.map((hint) => ({ kind: "unknown", hint })) : others;
  return [...names.map((doctype) => ({ kind, doctype })), ...(certainty === "exact" ? [] : others)];
}

/** The DocTypes of the documents, metas and tables among the types. Anything else makes them partial. */
export function doctypesOf(value: Value): DocTypes {
  return unionOf(
    value.map((type): DocTypes => {
      if ("doctype" in type) return exactly(type.doctype);
      return type.kind === "unknown" && type.hint ? { names: [type.hint], certainty: "guess" } : UNKNOWN_DOCTYPE;
    }),
  );
}

/** Of types that cannot be told apart by a name, more than this many are of no use, and may double with each `if`. */
const MOST_UNNAMED = 40;

export function union(values: readonly Value[]): Value {
  const [only] = values;
  if (values.length === 1 && only && only.length < 2) return only;
  const types = new Map<unknown, Type>();
  let unnamed = 0;
  for (const type of values.flat()) {
    const key = keyOf(type);
    const isTooMany = key === type && !types.has(key) && ++unnamed > MOST_UNNAMED;
    if (isTooMany) types.set("unknown ", { kind: "unknown" });
    else types.set(key, type);
  }
  return [...types.values()];
}

function keyOf(type: Type): unknown {
  if ("doctype" in type) return `${type.kind} ${type.doctype}`;
  if (type.kind === "unknown") return `unknown ${type.hint ?? (type.isDocument ? "*" : "")}`;
  if (type.kind === "text" && type.pieces.length < 2) return `text ${type.pieces[0]?.offset ?? ""} ${type.text}`;
  return type.kind === "other" ? type.kind : type;
}

export function mapTypes(value: Value, map: (type: Type) => Value): Value {
  return union(value.map(map));
}

export function only<Kind extends Type["kind"]>(value: Value, kind: Kind): (Type & { readonly kind: Kind })[] {
  return value.filter((type): type is Type & { readonly kind: Kind } => type.kind === kind);
}
