import type { Splice } from "../../files/source.js";
import type { PyNode } from "../../syntax/python/tree.js";

export function replacing({ start, end }: PyNode, text: string): Splice {
  return { start, end, text };
}

/** Takes an item out of a list of arguments or imported names, with its comma. */
export function removing(item: PyNode): Splice {
  const items = item.parent?.children.filter(({ role }) => role === item.role) ?? [];
  const [previous, next] = [items[items.indexOf(item) - 1], items[items.indexOf(item) + 1]];
  const { text } = item.source;
  const [start, end] = [item.source.lineStart(item.start), item.source.lineEnd(item.end)];
  // A comment between the two is about the item before.
  if (previous && text.slice(previous.end, item.start).includes("#")) {
    const comma = /^\s*,[ \t]*/.exec(text.slice(item.end))?.[0] ?? "";
    const isAlone = !text.slice(start, item.start).trim() && item.end + comma.length === end;
    return isAlone ? { start, end: end + 1, text: "" } : { start: item.start, end: item.end + comma.length, text: "" };
  }
  if (previous) return { start: previous.end, end: item.end, text: "" };
  return { start: item.start, end: next?.start ?? item.end, text: "" };
}

/** Takes out a statement with its lines. Undefined where it shares them, or is all of its block. */
export function removingStatement({ source, start: from, end: to, text, parent }: PyNode): Splice | undefined {
  const [start, end] = [source.lineStart(from), source.lineEnd(to)];
  const isAlone = source.text.slice(start, to).trim() === text && /^\s*(#.*)?$/.test(source.text.slice(to, end));
  if (!isAlone || parent?.children.length === 1) return undefined;
  return { start, end: Math.min(end + 1, source.text.length), text: "" };
}
