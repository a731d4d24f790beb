import type { Source } from "../../files/source.js";
import { firstIndex } from "../search.js";
import { parsePython, type PyNode } from "./tree.js";

/** The innermost node at an offset. Only the function bodies on the way there are loaded. */
export function nodeAt(source: Source, offset: number): PyNode {
  let node = parsePython(source);
  for (;;) {
    const { tokens } = node;
    const child = tokens[firstIndex(tokens, ({ end }) => end > offset)];
    if (!child || child.start > offset) return node;
    node = child;
  }
}

/** Whether `inner` lies within `outer`, or is it. */
export function holds(outer: PyNode | undefined, inner: PyNode): boolean {
  return outer !== undefined && outer.start <= inner.start && inner.end <= outer.end;
}
