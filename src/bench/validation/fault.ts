import type { JsonObject, JsonPath } from "../../syntax/json/parse.js";
import type { Bench } from "../bench.js";
import type { DocType, Field } from "../schemas/doctype.js";

/**
 * - `broken`: it fails at migrate or in use.
 * - `sync`: the desk refuses it, and so does migrate when it syncs a customisation.
 * - `desk`: only the desk refuses it.
 * - `inert`: Frappe accepts it, and it does nothing.
 * - `doubt`: it is wrong unless a site has something that source does not show.
 */
export type Gravity = "broken" | "sync" | "desk" | "inert" | "doubt";

export interface Flaw {
  /** To the value to change, or to where a missing key belongs. */
  readonly path: JsonPath;
  readonly gravity: Gravity;
  /** It names its field or role and no position, so it stays the same when rows move. */
  readonly reason: string;
  readonly fix: string;
}

export type Topic = "doctype" | "field" | "naming" | "uuid" | "permission" | "method" | "fetch" | "ignored";

export interface Fault extends Flaw {
  readonly topic: Topic;
}

/** A DocType's JSON under judgement. It need not be on disk. */
export interface Candidate {
  readonly bench: Bench;
  readonly name: string;
  readonly json: JsonObject;
  /** Its `fields`, in the order that it lists them. */
  readonly rows: readonly Field[];
  /** The DocType of this name that is on the bench now. */
  readonly doctype: DocType | undefined;
  /** One of its fields, or a Custom Field that an app adds to it. */
  field(fieldname: string): Field | undefined;
  /** Whether it certainly has no such field: an app may make one that cannot be read. */
  lacks(fieldname: string): boolean;
  /** For an error: the fieldnames that are near one that is not there. Only fields of `fieldtypes`, if it is given. */
  near(fieldname: string, fieldtypes?: readonly string[]): string;
}

/** A flaw in one field. `key` is the property to change. */
export type FieldFlaw = [key: string, gravity: Gravity, reason: string, fix: string];

export type FieldJudge = (field: Field, candidate: Candidate) => Iterable<FieldFlaw>;

export function flaw(path: JsonPath, gravity: Gravity, reason: string, fix: string): Flaw {
  return { path, gravity, reason, fix };
}

/** A value that Frappe reads as text, however the file wrote it. */
export function textIn(value: unknown): string {
  return typeof value === "string" ? value : typeof value === "number" ? String(value) : "";
}
