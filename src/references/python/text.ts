import type { PyNode } from "../../syntax/python/tree.js";
import { HOLE } from "../embedded.js";
import { exactly, unionOf, UNKNOWN_DOCTYPE, type DocTypes } from "../reference.js";
import { only, type Frame, type Text, type Value } from "./types.js";

export function plainText(text: string): Text {
  return { kind: "text", text, pieces: [] };
}

/** The characters of a file from `start` to `end`. */
export function writtenText({ source }: PyNode, start: number, end: number, frame: Frame): Text {
  const pieces = frame.isCaller ? [] : [{ index: 0, length: end - start, source, offset: start, frame }];
  return { kind: "text", text: source.text.slice(start, end), pieces };
}

export function joinTexts(texts: readonly Text[]): Text {
  let text = "";
  const pieces = texts.flatMap((each) => {
    const shift = text.length;
    text += each.text;
    return each.pieces.map((piece) => ({ ...piece, index: piece.index + shift }));
  });
  return { kind: "text", text, pieces };
}

export function sliceText({ text, pieces }: Text, start: number, end = text.length): Text {
  const inside = pieces.flatMap((piece) => {
    const [from, to] = [Math.max(piece.index, start), Math.min(piece.index + piece.length, end)];
    const offset = piece.offset + from - piece.index;
    return from < to ? [{ ...piece, index: from - start, length: to - from, offset }] : [];
  });
  return { kind: "text", text: text.slice(start, end), pieces: inside };
}

const MOST_COMBINATIONS = 16;
/** In characters. Code that adds a string to itself doubles it with each line. */
const LONGEST = 50_000;

/** The strings that values make when they are put one after another. */
export function concatenated(parts: readonly Value[]): Value {
  let combinations: Text[][] = [[]];
  for (const part of parts) {
    const texts: Text[] = only(part, "text");
    if (texts.length < part.length || texts.length === 0) texts.push(plainText(HOLE));
    const fitting = combinations.length * texts.length <= MOST_COMBINATIONS ? texts : [plainText(HOLE)];
    if (fitting.length === 1) for (const each of combinations) each.push(...fitting);
    else combinations = combinations.flatMap((before) => fitting.map((text) => [...before, text]));
  }
  const isTooLong = (texts: readonly Text[]): boolean =>
    texts.reduce((sum, { text }) => sum + text.length, 0) > LONGEST;
  return combinations.map((texts) => (isTooLong(texts) ? plainText(HOLE) : joinTexts(texts)));
}

/** A template with each match of `slots` replaced by what `fill` gives for it. */
export function filled(template: Text, slots: RegExp, fill: (slot: RegExpExecArray) => Value): Value {
  const parts: Value[] = [];
  let done = 0;
  for (const slot of template.text.matchAll(slots)) {
    parts.push([sliceText(template, done, slot.index)], fill(slot));
    done = slot.index + slot[0].length;
  }
  return concatenated([...parts, [sliceText(template, done)]]);
}

/** The strings among the types that are known in full. */
export function wholeTexts(value: Value): Text[] {
  return only(value, "text").filter(({ text }) => !text.includes(HOLE));
}

/** The one string that a value always is. */
export function soleText(value: Value): string | undefined {
  const texts = wholeTexts(value);
  return texts.length === value.length && new Set(texts.map(({ text }) => text)).size === 1
    ? texts[0]?.text
    : undefined;
}

/** The DocTypes whose names a value may be. */
export function doctypesNamedBy(value: Value): DocTypes {
  return unionOf(
    value.flatMap((type): DocTypes[] => {
      if (type.kind !== "text" || type.text.includes(HOLE)) return [UNKNOWN_DOCTYPE];
      return type.text ? [exactly(type.text)] : [];
    }),
  );
}

/** Where the first name ends in `"qty" "rate"`, which Python makes one string for want of a comma. */
export function joinedAt({ text, pieces: [first, second] }: Text): number | undefined {
  if (!first || second?.source !== first.source || !/^\w+$/.test(text)) return undefined;
  const between = first.source.text.slice(first.offset + first.length, second.offset);
  return /^["']\s*["']$/.test(between) ? first.length : undefined;
}
