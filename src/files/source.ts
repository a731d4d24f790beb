import MagicString from "magic-string";
import { canEncode, encode, PLAIN, type Encoding } from "./encoding.js";
import { once } from "./once.js";
import { Refusal, type Place } from "./refusal.js";

/** Puts `text` in place of the characters from `start` to `end`; with no `end`, inserts it. */
export interface Splice {
  readonly start: number;
  readonly end?: number;
  readonly text: string;
}

/**
 * A file's text at one moment. It never has a BOM or a `\r`: `bytes` puts those back.
 * Offsets count UTF-16 code units, and lines and columns start at 1.
 */
export class Source {
  constructor(
    readonly path: string,
    readonly text: string,
    readonly encoding: Encoding = PLAIN,
    /** Files of the same kind, which set the style where this one shows none. */
    readonly peers: () => readonly Source[] = () => [],
  ) {}

  get bytes(): Buffer {
    const newline = this.style((source) => source.encoding.newline);
    return encode(this.path, this.text, { ...this.encoding, newline });
  }

  /** One level of indentation. */
  get indent(): string {
    return this.style(indentUnit) ?? "\t";
  }

  /** What `detect` sees in this file, else what it sees in most of its peers. */
  style<T>(detect: (source: Source) => T | undefined): T | undefined {
    return detect(this) ?? commonest(this.peers().map(detect));
  }

  canHold(text: string): boolean {
    return canEncode(text, this.encoding);
  }

  withText(text: string): Source {
    return text === this.text ? this : new Source(this.path, text, this.encoding, this.peers);
  }

  /** All offsets refer to this text. Insertions at one offset keep their order. */
  splice(...splices: readonly Splice[]): Source {
    const result = new MagicString(this.text);
    for (const { start, end = start, text } of splices) {
      if (end === start) result.appendLeft(start, text);
      else result.update(start, end, text);
    }
    return this.withText(result.toString());
  }

  lineAt(offset: number): number {
    const starts = lineStarts(this);
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  columnAt(offset: number): number {
    return offset - this.lineStart(offset) + 1;
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  /** The offset of the line's `\n`, or the end of the text. */
  lineEnd(offset: number): number {
    const end = this.text.indexOf("\n", offset);
    return end < 0 ? this.text.length : end;
  }

  /** The white space that begins the line. */
  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), this.lineEnd(offset)))?.[0] ?? "";
  }

  placeAt(offset: number): Required<Place> {
    return { path: this.path, line: this.lineAt(offset) };
  }

  refusal(offset: number, reason: string, snippet?: string): Refusal {
    return new Refusal(reason, this.placeAt(offset), snippet);
  }
}

export function commonest<T>(values: Iterable<T | undefined>): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

const lineStarts = once(({ text }: Source): number[] => {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
});

/** The step that most often follows a line which opens a block or a bracket. */
const indentUnit = once(({ text }: Source): string | undefined => {
  const steps: string[] = [];
  let opener: string | undefined;
  for (const line of text.split("\n")) {
    const code = line.trim();
    if (!code || /^(#|\/\/|\/?\*)/.test(code)) continue;
    const indent = line.slice(0, line.length - line.trimStart().length);
    if (opener !== undefined && indent.length > opener.length && indent.startsWith(opener)) {
      const step = indent.slice(opener.length);
      steps.push(step.includes("\t") ? "\t" : step);
    }
    opener = /[:{[(]$/.test(code) ? indent : undefined;
  }
  return commonest(steps);
});
