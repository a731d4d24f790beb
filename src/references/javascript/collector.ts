import type { Node } from "@babel/types";
import { isDeskProperty } from "../../framework/desk-api.js";
import type { Outcome } from "../../framework/field-use.js";
import { stringsOf, wordOf, type Word } from "../../syntax/javascript/values.js";
import { unionOf, type DocTypes, type OptionReference, type Reference } from "../reference.js";
import { isGuarded } from "./guards.js";
import { having } from "./schema.js";
import type { Script } from "./script.js";

/** How names are used at one place. That place decides whether they are guarded, wherever they are written. */
export interface Site {
  readonly at: Node;
  readonly via: string;
  readonly outcome: Outcome;
  readonly access?: "read" | "write";
}

const FAILURES = ["harmless", "silent", "raises"];
const FIELDNAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

/** Gathers a script's references, one of each kind for a range. */
export class Collector {
  private readonly found = new Map<string, Reference>();

  constructor(readonly script: Script) {}

  get references(): Reference[] {
    return [...this.found.values()].sort((a, b) => a.start - b.start);
  }

  /** Whether a word is already known to be the field of some DocType. */
  hasField({ start }: Word): boolean {
    const reference = this.found.get(`field ${start}`);
    return reference?.kind === "field" && reference.doctypes.names.length > 0;
  }

  field(word: Word | undefined, doctypes: DocTypes, { at, via, outcome, access = "read" }: Site): void {
    if (!word || isDeskProperty(word.name) || !FIELDNAME.test(word.name)) return;
    this.add({ kind: "field", ...this.located(word, at), doctypes, access, use: { via, ...outcome } });
  }

  /** For a name that may as well be something else, and is a reference only where there is such a field. */
  existingField(word: Word | undefined, doctypes: DocTypes, site: Site): void {
    const owners = word && having(this.script.bench, doctypes, word.name);
    if (owners) this.field(word, owners, site);
  }

  doctype(word: Word | undefined, { at, via, outcome: { failure, effect } }: Site): void {
    if (!word || word.name === "*") return;
    const bare = word.name.startsWith(":") ? { name: word.name.slice(1), start: word.start + 1 } : word;
    this.add({ kind: "doctype", ...this.located(bare, at), use: { via, failure, effect } });
  }

  /** The strings that an expression may be, or be an array of, as values of a field. */
  options(value: Node | undefined, doctypes: DocTypes, field: string, access: OptionReference["access"]): void {
    if (value) for (const word of wordsOf(value)) this.option(word, value, { doctypes, field, access });
  }

  option(word: Word, at: Node, about: Pick<OptionReference, "doctypes" | "field" | "access">): void {
    if (about.doctypes.names.length === 0 || isDeskProperty(about.field)) return;
    this.add({ kind: "option", ...this.located(word, at), ...about });
  }

  private located({ name, start }: Word, at: Node): Pick<Reference, "name" | "start" | "end" | "isGuarded"> {
    return { name, start, end: start + name.length, ...(isGuarded(this.script, at) && { isGuarded: true }) };
  }

  /** A name that is spelt with an escape has no range of its own. */
  private add(reference: Reference): void {
    const { kind, name, start } = reference;
    if (!name || !this.script.source.text.startsWith(name, start)) return;
    const key = `${kind} ${start}`;
    const earlier = this.found.get(key);
    this.found.set(key, earlier ? merged(earlier, reference) : reference);
  }
}

/** The strings that an expression may be, or may be an array of. */
export function wordsOf(expression: Node | null | undefined): Word[] {
  return stringsOf(expression).flatMap((node) => wordOf(node) ?? []);
}

/** A string that is used in several places is judged by the gravest. */
function merged(first: Reference, second: Reference): Reference {
  const gravity = (each: Reference): number =>
    each.isGuarded ? -1 : "use" in each ? FAILURES.indexOf(each.use.failure) : 0;
  const gravest = gravity(second) > gravity(first) ? second : first;
  if (gravest.kind === "doctype" || first.kind === "doctype" || second.kind === "doctype") return gravest;
  return { ...gravest, doctypes: unionOf([first.doctypes, second.doctypes]) };
}
