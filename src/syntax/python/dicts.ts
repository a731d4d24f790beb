import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { beginsLine } from "../text.js";
import { indented } from "./code.js";
import { appendItem, type Item } from "./collections.js";
import { calleeOf, entriesOf, entryOf } from "./expressions.js";
import { labelled, literalOf, type Literal, type LiteralDict } from "./literal.js";
import { quote } from "./strings.js";
import { parsePython, type PyNode } from "./tree.js";

// A dict is written as a display, or as a call of `dict` with keywords.

/** Every dict display and every call. */
export const dictsAndCallsIn = once((source: Source): readonly PyNode[] =>
  ["dictionary", "call"].flatMap((type) => parsePython(source).findAll(type)),
);

export function isWrittenDict(node: PyNode): boolean {
  if (node.type === "dictionary") return true;
  return (
    /^(frappe\._|_)?dict$/.test(calleeOf(node)) && entriesOf(node).every(({ type }) => type === "keyword_argument")
  );
}

/** A dict of these values, written as `model` is. `extra` holds entries that are Python already. */
export function dictLike(model: PyNode, values: LiteralDict, extra: readonly string[] = []): Item {
  const entries = [...Object.entries(values).map(([key, value]) => entryFor(model, key, value).inline), ...extra];
  const [opener, closer] = model.type === "call" ? [`${calleeOf(model)}(`, ")"] : ["{", "}"];
  const inline = opener + entries.join(", ") + closer;
  const spread = `${opener}\n${indented(entries.join(",\n"))},\n${closer}`;
  return { inline, spread: model.text.includes("\n") || inline.length > 100 ? spread : inline };
}

/** Sets one key of a written dict. A translated text stays translated. */
export function setEntry(dict: PyNode, key: string, value: Literal): Source {
  const written = entryOf(dict, key);
  if (!written) return appendItem(dict.field("arguments") ?? dict, entryFor(dict, key, value));
  const isTranslated = typeof value === "string" && /^(frappe\.)?_$/.test(calleeOf(written));
  return replaceValue((isTranslated && entriesOf(written)[0]) || written, value);
}

export function replaceValue({ source, start, end }: PyNode, value: Literal): Source {
  return source.splice({ start, end, text: literalOf(value, source).inline });
}

/** Adds an item to the list that holds `sibling`. A lone value becomes a list first. */
export function addBeside(sibling: PyNode, item: Item): Source {
  const { source, parent, start, end, text } = sibling;
  if (parent?.type === "list") return appendItem(parent, item);
  const outer = source.indentAt(start);
  const inner = outer + source.indent;
  const moved = /"""|'''/.test(text) ? text : text.replace(/\n(?=.)/g, `\n${source.indent}`);
  const isSpread = text.includes("\n") || beginsLine(source, start);
  const list = isSpread
    ? `[\n${inner}${moved},\n${indented(item.spread, inner, source.indent)},\n${outer}]`
    : `[${text}, ${item.inline}]`;
  return source.splice({ start, end, text: list });
}

/** Takes an item out of a list, with its comma and the lines that it has to itself. */
export function withoutItem(item: PyNode): Source {
  const { source, parent, start } = item;
  const next = parent?.tokens.find((each) => each.start >= item.end);
  const end = next?.type === "," ? next.end : item.end;
  const rest = source.text.slice(end, source.lineEnd(end));
  return beginsLine(source, start) && !rest.trim()
    ? source.splice({ start: source.lineStart(start), end: source.lineEnd(end) + 1, text: "" })
    : source.splice({ start, end: end + rest.length - rest.trimStart().length, text: "" });
}

function entryFor(dict: PyNode, key: string, value: Literal): Item {
  return labelled(dict.type === "call" ? `${key}=` : `${quote(key, dict.source)}: `, literalOf(value, dict.source));
}
