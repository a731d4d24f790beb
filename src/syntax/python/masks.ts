import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { linesOf, widthOf, type Line } from "./lines.js";

// Texts that the grammar is given in place of a file's own. In each, every offset stays what it was.

const MANY_COMMENTS = /^[ \t\f]*#.*(?:\n\s*#.*){39}/m;

/**
 * At each line of a run of comments the grammar reads on to the run's end: 5,000 lines of code that is commented out
 * take it 15 s. Here a run is one line, apart from a comment that is further left, as that one may close a block.
 * Refuses as `linesOf` does.
 */
export function withCommentsJoined(source: Source): string {
  const { text } = source;
  const lines = MANY_COMMENTS.test(text) ? linesOf(source) : [];
  const parts: string[] = [];
  let copied = 0;
  let run: { readonly first: Line; end: number } | undefined;
  for (const line of lines) {
    if (line.kind === "blank") continue;
    if (line.kind === "comment" && run && widthOf(line.indent) >= widthOf(run.first.indent)) {
      parts.push(text.slice(copied, run.end), " ".repeat(line.start - run.end));
      [copied, run.end] = [line.start, line.end];
    } else run = line.kind === "comment" ? { first: line, end: line.end } : undefined;
  }
  return parts.join("") + text.slice(copied);
}

/** The grammar can mistake a line inside brackets for the end of its block. */
export function withLinesJoined(source: Source, text: string): string {
  const lines = unlessRefused(() => linesOf(source)) ?? [];
  const joined = lines.map(({ start, end, comment = end }, index) => {
    if (lines[index + 1]?.kind !== "continued") return text.slice(start, end + 1);
    return text
      .slice(start, comment)
      .replace(/\\$/, "")
      .padEnd(end + 1 - start);
  });
  return joined.join("") || text;
}

/** The grammar predates `class Box[T = int]`. */
export function withoutTypeDefaults(text: string): string {
  return text.replace(/\b(class|def|type) +\w+\[[^\]\n]*/g, (opening) => opening.replaceAll("=", "|"));
}

/** In an annotation the grammar takes only a slice with both its ends, so not `float[:, 1:]`. */
export function withoutOpenSlices(text: string): string {
  return text.replace(/(?:->|:) *[\w.]+\[.{0,200}\]/g, (annotation) =>
    annotation
      .replace(/(?<=[[,] *):{1,2}(?= *[\w,\]-])/g, (colons) => "_".repeat(colons.length))
      .replace(/(?<=[\w\])]):{1,2}(?= *[,\]])/g, (colons) => " ".repeat(colons.length)),
  );
}
