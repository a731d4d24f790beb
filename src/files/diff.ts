import { formatPatch, OMIT_HEADERS, structuredPatch, type StructuredPatch } from "diff";
import type { FileChange } from "./change.js";
import { once } from "./source.js";

const patchOf = once(({ before, after }: FileChange): StructuredPatch =>
  structuredPatch("", "", before?.text ?? "", after.text, "", "", { context: 3 }),
);

/** `name` is the path to show. */
export function unifiedDiff(file: FileChange, name: string): string {
  const header = `--- ${file.before ? `a/${name}` : "/dev/null"}\n+++ b/${name}\n`;
  return (header + formatPatch(patchOf(file), OMIT_HEADERS)).trimEnd();
}

/** The numbers of the lines that are new or altered, in the file as it will be. */
export function addedLines(file: FileChange): Set<number> {
  const added = new Set<number>();
  for (const hunk of patchOf(file).hunks) {
    const kept = hunk.lines.filter((line) => /^[+ ]/.test(line));
    for (const [index, line] of kept.entries()) if (line.startsWith("+")) added.add(hunk.newStart + index);
  }
  return added;
}
