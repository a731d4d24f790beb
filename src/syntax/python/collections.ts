import type { Source, Splice } from "../../files/source.js";
import { beginsLine } from "../text.js";
import { indentedInside } from "./code.js";
import type { PyNode } from "./tree.js";

/** An item as it is written within a line, and over several. */
export interface Item {
  readonly inline: string;
  readonly spread: string;
}

/** Adds an item at the end of a dict, a list or a call's arguments, laid out like those that are there. */
export function appendItem(container: PyNode, item: Item): Source {
  const { source, tokens } = container;
  const last = container.children.at(-1);
  const closer = container.end - 1;
  const outer = source.indentAt(container.start);
  const comma = last && tokens.find(({ type, start }) => type === "," && start >= last.end);
  const isSpread = last ? beginsLine(source, last.start) : item.spread !== item.inline || beginsLine(source, closer);
  if (!isSpread && !last) return source.splice({ start: container.start + 1, text: item.inline });
  if (!isSpread && last) return source.splice({ start: last.end, text: `, ${item.inline}` });

  const indent = last ? source.indentAt(last.start) : outer + source.indent;
  const text = indentedInside(source, item.spread, outer, indent);
  const line = `\n${text}${comma || !last ? "," : ""}`;
  const separator: Splice[] = last && !comma ? [{ start: last.end, text: "," }] : [];
  if (beginsLine(source, closer))
    return source.splice(...separator, { start: source.lineStart(closer) - 1, text: line });
  return source.splice(
    ...separator,
    last ? { start: (comma ?? last).end, text: line } : { start: closer, text: `${line}\n${outer}` },
  );
}

/** Makes an expression the first item of a new list or dict. `opener` is `[`, `[*` or `{**`. */
export function wrapWithItem(node: PyNode, opener: string, item: string): Source {
  const { source, start, end } = node;
  const closer = opener.startsWith("[") ? "]" : "}";
  const outer = source.indentAt(start);
  const fits = source.lineEnd(end) - source.lineStart(start) + item.length < 100;
  const [next, last] = fits ? ["", ""] : [`\n${outer}${source.indent}`, `,\n${outer}`];
  return source.splice(
    { start, text: opener.charAt(0) + next + opener.slice(1) },
    { start: end, text: `,${next || " "}${item}${last}${closer}` },
  );
}
