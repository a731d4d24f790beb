import type { Splice } from "../../files/source.js";
import { literalOf } from "../../syntax/python/expressions.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { beginsLine } from "../../syntax/text.js";
import type { Repair } from "../rule.js";

export interface Pair {
  readonly node: PyNode;
  readonly key: PyNode;
  readonly held: PyNode;
}

/** The hooks of which Frappe uses every value under a key. Of the others it takes one, so no merge keeps both. */
const TAKES_LISTS =
  /^(doc_events|scheduler_events|doctype(_list|_tree|_calendar)?_js|page_js|permission_query_conditions|has_permission|jinja)$/;

export function pairsOf(dict: PyNode): Pair[] {
  return dict.children.flatMap((node) => {
    const [key, held] = [node.field("key"), node.field("value")];
    return node.type === "pair" && key && held ? [{ node, key, held }] : [];
  });
}

/** Puts what the earlier entry holds first in the later one, and removes it. Its comments stay where they are. */
export function merging(earlier: Pair, later: Pair): Repair | undefined {
  const hook = earlier.node.closest("assignment")?.field("left")?.text ?? "";
  const added = TAKES_LISTS.test(hook) ? additions(earlier.held, later.held) : undefined;
  const removed = added && removal(earlier.node);
  return removed && { safety: "unsafe", splices: [removed, ...added] };
}

/** Undefined where a value is not written out, so that it is not known what the two have in common. */
function additions(earlier: PyNode, later: PyNode): Splice[] | undefined {
  if (earlier.type === "dictionary" && later.type === "dictionary") return additionsToDict(earlier, later);
  const itemsOf = (node: PyNode): PyNode[] => (node.type === "list" ? node.children : [node]);
  const [old, kept] = [itemsOf(earlier), itemsOf(later).map(literalOf)];
  if ([...old.map(literalOf), ...kept].includes(undefined)) return undefined;
  const lost = old.filter((item) => !kept.includes(literalOf(item)));
  if (lost.length === 0) return [];
  if (later.type === "list") return [prepending(later, lost)];
  return [{ start: later.start, end: later.end, text: `[${[...lost, later].map(({ text }) => text).join(", ")}]` }];
}

function additionsToDict(earlier: PyNode, later: PyNode): Splice[] | undefined {
  const isPlain = (dict: PyNode): boolean => {
    const keys = dict.children.map((child) => literalOf(child.field("key")));
    return !keys.includes(undefined) && new Set(keys).size === keys.length;
  };
  if (!isPlain(earlier) || !isPlain(later)) return undefined;
  const splices: Splice[] = [];
  const lost: PyNode[] = [];
  for (const { node, key, held } of pairsOf(earlier)) {
    const twin = pairsOf(later).find((each) => literalOf(each.key) === literalOf(key));
    const added = twin ? additions(held, twin.held) : [];
    if (!added) return undefined;
    splices.push(...added);
    if (!twin) lost.push(node);
  }
  return lost.length > 0 ? [prepending(later, lost), ...splices] : splices;
}

/** Laid out like the container's first item. */
function prepending({ source, start, children: [first] }: PyNode, items: readonly PyNode[]): Splice {
  const texts = items.map(({ text }) => text);
  if (!first) return { start: start + 1, text: texts.join(", ") };
  if (!beginsLine(source, first.start)) return { start: start + 1, text: `${texts.join(", ")}, ` };
  const indent = source.indentAt(first.start);
  return { start: source.lineEnd(start), text: texts.map((text) => `\n${indent}${text},`).join("") };
}

function removal(pair: PyNode): Splice | undefined {
  const { source } = pair;
  const [comma, next] = (pair.parent?.tokens ?? []).filter(({ start }) => start >= pair.end);
  if (comma?.type !== "," || !next) return undefined;
  const comments = pair.findAll("comment").map(({ text }) => `${text}\n${source.indentAt(pair.start)}`);
  return { start: pair.start, end: next.start, text: comments.join("") };
}
