import { findNodeAtOffset, type Node } from "jsonc-parser";
import type { Source } from "../../files/source.js";
import { jsonTree, keyOf } from "../../syntax/json/parse.js";
import { wordAt, type Anchor } from "./anchor.js";

/** An item of a list goes by the first of these that it has, as its place in the list may change. */
const NAMING_KEYS = ["name", "role", "link_to", "link_doctype", "label", "action", "state", "title"];

export function anchorAt(source: Source, offset: number): Anchor {
  const node = findNodeAtOffset(jsonTree(source), offset);
  if (!node) return { symbol: [], subject: "", end: source.lineEnd(offset) };
  const symbol: string[] = [];
  for (let each = node; each.parent; each = each.parent) {
    const name = each.parent.type === "array" ? nameOf(each) : keyOf(each);
    if (name) symbol.unshift(name);
  }
  if (node.offset < offset) return { symbol, ...wordAt(source, offset) };
  if (node.children) return { symbol, subject: "", end: offset + 1 };
  // A text of several lines is a script or a template, whose every edit is not a new fault.
  const value = String(node.value);
  return { symbol, subject: value.includes("\n") ? "" : value, end: offset + node.length };
}

function nameOf({ children = [] }: Node): string | undefined {
  const valueOf = (key: string): unknown => children.find((member) => keyOf(member) === key)?.children?.[1]?.value;
  // A field's row has a name only in some exports.
  const field = [valueOf("dt"), valueOf("fieldname")];
  const names = field[1] ? field : [NAMING_KEYS.map(valueOf).find(Boolean)];
  return names.filter((name) => typeof name === "string").join(".");
}
