import type { App } from "../../bench/bench.js";
import type { FieldUse } from "../../framework/field-use.js";
import type { JsonCursor } from "../../syntax/json/cursor.js";
import { placed, type Embedded } from "../embedded.js";
import { fieldOf } from "../fields.js";
import {
  exactly,
  UNKNOWN_DOCTYPE,
  type DocTypes,
  type Focus,
  type OptionReference,
  type Reference,
} from "../reference.js";

// References to the names that JSON strings hold.

/** What a value is read against. */
export interface Context {
  readonly app: App;
  /** The DocType that its record is about. */
  readonly doctypes: DocTypes;
  readonly focus: Focus | undefined;
}

/** A name, and where it starts in a string. */
export interface Word {
  readonly name: string;
  readonly start: number;
}

export function doctypesNamedBy({ string }: JsonCursor): DocTypes {
  return string === undefined ? UNKNOWN_DOCTYPE : exactly(string);
}

/** The parts of a string between separators, without the white space around them. */
export function partsOf(text: string, separator?: string): Word[] {
  let at = 0;
  return (separator === undefined ? [text] : text.split(separator)).map((part) => {
    const start = at + part.length - part.trimStart().length;
    at += part.length + (separator?.length ?? 0);
    return { name: part.trim(), start };
  });
}

/** The word that a pattern's first group takes in each match. Nothing in a match after that group may repeat it. */
export function wordsMatching(text: string, pattern: RegExp): Word[] {
  return [...text.matchAll(pattern)].map(({ 0: match, 1: name = "", index }) => ({
    name,
    start: index + match.lastIndexOf(name),
  }));
}

const FIELDNAME = /^(?!\d+$)[\p{L}\p{N}_]+$/u;

/** None for a word that no field could be named. */
export function fieldAt(
  text: Embedded,
  word: Word | undefined,
  doctypes: DocTypes,
  use: FieldUse,
  access: "read" | "write" = "read",
): Reference[] {
  if (!word || !FIELDNAME.test(word.name)) return [];
  const { name, start } = word;
  return placed([{ kind: "field", name, start, end: start + name.length, doctypes, access, use }], text);
}

/** The field that a whole string names. */
export function fieldIn({ text }: JsonCursor, doctypes: DocTypes, use: FieldUse, access?: "write"): Reference[] {
  return fieldAt(text, partsOf(text.text)[0], doctypes, use, access);
}

export function doctypeAt(text: Embedded, word: Word | undefined, { via, failure, effect }: FieldUse): Reference[] {
  if (!word?.name) return [];
  const { name, start } = word;
  return placed([{ kind: "doctype", name, start, end: start + name.length, use: { via, failure, effect } }], text);
}

/** The DocType that a whole string names. */
export function doctypeIn({ text }: JsonCursor, use: FieldUse): Reference[] {
  return doctypeAt(text, partsOf(text.text)[0], use);
}

/** The option that a whole string names, if the field is a Select. */
export function optionIn(
  { app, doctypes }: Context,
  value: JsonCursor,
  field: string | undefined,
  access: OptionReference["access"],
): Reference[] {
  const name = value.string;
  if (name === undefined || field === undefined) return [];
  if (!doctypes.names.some((each) => fieldOf(app.bench, each, field)?.fieldtype === "Select")) return [];
  return placed([{ kind: "option", name, start: 0, end: name.length, doctypes, field, access }], value.text);
}

/** For what Frappe never reads: a rename must still find it, and no fault can come of it. */
export function madeHarmless(references: readonly Reference[]): Reference[] {
  return references.flatMap((each): Reference[] => {
    if (each.kind === "option") return [];
    const failure = "harmless";
    return each.kind === "field"
      ? [{ ...each, use: { ...each.use, failure } }]
      : [{ ...each, use: { ...each.use, failure } }];
  });
}

/** The items of a list that may hold something wanted. */
export function itemsIn(list: JsonCursor, focus: Focus | undefined): JsonCursor[] {
  const items = list.items();
  return focus ? items.filter((item, index) => focus(item.offset, items[index + 1]?.offset ?? Infinity)) : items;
}
