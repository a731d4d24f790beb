import { ATTRIBUTE_FILTERS, ITEM_FILTERS, LIST_FILTERS } from "../../framework/jinja.js";
import { stringsIn, type Arguments, type Name } from "../../syntax/jinja/tree.js";
import type { Recorder } from "./recorder.js";
import { itemOf, listOf, UNKNOWN, type Type } from "./types.js";

const EQUALITY_TESTS = ["equalto", "eq", "==", "ne", "!=", "in"];

/** Records the attributes that a filter's arguments name, and gives the type of its result. */
export function applyFilter(recorder: Recorder, subject: Type, filter: Arguments & { readonly name: string }): Type {
  const { name, positional } = filter;
  if (name === "attr") return positional[0]?.kind === "string" ? recorder.attribute(subject, positional[0]) : UNKNOWN;
  const item = itemOf(subject);
  const attribute = readAttribute(recorder, item, filter);
  if (LIST_FILTERS.includes(name)) return listOf(item);
  if (ITEM_FILTERS.includes(name)) return item;
  if (name === "map") return listOf(attribute);
  if (name === "groupby") return listOf(listOf(item, "group"));
  return name === "batch" || name === "slice" ? listOf(listOf(item)) : UNKNOWN;
}

function readAttribute(
  recorder: Recorder,
  item: Type,
  { name, positional, keywords }: Arguments & { name: string },
): Type {
  const place = ATTRIBUTE_FILTERS.get(name);
  const given = keywords.get("attribute") ?? (place === undefined ? undefined : positional[place]);
  if (!ATTRIBUTE_FILTERS.has(name) || given?.kind !== "string") return UNKNOWN;
  const isSelection = name.endsWith("attr");
  const test = positional[1]?.kind === "string" ? positional[1].text : "defined";
  const isGuarded = keywords.has("default") || (isSelection && test.endsWith("defined"));
  const reader = isGuarded ? recorder.guarded : recorder.unguarded;
  // `sort` takes several attributes, and each filter a dotted path.
  const [type = UNKNOWN] = piecesOf(given, ",").map((path) =>
    piecesOf(path, ".").reduce(
      (object, step) => (/^\d/.test(step.text) ? UNKNOWN : reader.attribute(object, step)),
      item,
    ),
  );
  if (isSelection && EQUALITY_TESTS.includes(test)) reader.compare(type, stringsIn(positional[2]) ?? []);
  return type;
}

function piecesOf({ text, start }: Name, separator: string): Name[] {
  let next = start;
  return text.split(separator).map((piece) => {
    const name = { text: piece, start: next, end: next + piece.length };
    next = name.end + separator.length;
    return name;
  });
}
