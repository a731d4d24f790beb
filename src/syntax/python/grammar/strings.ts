import { Builder } from "./builder.js";
import { as, LEAF, PyNode } from "./node.js";

const [NEWLINE, BACKSLASH, OPEN, CLOSE] = [10, 92, 123, 125];
const OPENING = /\w*("""|'''|"|')/y;
const NAMED_ESCAPE = /\\N\{[^}\n"']*\}/y;
const CONVERSION = /![rsa](?!\w)/y;

export abstract class StringParser extends Builder {
  /** What may stand on the right of `=`. */
  protected abstract value(): PyNode;

  protected strings(): PyNode {
    const first = this.string();
    if (!this.at("string_start")) return first;
    const parts = [first];
    while (this.at("string_start")) parts.push(this.string());
    return this.node("concatenated_string", parts);
  }

  private string(): PyNode {
    const { text, start, end: open } = this;
    const mark = text.charAt(open - 1);
    const quote = open - start >= 3 && text[open - 2] === mark ? mark.repeat(3) : mark;
    const prefix = text.slice(start, open - quote.length);
    const node = prefix && /[ft]/i.test(prefix) ? this.formatted(quote, /r/i.test(prefix)) : this.plain(quote);
    [this.type, this.end] = ["string", node.end];
    this.next();
    return node;
  }

  private plain(quote: string): PyNode {
    const { text, start } = this;
    const mark = quote.charCodeAt(0);
    for (let at = this.end; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === BACKSLASH) at++;
      else if (code === mark && text.startsWith(quote, at))
        return new PyNode(this.source, "string", start, at + quote.length, 2, partsOfPlain);
      else if (code === NEWLINE && quote.length === 1) break;
    }
    return this.fail("a string is never closed");
  }

  private formatted(quote: string, isRaw: boolean): PyNode {
    const { text, start } = this;
    const parts = [this.span("string_start", start, this.end)];
    let from = this.end;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const isClosing = text.startsWith(quote, at);
      if (code === BACKSLASH) at = this.lastOfEscape(at, isRaw);
      else if ((code === OPEN || code === CLOSE) && text.charCodeAt(at + 1) === code) at++;
      else if (code === CLOSE) this.fail('an f-string has a single "}"', at);
      else if (code === NEWLINE && quote.length === 1) break;
      else if (code === OPEN || isClosing) {
        if (at > from) parts.push(new PyNode(this.source, "string_content", from, at, 1, escapesIn));
        if (isClosing) return this.node("string", [...parts, this.span("string_end", at, at + quote.length)]);
        const field = this.interpolation("interpolation", at, quote);
        parts.push(field);
        at = (from = field.end) - 1;
      }
    }
    return this.fail("a string is never closed", start);
  }

  private lastOfEscape(at: number, isRaw: boolean): number {
    const named = isRaw ? undefined : this.endOf(NAMED_ESCAPE, at);
    return named ? named - 1 : "{}".includes(this.text.charAt(at + 1)) ? at : at + 1;
  }

  /** Reads no token past the field's end, where the text of the string goes on. */
  private interpolation(type: string, offset: number, quote: string): PyNode {
    this.enter();
    const outer = this.brackets++;
    [this.type, this.start, this.end] = ["{", offset, offset + 1];
    const parts = [this.token()];
    if (this.at("lambda")) this.fail("a lambda needs parentheses here");
    parts.push(as("expression", this.value()));
    this.accept("=", parts);
    if (this.at("!")) {
      this.end = this.endOf(CONVERSION, this.start) ?? this.fail("an f-string converts with !r, !s or !a");
      parts.push(as("type_conversion", this.leaf("type_conversion")));
    }
    const format = this.at(":") || this.at(":=") ? this.format(quote) : undefined;
    if (format) parts.push(as("format_specifier", format));
    const end = format?.end ?? this.start;
    if (this.text[end] !== "}") this.fail('expected "}"', end);
    this.brackets = outer;
    return this.leave(this.node(type, [...parts, this.span("}", end, end + 1, 0)]));
  }

  private format(quote: string): PyNode {
    const { text, start } = this;
    const parts = [this.span(":", start, start + 1, 0)];
    let at = start + 1;
    while (at < text.length && text[at] !== "}" && !text.startsWith(quote, at)) {
      const field = text[at] === "{" ? this.interpolation("format_expression", at, quote) : undefined;
      if (field) parts.push(field);
      at = field?.end ?? (text[at] === "\\" ? this.lastOfEscape(at, false) : at) + 1;
    }
    const height = parts.reduce((most, part) => Math.max(most, part.height), 0) + 1;
    return new PyNode(this.source, "format_specifier", start, at, height, () => parts);
  }

  private span(type: string, start: number, end: number, height = 1): PyNode {
    return new PyNode(this.source, type, start, end, height, LEAF);
  }
}

function partsOfPlain({ source, start, end }: PyNode): PyNode[] {
  OPENING.lastIndex = start;
  const close = end - (OPENING.exec(source.text)?.[1]?.length ?? 1);
  const open = OPENING.lastIndex;
  const opening = new PyNode(source, "string_start", start, open, 1, LEAF);
  const closing = new PyNode(source, "string_end", close, end, 1, LEAF);
  return close > open
    ? [opening, new PyNode(source, "string_content", open, close, 1, escapesIn), closing]
    : [opening, closing];
}

const ESCAPE = /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|x[\da-fA-F]{2}|\d{1,3}|[\n'"abfrntv\\]|N\{[^}]+\})|\{\{|\}\}/g;

function escapesIn({ source, start, text, parent }: PyNode): readonly PyNode[] {
  if (!/[\\{}]/.test(text)) return LEAF;
  const opening = parent?.tokens[0]?.text ?? "";
  return [...text.matchAll(ESCAPE)].flatMap(({ 0: escape, index }) => {
    const isBrace = !escape.startsWith("\\");
    const counts = isBrace ? /[ft]/i.test(opening) : !(/^.[uUN]/.test(escape) ? /[rb]/i : /r/i).test(opening);
    const type = isBrace ? "escape_interpolation" : "escape_sequence";
    return counts ? [new PyNode(source, type, start + index, start + index + escape.length, 1, LEAF)] : [];
  });
}
