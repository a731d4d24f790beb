import type { ArrayExpression, BlockStatement, Node, ObjectExpression } from "@babel/types";
import type { Source, Splice } from "../../files/source.js";
import { beginsLine } from "../text.js";
import { parseBody, type Code } from "./code.js";
import { hasStatements, isSameExpression } from "./compare.js";
import { endOf, parseJavaScript, startOf } from "./parse.js";
import { render, type CodeKind } from "./render.js";
import { CONTINUES, isOpen } from "./semicolons.js";
import { styleOf } from "./style.js";

// Each node must come from `parseJavaScript(source)`. After an edit, find it again in the result.

const CLOSING_PARENTHESES = /(?:(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*\))*/y;

/** Adds a last member to an object. */
export function addMember(source: Source, object: ObjectExpression, member: Code): Source {
  return addElement(source, object, object.properties, member, "member");
}

/** Adds a last item to an array, unless it has that item. */
export function addItem(source: Source, array: ArrayExpression, item: Code): Source {
  const items = array.elements.filter((each) => each !== null);
  return items.some((each) => isSameExpression(each, item))
    ? source
    : addElement(source, array, items, item, "expression");
}

/** Puts an expression in another's place, unless the two are the same. */
export function replaceExpression(source: Source, node: Node, code: Code): Source {
  if (isSameExpression(node, code)) return source;
  const text = render(source, code, "expression", source.indentAt(startOf(node)));
  return source.splice({ start: startOf(node), end: endOf(node), text });
}

/** Puts a member of an object in another's place. */
export function replaceMember(source: Source, node: Node, member: Code): Source {
  const text = render(source, member, "member", source.indentAt(startOf(node)));
  return source.splice({ start: startOf(node), end: endOf(node), text });
}

/** Adds statements at the end of a script, after a blank line, unless it has them. */
export function appendStatements(source: Source, code: Code): Source {
  const { program } = parseJavaScript(source);
  if (hasStatements(program, code)) return source;
  const last = program.body.at(-1);
  // Scripts are joined into one, so neither end of this one may run into its neighbour.
  const wasOpen = last !== undefined && isOpen(source.text, last);
  const text = guarded(render(source, code, "statements", ""), { before: !last || wasOpen, after: !wasOpen });
  const breaks = /\n{0,2}$/.exec(source.text.slice(-2))?.[0].length ?? 0;
  const gap = source.text.trim() ? "\n".repeat(2 - breaks) : "";
  const ending = source.text.trim() && breaks === 0 ? "" : "\n";
  return source.splice({ start: source.text.length, text: gap + text + ending });
}

/** The splice that puts statements in a block: before its statement `next`, else last. */
export function statementsSplice(source: Source, block: BlockStatement, code: Code, next?: Node): Splice {
  const previous = block.body.findLast((each) => !next || startOf(each) < startOf(next));
  const indent = indentInside(source, block, block.body);
  const text = guarded(render(source, code, "statements", indent), {
    before: previous !== undefined && isOpen(source.text, previous),
    after: next !== undefined && CONTINUES.test(source.text.charAt(startOf(next))),
  });
  const isLong = text.includes("\n") || (previous !== undefined && spansLines(source, previous));
  const gap = previous && isLong && beginsLine(source, startOf(previous)) ? "\n" : "";
  if (!next) return lastLineSplice(source, block, `${gap}\n${indent}${text}`);
  const start = lineEndAfter(source, previous ?? block.directives.at(-1) ?? startOf(block) + 1, next);
  if (start !== undefined) return { start, text: `${gap}\n${indent}${text}` };
  return { start: startOf(next), text: `${guarded(text, { before: false, after: true })}\n${indent}` };
}

function addElement(source: Source, list: Node, elements: readonly Node[], code: Code, kind: CodeKind): Source {
  const last = elements.at(-1);
  const hadComma = list.extra?.trailingComma !== undefined;
  const indent = indentInside(source, list, elements);
  const text = render(source, code, kind, indent);
  const lastEnd = last ? pastParentheses(source.text, endOf(last)) : endOf(list) - 1;
  const isInline = last ? !beginsLine(source, endOf(list) - 1) : kind === "expression" && !spansLines(source, list);
  if (isInline && !text.includes("\n")) return source.splice({ start: lastEnd, text: last ? `, ${text}` : text });

  const comma = (last && !isInline ? hadComma : styleOf(source).trailingCommas) ? "," : "";
  const gap = areSpacedApart(source, elements) ? "\n" : "";
  return source.splice(
    { start: lastEnd, text: last && !hadComma ? "," : "" },
    lastLineSplice(source, list, `${gap}\n${indent}${text}${comma}`),
  );
}

/** Puts `text`, which starts with a line break, after all that the brackets hold, comments too. */
function lastLineSplice(source: Source, brackets: Node, text: string): Splice {
  const closer = endOf(brackets) - 1;
  const start = source.text.slice(0, closer).trimEnd().length;
  if (beginsLine(source, closer)) return { start: source.lineEnd(start), text };
  return { start, end: closer, text: `${text}\n${source.indentAt(startOf(brackets))}` };
}

/** The end of the line that `after` ends on, if only a comment follows it there. */
function lineEndAfter(source: Source, after: Node | number, next: Node): number | undefined {
  const offset = typeof after === "number" ? after : endOf(after);
  const end = source.lineEnd(offset);
  return end < startOf(next) && /^\s*(\/\/.*)?$/.test(source.text.slice(offset, end)) ? end : undefined;
}

function indentInside(source: Source, brackets: Node, elements: readonly Node[]): string {
  const leading = elements.findLast((each) => beginsLine(source, startOf(each)));
  return leading ? source.indentAt(startOf(leading)) : source.indentAt(startOf(brackets)) + source.indent;
}

/** Adds the semicolons that keep statements apart from an open one before them, or from what comes after. */
function guarded(text: string, { before, after }: { before: boolean; after: boolean }): string {
  const { body } = parseBody(text);
  const [first, last] = [body[0], body.at(-1)];
  if (!first || !last) return text;
  const [start, end] = [startOf(first), endOf(last)];
  const opener = before && CONTINUES.test(text.charAt(start)) ? ";" : "";
  const closer = after && isOpen(text, last) ? ";" : "";
  return text.slice(0, start) + opener + text.slice(start, end) + closer + text.slice(end);
}

function pastParentheses(text: string, offset: number): number {
  CLOSING_PARENTHESES.lastIndex = offset;
  return offset + (CLOSING_PARENTHESES.exec(text)?.[0].length ?? 0);
}

function areSpacedApart(source: Source, elements: readonly Node[]): boolean {
  const [before, last] = elements.slice(-2);
  return (
    before !== undefined && last !== undefined && /\n[ \t]*\n/.test(source.text.slice(endOf(before), startOf(last)))
  );
}

function spansLines(source: Source, node: Node): boolean {
  return source.lineAt(startOf(node)) !== source.lineAt(endOf(node));
}
