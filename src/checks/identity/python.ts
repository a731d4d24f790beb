import type { Source } from "../../files/source.js";
import { literalOf } from "../../syntax/python/expressions.js";
import { holds, nodeAt } from "../../syntax/python/position.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { ANY, qualified, wordAt, type Anchor } from "./anchor.js";

const DEFINITIONS = ["function_definition", "class_definition"];
/** These continue the name that they begin with. */
const CHAINS = ["attribute", "call", "subscript", "dotted_name", "string"];

export function anchorAt(source: Source, offset: number): Anchor {
  const leaf = nodeAt(source, offset);
  // A rule that has no better place points at the top of the file.
  if (offset === 0 && !DEFINITIONS.includes(leaf.parent?.type ?? ""))
    return { symbol: [], subject: "", end: source.lineEnd(0) };
  const symbol = symbolOf(leaf);
  if (leaf.type === "comment") return { symbol, subject: "", end: leaf.end };
  if (leaf.type === "string_content" || leaf.parent?.type === "string_content" || leaf.start < offset) {
    const { subject, end } = wordAt(source, offset);
    const first = leaf.closest("argument_list")?.children[0];
    return { symbol, subject: qualified(subject, first && !holds(first, leaf) ? literalOf(first) : undefined), end };
  }
  const node = widest(leaf);
  const name = DEFINITIONS.includes(node.type) ? node.field("name") : undefined;
  return { symbol, subject: name?.text ?? subjectOf(node), end: (name ?? node).end };
}

/** From a keyword or a bracket to what it opens, and from a name to the chain that it begins or ends. */
function widest(leaf: PyNode): PyNode {
  const isWord = /^(identifier|integer|float|true|false|none)$/.test(leaf.type);
  let node = isWord && leaf.role !== "attribute" ? leaf : (leaf.parent ?? leaf);
  while (node.parent?.start === leaf.start && CHAINS.includes(node.parent.type)) node = node.parent;
  return node;
}

/** The classes and functions around a node. Outside any function, also the variable and the keys that hold it. */
function symbolOf(leaf: PyNode): string[] {
  const isInFunction = leaf.closest("function_definition") !== undefined;
  const names: (string | undefined)[] = [];
  for (let [inner, node] = [leaf, leaf.parent]; node; [inner, node] = [node, node.parent]) {
    if (DEFINITIONS.includes(node.type)) names.push(node.field("name")?.text);
    else if (inner.type === "decorator") names.push(node.field("definition")?.field("name")?.text);
    else if (isInFunction) continue;
    else if (node.type === "pair" && inner.role === "value") names.push(subjectOf(node.field("key") ?? node));
    else if (node.type === "assignment" && inner.role === "right") names.push(subjectOf(node.field("left") ?? node));
  }
  return names.flatMap((name) => name ?? []).reverse();
}

function subjectOf(node: PyNode): string {
  const part = (role: string): string => subjectOf(node.field(role) ?? node.tokens[0] ?? node);
  switch (node.type) {
    case "string":
      return node.source.text.slice(node.tokens[0]?.end, node.tokens.at(-1)?.start);
    case "attribute":
      return `${part("object")}.${part("attribute")}`;
    case "subscript":
      return `${part("value")}[${part("subscript")}]`;
    case "call":
      return `${part("function")}(${itemsOf(node.field("arguments"))})`;
    case "list":
    case "tuple":
      return `[${itemsOf(node)}]`;
    case "dictionary":
      return "{}";
    case "dotted_name":
      return node.children.map(({ text }) => text).join(".");
    default: {
      const words = node.tokens.filter(
        ({ type }) => !/^(block|\w+_clause|comment|line_continuation|[(),:])$/.test(type),
      );
      return node.tokens.length > 0 ? words.map(subjectOf).join(" ") : node.text;
    }
  }
}

function itemsOf(holder: PyNode | undefined): string {
  const itemOf = (node: PyNode): string => {
    if (node.type === "keyword_argument") return `${node.field("name")?.text ?? ""}=`;
    return node.type === "string" || node.type === "call" ? subjectOf(node) : ANY;
  };
  return (holder?.children ?? []).map(itemOf).join(", ");
}
