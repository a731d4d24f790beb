import type { Source, Splice } from "../../files/source.js";
import type { PyNode } from "../../syntax/python/tree.js";

export function replacing({ start, end }: PyNode, text: string): Splice {
  return { start, end, text };
}

/** Takes an item out of a list of arguments or imported names, with its comma. */
export function removing(item: PyNode): Splice {
  const items = item.parent?.children.filter(({ role }) => role === item.role) ?? [];
  const [previous, next] = [items[items.indexOf(item) - 1], items[items.indexOf(item) + 1]];
  if (previous) return { start: previous.end, end: item.end, text: "" };
  return { start: item.start, end: next?.start ?? item.end, text: "" };
}

/** What turns one text into another. None if they are the same. */
export function spliceBetween({ text: before }: Source, { text: after }: Source): Splice[] {
  if (before === after) return [];
  let [start, kept] = [0, 0];
  while (start < before.length && before[start] === after[start]) start++;
  const most = Math.min(before.length, after.length) - start;
  while (kept < most && before.at(-kept - 1) === after.at(-kept - 1)) kept++;
  return [{ start, end: before.length - kept, text: after.slice(start, after.length - kept) }];
}
