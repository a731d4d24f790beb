import type { Source } from "../../../files/source.js";
import { KEYWORDS } from "../identifiers.js";
import { syntaxError } from "../lines.js";
import { LEAF, PyNode } from "./node.js";

const SYMBOLS =
  "**= //= >>= <<= ... ** // >> << <= >= == != -> := += -= *= /= %= &= |= ^= @= ( ) [ ] { } , : ; . = + - * / % & | ^ ~ < > @ !";

/** By the code of the first character, so that a token is told without cutting it out of the text. */
function byFirst(words: Iterable<string>): readonly (readonly string[])[] {
  return Array.from({ length: 128 }, (_, code) => [...words].filter((word) => word.charCodeAt(0) === code));
}

const [KEYWORDS_BY_FIRST, SYMBOLS_BY_FIRST] = [byFirst(KEYWORDS), byFirst(SYMBOLS.split(" "))];
const IS_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));
const NAME = /[_\p{XID_Start}]\p{XID_Continue}*/uy;
const BASED = /0(?:x(?:_?[\da-f])+|o(?:_?[0-7])+|b(?:_?[01])+)/iy;
const DECIMAL = /(?:\d(?:_?\d)*(?:\.(?:\d(?:_?\d)*)?)?|\.\d(?:_?\d)*)(?:e[-+]?\d(?:_?\d)*)?j?/iy;
const AFTER_NUMBER = /(?!\w)|and|else|for|i[fns]|not|or/y;
const STRING_PREFIX = /^([rubft]|r[bft]|[bft]r)$/i;
const [TAB, NEWLINE, FORM_FEED, SPACE, QUOTE, HASH, APOSTROPHE, DOT, BACKSLASH] = [9, 10, 12, 32, 34, 35, 39, 46, 92];

/** Reads one token at a time. Of a string it reads only the opening. */
export class Scanner {
  /** A keyword's or a symbol's text, or `identifier`, `integer`, `float`, `string_start`, `newline` or `end`. */
  protected type = "newline";
  protected start = 0;
  protected end: number;
  /** The end of the token before. */
  protected before = 0;
  /** The open brackets. */
  protected brackets = 0;
  /** Those that were passed and are in no node yet. */
  protected readonly comments: PyNode[] = [];
  protected readonly text: string;

  constructor(
    protected readonly source: Source,
    offset: number,
  ) {
    this.text = source.text;
    this.end = offset;
    this.next();
  }

  protected next(): void {
    const { text } = this;
    const isLineStart = this.type === "newline" || this.type === "end";
    let at = (this.before = this.end);
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB || code === FORM_FEED) continue;
      if (code === HASH) {
        const end = this.source.lineEnd(at);
        this.comments.push(new PyNode(this.source, "comment", at, end, 0, LEAF));
        at = end - 1;
      } else if (code === BACKSLASH && text.charCodeAt(at + 1) === NEWLINE && at + 2 < text.length) at++;
      else if (code !== NEWLINE || (!isLineStart && this.brackets === 0)) break;
    }
    this.start = at;
    if (at < text.length) this.type = this.scan(text.charCodeAt(at));
    else [this.type, this.end] = [isLineStart ? "end" : "newline", at];
  }

  protected fail(reason?: string, offset = this.start): never {
    throw syntaxError(this.source, Math.min(offset, this.text.trimEnd().length), reason);
  }

  /** Gives the type of the token at `start`, and sets its end. */
  private scan(code: number): string {
    const { text, start } = this;
    this.end = start + 1;
    if (code === NEWLINE) return "newline";
    if (code === QUOTE || code === APOSTROPHE) return this.scanOpening(start);
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(start + 1)))) return this.scanNumber();
    if (code > 127 || IS_WORD[code]) return this.scanWord(code);
    for (const symbol of SYMBOLS_BY_FIRST[code] ?? []) {
      if (symbol.length > 1 && !text.startsWith(symbol, start)) continue;
      if (symbol === "(" || symbol === "[" || symbol === "{") this.brackets++;
      else if (symbol === ")" || symbol === "]" || symbol === "}") this.brackets--;
      this.end = start + symbol.length;
      return symbol;
    }
    return this.failOnCharacter();
  }

  private scanWord(first: number): string {
    const { text, start } = this;
    let end = start;
    let code = first;
    while (code < 128 && IS_WORD[code]) code = ++end < text.length ? text.charCodeAt(end) : SPACE;
    if (code > 127) end = this.endOf(NAME, start) ?? this.failOnCharacter();
    else if ((code === QUOTE || code === APOSTROPHE) && STRING_PREFIX.test(text.slice(start, end)))
      return this.scanOpening(end);
    this.end = end;
    for (const keyword of KEYWORDS_BY_FIRST[first] ?? [])
      if (keyword.length === end - start && text.startsWith(keyword, start)) return keyword;
    return "identifier";
  }

  private scanOpening(quote: number): string {
    const { text } = this;
    this.end = quote + (text[quote + 1] === text[quote] && text[quote + 2] === text[quote] ? 3 : 1);
    return "string_start";
  }

  private scanNumber(): string {
    const based = this.endOf(BASED, this.start);
    this.end = based ?? this.endOf(DECIMAL, this.start) ?? this.end;
    const number = this.text.slice(this.start, this.end);
    if (this.endOf(AFTER_NUMBER, this.end) === undefined || /^0[\d_]*[1-9][\d_]*$/.test(number))
      this.fail("this is no number in Python 3");
    return based === undefined && /[.e]/i.test(number) ? "float" : "integer";
  }

  private failOnCharacter(): never {
    const character = this.text.charAt(this.start);
    const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    return this.fail(/[\s\p{C}]/u.test(character) ? `the invisible character U+${code}` : undefined);
  }

  /** Where a sticky pattern's match at an offset ends. */
  protected endOf(pattern: RegExp, offset: number): number | undefined {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}
