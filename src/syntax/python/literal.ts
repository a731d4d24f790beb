import type { Source } from "../../files/source.js";
import { indented } from "./code.js";
import type { Item } from "./collections.js";
import { quote } from "./strings.js";

/** What both JSON and Python can spell. */
export type Literal = string | number | boolean | null | readonly Literal[] | LiteralDict;

export interface LiteralDict {
  readonly [key: string]: Literal;
}

/** A list or dict that is longer has a line for each item. */
const LONGEST_INLINE = 88;

export function isList(value: Literal | undefined): value is readonly Literal[] {
  return Array.isArray(value);
}

export function isDict(value: Literal | undefined): value is LiteralDict {
  return typeof value === "object" && value !== null && !isList(value);
}

/** The value in Python, with the quotes of `source`. */
export function literalOf(value: Literal, source?: Source): Item {
  if (isList(value) || isDict(value)) {
    const item = isList(value)
      ? bracketed(
          "[]",
          value.map((each) => literalOf(each, source)),
        )
      : bracketed(
          "{}",
          Object.entries(value).map(([key, each]) => labelled(`${quote(key, source)}: `, literalOf(each, source))),
        );
    return item.inline.length > LONGEST_INLINE ? item : { ...item, spread: item.inline };
  }
  const constant = value === null ? "None" : value === true ? "True" : value === false ? "False" : String(value);
  const text = typeof value === "string" ? quote(value, source) : constant;
  return { inline: text, spread: text };
}

export function bracketed(brackets: "[]" | "{}", items: readonly Item[]): Item {
  const [opener, closer] = [brackets.charAt(0), brackets.charAt(1)];
  return {
    inline: opener + items.map(({ inline }) => inline).join(", ") + closer,
    spread: `${opener}\n${items.map(({ spread }) => `${indented(spread)},\n`).join("")}${closer}`,
  };
}

export function labelled(label: string, { inline, spread }: Item): Item {
  return { inline: label + inline, spread: label + spread };
}
