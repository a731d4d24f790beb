import type { Source } from "../../files/source.js";
import { indented, indentedInside, isDocstring, statementsIn } from "./code.js";
import { exitOf } from "./exits.js";
import { linesOf, opensBlock, widthOf } from "./lines.js";
import { findBinding, outlineOf, type Binding } from "./outline.js";
import { parsePython, type PyNode } from "./tree.js";

/** The names that lead to a definition from the top of its file: `["SalesOrder", "validate"]`. */
export type DefinitionPath = readonly string[];

/** What the name is bound to last, which is what counts. */
export function bindingAt(source: Source, [first = "", ...rest]: DefinitionPath): Binding | undefined {
  return rest.reduce(
    (owner, name) => (owner?.kind === "class" ? findBinding(owner.members, name) : undefined),
    findBinding(outlineOf(source), first),
  );
}

/** Adds a function or class at the end of the file, but before `if __name__ == "__main__"`. */
export function addToModule(source: Source, code: string): Source {
  const text = indented(code, "", source.indent);
  const last = parsePython(source).children.at(-1);
  if (last && /^if __name__\s*==/.test(last.text)) return source.splice({ start: last.start, text: `${text}\n\n\n` });
  return appendParagraph(source, text, 2);
}

/** Adds text at the end, after so many blank lines. A file without a final newline stays so. */
export function appendParagraph(source: Source, text: string, blankLines: number): Source {
  if (!source.text.trim()) return source.withText(`${source.text}${/[^\n]$/.test(source.text) ? "\n" : ""}${text}\n`);
  const newlines = source.text.slice(source.text.trimEnd().length).split("\n").length - 1;
  const gap = "\n".repeat(Math.max(source.text.endsWith("\n") ? 0 : 1, blankLines + 1 - newlines));
  return source.withText(source.text + gap + text + (newlines > 0 ? "\n" : ""));
}

/** Adds a method at the end of a class, in place of a closing `pass`, and never before the offset `floor` gives. */
export function addToClass(source: Source, name: string, code: string, floor: (node: PyNode) => number): Source {
  const unfolded = unfold(source, [name]);
  const node = definitionAt(unfolded, [name]);
  const last = statementsIn(node).at(-1);
  const text = inBodyOf(node, code);
  if (last && isPlaceholder(last) && last.start >= floor(node)) return replacePlaceholder(last, text, true);
  return unfolded.splice({ start: Math.max(endOf(node), floor(node)), text: `\n\n${text}` });
}

/** Adds statements at the end of a function: in place of a lone `pass`, and before what ends it for certain. */
export function addToFunction(source: Source, path: DefinitionPath, code: string): Source {
  const unfolded = unfold(source, path);
  const node = definitionAt(unfolded, path);
  const statements = statementsIn(node);
  const last = statements.at(-1);
  const text = inBodyOf(node, code);
  if (last && isPlaceholder(last) && statements.slice(0, -1).every(isDocstring))
    return replacePlaceholder(last, text, false);
  const exit = exitOf(node);
  if (exit) return unfolded.splice({ start: startWithComments(exit), text: `${text}\n` });
  const isAfterBlock = last?.tokens.some(({ type }) => type === "block");
  return unfolded.splice({ start: endOf(node), text: `${isAfterBlock ? "\n\n" : "\n"}${text}` });
}

/** The start of a statement's line, or of the comment lines right above it. */
function startWithComments({ source, line, start }: PyNode): number {
  const lines = linesOf(source);
  const isAbout = (index: number): boolean =>
    lines[index]?.kind === "comment" && lines[index].indent === source.indentAt(start);
  let index = line - 1;
  while (isAbout(index - 1)) index--;
  return lines[index]?.start ?? start;
}

function definitionAt(source: Source, path: DefinitionPath): PyNode {
  const binding = bindingAt(source, path);
  if (!binding) throw source.refusal(0, `It does not define ${path.join(".")}.`);
  return binding.node;
}

function isPlaceholder({ text }: PyNode): boolean {
  return text === "pass" || text === "...";
}

/** Gives the body, and then its exit or closing placeholder, a line of its own. */
function unfold(source: Source, path: DefinitionPath): Source {
  const node = definitionAt(source, path);
  const statements = statementsIn(node);
  const [first, last] = [statements[0], exitOf(node) ?? statements.slice(-1).find(isPlaceholder)];
  const breakBefore = (statement: PyNode, indent: string): Source => {
    const start = source.text.slice(0, statement.start).replace(/(?<![\s;\\])[\s;\\]*$/, "").length;
    return unfold(source.splice({ start, end: statement.start, text: `\n${indent}` }), path);
  };
  if (first && !startsLine(first)) return breakBefore(first, source.indentAt(node.start) + source.indent);
  if (first && last && !startsLine(last)) return breakBefore(last, source.indentAt(first.start));
  return source;
}

function startsLine({ source, line, start }: PyNode): boolean {
  const own = linesOf(source)[line - 1];
  return own?.kind === "statement" && own.start + own.indent.length === start;
}

function inBodyOf(definition: PyNode, code: string): string {
  const { source } = definition;
  const outer = source.indentAt(definition.start);
  const base = source.indentAt(statementsIn(definition)[0]?.start ?? definition.start);
  return indentedInside(source, code, outer, base);
}

/** A comment beside the placeholder stays, on a line of its own. */
function replacePlaceholder(placeholder: PyNode, text: string, isSpaced: boolean): Source {
  const { source, line } = placeholder;
  const [start, end] = [source.lineStart(placeholder.start), source.lineEnd(placeholder.start)];
  const comment = /#.*/.exec(source.text.slice(placeholder.end, end))?.[0];
  const above = linesOf(source)[line - 2];
  const gap = isSpaced && above?.kind !== "blank" && !opensBlock(above) ? "\n" : "";
  const kept = comment ? `${source.indentAt(placeholder.start)}${comment}\n` : "";
  return source.splice({ start, end, text: gap + kept + text });
}

/** The end of a definition's last line, counting the comments that are indented into it. */
function endOf({ source, line, start }: PyNode): number {
  const width = widthOf(source.indentAt(start));
  let end = source.lineEnd(start);
  for (const each of linesOf(source).slice(line)) {
    const isInside = each.kind === "continued" || each.kind === "string" || widthOf(each.indent) > width;
    if (each.kind === "statement" && !isInside) break;
    if (each.kind !== "blank" && isInside) end = each.end;
  }
  return end;
}
