import type { Bench } from "../../bench/bench.js";
import type { FileMentions } from "./mentions.js";
import type { Mention } from "./renaming.js";

const MOST_FILES = 60;

/** A heading, and a line for each file that has such mentions: `path:3, 17`. Nothing where none has. */
export function placesUnder(
  bench: Bench,
  heading: string,
  files: readonly FileMentions[],
  isListed: (mention: Mention, file: FileMentions) => boolean,
): string[] {
  const lines = files.flatMap((file) => {
    const listed = file.mentions.filter((mention) => isListed(mention, file));
    const numbers = [...new Set(listed.map(({ start }) => file.source.lineAt(start)))];
    return numbers.length > 0 ? `  ${bench.at(file.source)}:${numbers.join(", ")}` : [];
  });
  const rest =
    lines.length > MOST_FILES ? [`  … and ${lines.length - MOST_FILES} more files: search for the name.`] : [];
  return lines.length > 0 ? [[`${heading}:`, ...lines.slice(0, MOST_FILES), ...rest].join("\n")] : [];
}

export function unsearched(bench: Bench, paths: readonly string[]): string[] {
  const shown = paths.slice(0, MOST_FILES).map((path) => bench.at({ path }));
  return paths.length > 0 ? [`These files cannot be read, so they were not searched: ${shown.join(", ")}.`] : [];
}
