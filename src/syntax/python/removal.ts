import type { Source } from "../../files/source.js";
import { beginsLine } from "../text.js";
import { withoutItem } from "./dicts.js";
import { calleeOf } from "./expressions.js";
import { linesOf } from "./lines.js";
import type { PyNode } from "./tree.js";

/**
 * The ways to take a value out of a module, tidiest first: with all that held nothing else, then with less and less
 * of that. What holds a comment stays. An earlier assignment or key may come to life: the caller must evaluate the result.
 */
export function* waysToRemove(node: PyNode): Generator<Source> {
  const { source, parent, start, end } = node;
  if (!parent) return;
  if (parent.type === "module") {
    if (beginsLine(source, start) && isLastOnLine(source, end)) yield withoutLines(node);
  } else if (/^(list|tuple|dictionary|argument_list)$/.test(parent.type)) {
    if (parent.children.length === 1 && !hasOtherComment(parent, node)) yield* waysToRemove(parent);
    if (parent.type !== "argument_list" || calleeOf(parent.parent) === "dict") yield withoutElement(node);
  } else if (isOnlyContentOf(parent, node)) {
    yield* waysToRemove(parent);
    if (node.type.endsWith("string")) yield source.splice({ start, end, text: "[]" });
  }
}

function isOnlyContentOf(parent: PyNode, { role }: PyNode): boolean {
  if (parent.type === "call")
    return role === "arguments" && /^(dict|append|extend|update)$/.test(lastNameOf(parent.field("function")));
  if (/^(pair|keyword_argument)$/.test(parent.type)) return role === "value";
  if (/^(augmented_)?assignment$/.test(parent.type)) return role === "right";
  return /^(parenthesized_expression|expression_statement)$/.test(parent.type);
}

function lastNameOf(callee: PyNode | undefined): string {
  return (callee?.field("attribute") ?? callee)?.text ?? "";
}

/** Takes an element out of its brackets, with the comment at the end of its line, and leaves no stray comma. */
export function withoutElement(element: PyNode): Source {
  const { source, parent, start } = element;
  const siblings = parent?.children ?? [];
  const comma = parent?.tokens.find((each) => each.start >= element.end && each.type === ",");
  const end = comma?.end ?? element.end;
  if (beginsLine(source, start) && isLastOnLine(source, end))
    return source.splice({ start: source.lineStart(start), end: source.lineEnd(end) + 1, text: "" });
  const [before, after] = [siblings.findLast((each) => each.end <= start), siblings.find((each) => each.start >= end)];
  if (before && !after && parent?.type === "tuple" && siblings.length === 2 && !hasOtherComment(parent, element))
    return source.splice({ start: before.end, end, text: "," });
  if (before && (!after || isLastOnLine(source, end)) && !beginsLine(source, start))
    return source.splice({ start: before.end, end: element.end, text: "" });
  const edited = withoutItem(element);
  if (!after || parent?.type !== "tuple" || siblings.length > 2 || parent.tokens.at(-2)?.type === ",") return edited;
  return edited.splice({ start: after.end - (source.text.length - edited.text.length), text: "," });
}

function isLastOnLine(source: Source, offset: number): boolean {
  return /^\s*(#.*)?$/.test(source.text.slice(offset, source.lineEnd(offset)));
}

/** Whether a comment stands within `outer`, on a line that is not `inner`'s. */
function hasOtherComment(outer: PyNode, inner: PyNode): boolean {
  return linesOf(outer.source).some(
    ({ comment = -1, start, end }) =>
      comment > outer.start && comment < outer.end && (end < inner.start || start > inner.end),
  );
}

/** Between two paragraphs the blank lines on one side go too, as do those that would end the file. */
function withoutLines({ source, start, end }: PyNode): Source {
  const [above, below] = [source.text.slice(0, start), source.text.slice(source.lineEnd(end) + 1)];
  if (!below.trim()) return source.withText(above.replace(/\n\s*$/, "\n"));
  return source.withText(above + (above === "" || above.endsWith("\n\n") ? below.replace(/^\s*\n/, "") : below));
}
