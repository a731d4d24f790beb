import type { Source } from "../../files/source.js";

/** What stands at an offset, in words that moving or reformatting the code leaves alone. */
export interface Anchor {
  /** The names of what encloses it, outermost first. */
  readonly symbol: readonly string[];
  readonly subject: string;
  readonly end: number;
}

/** Stands in a subject for a part that is neither text nor a call, so that it may change. */
export const ANY = "_";

/** For text that has no tree, as within a string: what is quoted there, else the word, else the rest of the line. */
export function wordAt(source: Source, offset: number): Omit<Anchor, "symbol"> {
  const rest = source.text.slice(offset, source.lineEnd(offset));
  const opened = /(["'`]|`tab)$/.exec(source.text.slice(Math.max(0, offset - 4), offset))?.[0].charAt(0);
  const quoted = opened && rest.includes(opened) ? rest.slice(0, rest.indexOf(opened)).replace(/\\$/, "") : undefined;
  const isName = quoted !== undefined && /^[^,;(=<>{]+$/.test(quoted);
  const word = isName ? quoted : (/^(?:(["'`]).*?\1|[\p{L}\p{N}_.]+)/u.exec(rest)?.[0] ?? rest.trimEnd());
  return { subject: word.replace(/^["'`]|["'`]$/g, ""), end: offset + word.length };
}

/** A call's first argument is most often the DocType, which tells one missing field from another of its name. */
export function qualified(subject: string, firstArgument: string | undefined): string {
  const isName = firstArgument !== undefined && /^[\p{L}\p{N}_. -]{1,140}$/u.test(firstArgument);
  return isName && firstArgument !== subject ? `${firstArgument}: ${subject}` : subject;
}
