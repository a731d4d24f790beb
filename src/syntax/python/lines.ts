import { LIMITS } from "../../files/limits.js";
import { once } from "../../files/once.js";
import type { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";

/** One line of a file, as Python's tokenizer sees it. */
export interface Line {
  readonly start: number;
  /** The offset of its `\n`, or the end of the text. */
  readonly end: number;
  readonly indent: string;
  /** `continued` begins inside brackets or after a backslash, and `string` inside a string. */
  readonly kind: "statement" | "continued" | "string" | "comment" | "blank";
  /** The offset of its comment. */
  readonly comment: number | undefined;
  /** If a statement ends on it: its last few characters, without the comment. */
  readonly ending: string | undefined;
}

/** Reads the text itself, so it works where the indentation is wrong. Refuses a string or bracket left open. */
export const linesOf = once(readLines);

/** Like `linesOf`, and keeps nothing: for a file that is only checked. */
export function readLines(source: Source): readonly Line[] {
  const { text } = source;
  const lines: Line[] = [];
  const brackets: number[] = [];
  const marks = /[#"'\n()[\]{}]/g;
  let start = 0;
  let comment: number | undefined;
  let within: "continued" | "string" | undefined;

  function endLine(end: number, next: typeof within): void {
    const code = text.slice(start, comment ?? end);
    const indent = /^[ \t\f]*/.exec(code)?.[0] ?? "";
    const kind = within ?? (code !== indent ? "statement" : comment === undefined ? "blank" : "comment");
    lines.push({ start, end, indent, kind, comment, ending: next ? undefined : code.trimEnd().slice(-12) });
    [start, comment, within] = [end + 1, undefined, next];
  }

  for (let from = 0; marks.test(text); from = marks.lastIndex) {
    const index = marks.lastIndex - 1;
    const mark = text.charAt(index);
    const isEscaped = index > from && text[index - 1] === "\\";
    if (mark === "\n") endLine(index, isEscaped || brackets.length > 0 ? "continued" : undefined);
    else if (mark === "#") [comment, marks.lastIndex] = [index, source.lineEnd(index)];
    else if ("([{".includes(mark)) brackets.push(index);
    else if (")]}".includes(mark)) brackets.pop();
    else {
      marks.lastIndex = stringEnd(source, index);
      const literal = text.slice(index, marks.lastIndex);
      for (let at = literal.indexOf("\n"); at >= 0; at = literal.indexOf("\n", at + 1)) endLine(index + at, "string");
    }
  }
  const open = brackets.at(-1);
  if (open !== undefined) throw syntaxError(source, open, `"${text.charAt(open)}" is never closed`);
  if (within && start === text.length) throw syntaxError(source, start - 1, "nothing follows the backslash");
  if (start < text.length) endLine(text.length, undefined);
  return lines;
}

export function opensBlock(line: Line | undefined): boolean {
  return line?.ending?.endsWith(":") === true;
}

/** The column that an indentation reaches. */
export function widthOf(indent: string, tab = 8): number {
  let width = 0;
  for (const each of indent) width = each === "\f" ? 0 : each === "\t" ? width + tab - (width % tab) : width + 1;
  return width;
}

export function syntaxError(source: Source, offset: number, reason?: string): Refusal {
  const near = source.text
    .slice(source.lineStart(offset), source.lineEnd(offset))
    .trim()
    .slice(0, 80)
    .replace(/(?!\t)\p{Cc}/gu, "\uFFFD");
  return source.refusal(offset, `Python syntax error${reason ? `, ${reason}` : ""}, near: ${near}`);
}

/** The offset past the string whose opening quote is at `start`. */
function stringEnd(source: Source, start: number, depth = 0): number {
  const { text } = source;
  const quote = text.startsWith(text.charAt(start).repeat(3), start)
    ? text.slice(start, start + 3)
    : text.charAt(start);
  const isFormatted = /(?<!\w)(r?[ft]|[ft]r)$/i.test(text.slice(Math.max(0, start - 3), start));
  for (let at = start + quote.length; at < text.length && depth < LIMITS.nesting; at++) {
    const character = text[at];
    if (character === "\\") at += isFormatted && text[at + 1] === "{" ? 0 : 1;
    else if (text.startsWith(quote, at)) return at + quote.length;
    else if (character === "\n" && quote.length === 1) break;
    else if (character === "{" && isFormatted) at = text[at + 1] === "{" ? at + 1 : fieldEnd(source, at, depth + 1);
  }
  throw syntaxError(source, start, "a string is never closed");
}

/** The offset of the brace that closes an f-string's field, which may hold strings with the same quotes. */
function fieldEnd(source: Source, start: number, depth: number): number {
  const { text } = source;
  let [open, isFormat] = [0, false];
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    const isText: boolean = isFormat && open === 1;
    if ((isText ? "{" : "([{").includes(character)) open++;
    else if ((isText ? "}" : ")]}").includes(character) && --open === 0) return at;
    else if (character === ":" && open === 1) isFormat = true;
    else if (!isText && character === "#") at = source.lineEnd(at);
    else if (!isText && `"'`.includes(character)) at = stringEnd(source, at, depth) - 1;
  }
  return text.length;
}
