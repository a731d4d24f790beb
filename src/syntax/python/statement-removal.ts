import type { Source } from "../../files/source.js";
import { beginsLine } from "../text.js";
import { asFunction, statementsIn } from "./code.js";
import { isDefinedAs } from "./compare.js";
import { linesOf, widthOf } from "./lines.js";
import type { PyNode } from "./tree.js";

/** The statements of a function that are the code's, in one run. None where it has no such run. */
export function runOf(definition: PyNode, code: string): PyNode[] {
  // The code starts on the second line of the function that it is parsed in.
  const starts = statementsIn(asFunction(code)).map(({ line }) => line - 2);
  const wanted = starts.map((start, index) =>
    code
      .split("\n")
      .slice(start, starts[index + 1])
      .join("\n"),
  );
  const body = statementsIn(definition);
  const runs = body.map((_, index) => body.slice(index, index + wanted.length));
  const isIt = (run: readonly PyNode[]): boolean =>
    run.length === wanted.length && run.every((each, index) => isDefinedAs(each, wanted[index] ?? ""));
  return runs.findLast(isIt) ?? [];
}

/** A definition with its decorators. */
export function wholeOf(node: PyNode): PyNode {
  return node.parent?.type === "decorated_definition" ? node.parent : node;
}

/** Takes neighbouring statements out, with the comments about them. A block that has no others gets `pass`. */
export function withoutRun(source: Source, run: readonly PyNode[]): Source {
  const [first, last] = [run[0], run.at(-1)];
  if (!first || !last) return source;
  const siblings = first.parent?.children.filter(({ type }) => type !== "comment") ?? [];
  const isAll = first.parent?.type === "block" && siblings.length === run.length;
  if (isAll) return source.splice({ start: first.start, end: endOfStatement(last), text: "pass" });
  const next = siblings.find(({ start }) => start >= last.end);
  if (!beginsLine(source, first.start) || (next && !beginsLine(source, next.start)))
    throw source.refusal(first.start, "It shares its line with another statement. Take it out by hand.");

  const end = endOfStatement(last) + 1;
  // A comment over a paragraph of statements is about those that are left too.
  const goesOn = next && source.lineStart(next.start) === end && !first.type.endsWith("_definition");
  const start = goesOn ? source.lineStart(first.start) : startOfStatement(first);
  const [above, below] = [source.text.slice(0, start), source.text.slice(end)];
  const isFirst = siblings[0]?.start === first.start && !above.endsWith("\n\n");
  if (next && (isFirst || above.endsWith("\n\n"))) return source.withText(above + below.replace(/^\s*\n/, ""));
  return source.withText((above.trim() ? above.replace(/\n\s*$/, "\n") : "") + below);
}

/** Puts text, which is indented already, in the place of the statements from one to `last`. */
export function inPlaceOf(statement: PyNode, text: string, last = statement): Source {
  const { source } = statement;
  return source.splice({ start: source.lineStart(statement.start), end: endOfStatement(last), text });
}

/** The comments right above count where a blank line sets them off from what comes before. */
function startOfStatement({ source, line, start }: PyNode): number {
  const lines = linesOf(source);
  const isAbout = (index: number): boolean => {
    const each = lines[index];
    if (each?.kind !== "comment" || each.indent !== source.indentAt(start)) return false;
    return !source.text.slice(each.start, each.end).includes("auto-generated");
  };
  let index = line - 1;
  while (isAbout(index - 1)) index--;
  return lines[index - 1]?.kind === "blank" ? (lines[index]?.start ?? start) : source.lineStart(start);
}

/** The end of its last line, counting the comments that are indented into it. */
function endOfStatement({ source, start, end }: PyNode): number {
  const width = widthOf(source.indentAt(start));
  let last = source.lineEnd(end - 1);
  for (const each of linesOf(source).slice(source.lineAt(end - 1))) {
    if (each.kind === "blank") continue;
    if (each.kind !== "comment" || widthOf(each.indent) <= width) break;
    last = each.end;
  }
  return last;
}
