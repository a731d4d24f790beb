import type { Source } from "../../files/source.js";
import { parsePython, type PyNode } from "./tree.js";

/** The innermost node at an offset. Only the function bodies on the way there are loaded. */
export function nodeAt(source: Source, offset: number): PyNode {
  let node = parsePython(source);
  for (;;) {
    const { tokens } = node;
    let [low, high] = [0, tokens.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((tokens[middle]?.end ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    const child = tokens[low];
    if (!child || child.start > offset) return node;
    node = child;
  }
}

/** Whether `inner` lies within `outer`, or is it. */
export function holds(outer: PyNode | undefined, inner: PyNode): boolean {
  return outer !== undefined && outer.start <= inner.start && inner.end <= outer.end;
}
