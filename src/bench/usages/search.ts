import type { Place } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { controllerClassName } from "../../framework/layout.js";
import type { Bench } from "../bench.js";
import { parentsOf } from "../schemas/parents.js";
import type { Owner } from "./owner.js";

/** The field that is looked for. */
export interface Subject {
  readonly bench: Bench;
  readonly doctype: string;
  readonly field: string;
}

/** A subject, with what is known of the code around it before any is parsed. */
export interface Search extends Subject {
  /** By `classKey`: the DocType, and those that have it as a table, for each class in their resolution orders. */
  readonly classes: ReadonlyMap<string, Owner>;
  /** By path: the same DocTypes, for each script that runs in their forms. */
  readonly scripts: ReadonlyMap<string, Owner>;
  /** The files tied to the DocType in which a name is called: its last part in Python, all of it in JavaScript. */
  readonly callers: ReadonlyMap<string, readonly string[]>;
}

/** A place where the field's name stands. */
export interface Mention {
  readonly offset: number;
  /** Undefined for a string that nothing shows to be a field at all. */
  readonly owner: Owner | undefined;
  /** Whether it is a property that is read or set, as in `note.seen`. */
  readonly isProperty?: boolean;
}

export interface Usage extends Required<Place> {
  readonly isCertain: boolean;
  /** The code, or what the setting is. */
  readonly text: string;
}

const LONGEST_EXCERPT = 100;

export function usageAt(source: Source, offset: number, isCertain: boolean): Usage {
  const lineStart = source.lineStart(offset);
  const lineEnd = source.lineEnd(offset);
  const codeStart = lineStart + source.indentAt(offset).length;
  const start = Math.max(codeStart, Math.min(offset - LONGEST_EXCERPT / 2, lineEnd - LONGEST_EXCERPT));
  const end = Math.min(lineEnd, start + LONGEST_EXCERPT);
  const text = `${start > codeStart ? "…" : ""}${source.text.slice(start, end).trim()}${end < lineEnd ? "…" : ""}`;
  return { ...source.placeAt(offset), isCertain, text };
}

/** The DocType, and those that have it as a table. */
export function familyOf({ bench, doctype }: Subject): string[] {
  return [doctype, ...parentsOf(bench, doctype)];
}

/** Matches a DocType's name in quotes, as a table, or as the class in an annotation. */
export function patternNaming(doctypes: readonly string[]): RegExp {
  const [names, classes] = [doctypes, doctypes.map(controllerClassName)].map((each) => each.map(escaped).join("|"));
  return new RegExp(`(["'\`]|\`tab)(${names})["'\`]|\\btab(${names})\\b|: "?(${classes})"?[,)|\\n]`);
}

export function classKey(path: string, name: string): string {
  return `${path}:${name}`;
}

export function escaped(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** Where a name stands as a whole word. */
export function offsetsOf(text: string, word: string): number[] {
  const offsets: number[] = [];
  const isLetter = (at: number): boolean => /[\p{L}\p{N}_]/u.test(text.charAt(at));
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + word.length)) {
    const followsEscape = /^\\[nt]$/.test(text.slice(Math.max(at - 2, 0), at));
    if ((followsEscape || !isLetter(at - 1)) && !isLetter(at + word.length)) offsets.push(at);
  }
  return offsets;
}

export function hasWord(text: string, word: string): boolean {
  return offsetsOf(text, word).length > 0;
}
