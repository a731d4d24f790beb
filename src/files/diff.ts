import { formatPatch, OMIT_HEADERS, structuredPatch, type StructuredPatch, type StructuredPatchHunk } from "diff";
import type { FileChange } from "./change.js";
import { once } from "./once.js";

const CONTEXT = 3;
const NO_LINE_END = "\\ No newline at end of file";
/** The search for the shortest diff takes the square of this many changed lines. */
const MOST_EDITS = 1500;

const patchOf = once(({ before, after }: FileChange): StructuredPatch => {
  const old = before?.text ?? "";
  const options = { context: CONTEXT, maxEditLength: MOST_EDITS };
  const shortest = structuredPatch("", "", old, after.text, "", "", options);
  return shortest ?? { ...structuredPatch("", "", "", ""), hunks: [oneHunk(old, after.text)] };
});

/** Replaces all between the lines that the two texts start and end with. */
function oneHunk(before: string, after: string): StructuredPatchHunk {
  const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const [old, next] = [linesOf(before), linesOf(after)];
  const shorter = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === next[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  const marked = (sign: string, lines: readonly string[]): string[] =>
    lines.flatMap((line) => (line.endsWith("\n") ? sign + line.slice(0, -1) : [sign + line, NO_LINE_END]));
  const [start, unshown] = [Math.max(0, head - CONTEXT), Math.max(0, tail - CONTEXT)];
  return {
    oldStart: start + 1,
    newStart: start + 1,
    oldLines: old.length - start - unshown,
    newLines: next.length - start - unshown,
    lines: [
      ...marked(" ", old.slice(start, head)),
      ...marked("-", old.slice(head, old.length - tail)),
      ...marked("+", next.slice(head, next.length - tail)),
      ...marked(" ", old.slice(old.length - tail, old.length - unshown)),
    ],
  };
}

/** `name` is the path to show, and `oldName` the one that a moved file had. */
export function unifiedDiff(file: FileChange, name: string, oldName = name): string {
  const header = `--- ${file.before ? `a/${oldName}` : "/dev/null"}\n+++ b/${name}\n`;
  return (header + formatPatch(patchOf(file), OMIT_HEADERS)).trimEnd();
}

/** A move in one line, as git shows it: `app/{old => new}/file.py`. */
export function fromTo(from: string, to: string): string {
  const [old, next] = [from.split("/"), to.split("/")];
  const shorter = Math.min(old.length, next.length) - 1;
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === next[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  const middle = (parts: readonly string[]): string => parts.slice(head, parts.length - tail).join("/");
  return [...old.slice(0, head), `{${middle(old)} => ${middle(next)}}`, ...old.slice(old.length - tail)].join("/");
}

/** The numbers of the lines that are new or altered, in the file as it will be. Gaining a line end is no alteration. */
export function addedLines(file: FileChange): Set<number> {
  const added = new Set<number>();
  for (const hunk of patchOf(file).hunks) {
    const kept = hunk.lines.filter((line) => /^[+ ]/.test(line));
    const unended = hunk.lines[hunk.lines.indexOf(NO_LINE_END) - 1];
    const ended = unended?.startsWith("-") ? kept.indexOf(`+${unended.slice(1)}`) : -1;
    for (const [index, line] of kept.entries())
      if (line.startsWith("+") && index !== ended) added.add(hunk.newStart + index);
  }
  return added;
}
