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

/** The same for two statements that each assign a hook a list or a dict. */
export function mergingAssignments(earlier: PyNode, later: PyNode): Repair | undefined {
  const [first, second] = [earlier.children[0], later.children[0]];
  const [old, kept] = [first?.field("right"), second?.field("right")];
  const hook = first?.field("left")?.text ?? "";
  if (!old || !kept || old.type !== kept.type || second?.type !== "assignment") return undefined;
  const { source } = earlier;
  if (second.field("left")?.text !== hook || source.text.slice(earlier.end, later.start).includes(`\n${hook}`)) return;
  const added = old.type === "list" ? additionsToList(old, kept) : mayMerge(hook, old, kept) && additions(old, kept);
  if (!added || !beginsLine(source, earlier.start)) return undefined;
  const comments = earlier.findAll("comment").map(({ text }) => `${text}\n`);
  const end = earlier.end + (/^[ \t]*\n*/.exec(source.text.slice(earlier.end))?.[0].length ?? 0);
  return { safety: "unsafe", splices: [{ start: earlier.start, end, text: comments.join("") }, ...added] };
}

function additionsToList(earlier: PyNode, later: PyNode): Splice[] {
  const spelt = ({ text }: PyNode): string => text.replace(/\s|,(?=\s*[\]})])/g, "").replaceAll("'", '"');
  const kept = new Set(later.children.map(spelt));
  const lost = earlier.children.filter((item) => !kept.has(spelt(item)));
  return lost.length > 0 ? [prepending(later, lost)] : [];
}

function mayMerge(hook: string, earlier: PyNode, later: PyNode): boolean {
  const keys = [earlier, later].flatMap(pairsOf).map(({ key }) => literalOf(key));
  return earlier.type === "dictionary" && (TAKES_LISTS.test(hook) || new Set(keys).size === keys.length);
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
