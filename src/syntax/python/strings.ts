import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** A string literal whose value is `text`. With a source, it takes that file's quotes and fits its encoding. */
export function quote(text: string, source?: Source): string {
  const usual = source?.style(quoteIn) ?? '"';
  const other = usual === '"' ? "'" : '"';
  const mark = text.includes(usual) && !text.includes(other) ? other : usual;
  const escaped = Array.from(text, (character) => {
    const isPlain = !/[\p{C}\p{Zl}\p{Zp}]/u.test(character) && source?.canHold(character) !== false;
    return character === mark ? `\\${mark}` : (ESCAPES[character] ?? (isPlain ? character : byNumber(character)));
  });
  return mark + escaped.join("") + mark;
}

function byNumber(character: string): string {
  const digits = (character.codePointAt(0) ?? 0).toString(16);
  return digits.length > 4 ? `\\U${digits.padStart(8, "0")}` : `\\u${digits.padStart(4, "0")}`;
}

const quoteIn = once(({ text }: Source): string | undefined => {
  const marks = text.match(/#.*|"""[^]*?"""|"[^"\n]*"|'[^'\n]*'/g)?.filter((each) => !/^(#|""")/.test(each)) ?? [];
  const single = marks.filter((each) => each.startsWith("'")).length;
  return marks.length === 0 ? undefined : single * 2 > marks.length ? "'" : '"';
});
