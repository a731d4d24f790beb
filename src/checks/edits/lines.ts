import { addedLines } from "../../files/diff.js";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { focusOn, type Focus } from "../../references/reference.js";
import { nodeAt } from "../../syntax/python/position.js";

/** One file before and after an edit. Each side is undefined where there is no such file. */
export interface FileEdit {
  readonly path: string;
  readonly before: Source | undefined;
  readonly after: Source | undefined;
  /** Line numbers in `after`. */
  readonly added: ReadonlySet<number>;
  /** Line numbers in `before`. */
  readonly removed: ReadonlySet<number>;
}

export function fileEdit(path: string, before: Source | undefined, after: Source | undefined): FileEdit {
  const added = after ? addedLines({ before, after }) : new Set<number>();
  const removed = before ? addedLines({ before: after, after: before }) : new Set<number>();
  return { path, before, after, added, removed };
}

export const linesOf = once(({ text }: Source): readonly string[] => text.split("\n"));

/** Lines of Python that name nothing in a schema. A focus on any line outside a function has the whole file walked. */
const INERT = /^\s*(#|@|class \w+[(:]|import \w|from [\w.]+ import )/;

/** On the code of some lines, without the white space around it. */
export function focusOnLines(source: Source, isWanted: (text: string, line: number) => boolean): Focus {
  const offsets: number[] = [];
  let start = 0;
  for (const [index, text] of linesOf(source).entries()) {
    if (isWanted(text, index + 1) && !(source.path.endsWith(".py") && INERT.test(text)))
      for (let column = text.search(/\S|$/); column < text.trimEnd().length; column++) offsets.push(start + column);
    start += text.length + 1;
  }
  return focusOn(offsets);
}

/**
 * The lines of a Python file whose names the edit may have given another meaning: those of each function that it
 * touched, and each new line outside any. Refuses a file that does not parse.
 */
export function affectedLines({ added, removed }: FileEdit, after: Source): Set<number> {
  const lines = new Set(added);
  const touched = new Set([...added, ...gapsLeftBy(removed, added)]);
  let [offset, covered] = [0, 0];
  for (const [index, text] of linesOf(after).entries()) {
    const start = offset + text.search(/\S|$/);
    offset += text.length + 1;
    if (!touched.has(index + 1) || !text.trim() || start < covered) continue;
    const node = nodeAt(after, start);
    const scope = node.closest("function_definition");
    if (node.closest("import_from_statement")) lines.delete(index + 1);
    if (!scope) continue;
    covered = scope.end;
    for (let line = scope.line; line <= after.lineAt(scope.end); line++) lines.add(line);
  }
  return lines;
}

/** The lines that now stand on either side of the removed ones. */
function gapsLeftBy(removed: ReadonlySet<number>, added: ReadonlySet<number>): number[] {
  const gaps: number[] = [];
  for (let [old, line, left] = [1, 1, removed.size]; left > 0; old++) {
    if (removed.has(old)) {
      gaps.push(line - 1, line);
      left--;
    } else {
      while (added.has(line)) line++;
      line++;
    }
  }
  return gaps;
}
