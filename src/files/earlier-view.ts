import { join } from "node:path";
import { currentBytes } from "./disk.js";
import { decode } from "./encoding.js";
import { contentsOf, hasContent, treeOf, type TreeEntry } from "./git.js";
import { sizeLimitOf } from "./limits.js";
import { isInside } from "./paths.js";
import { unlessRefused } from "./refusal.js";
import { Source } from "./source.js";
import type { FileView } from "./view.js";

/** Each file that is not as it was, with what it was: undefined if it was not there, or was no text. */
export type EarlierFiles = ReadonlyMap<string, Source | undefined>;

/** Compares a commit with the files that are now `present` under a folder, tracked or not, among those wanted. */
export function earlierFiles(
  folder: string,
  commit: string,
  present: readonly string[],
  isWanted: (path: string) => boolean,
): EarlierFiles {
  const pathOf = ({ route }: TreeEntry): string => join(folder, route);
  const entries = treeOf(folder, commit).filter((entry) => isInside(folder, pathOf(entry)));
  const known = new Set(entries.map(pathOf));
  const links = entries.filter(({ isFile }) => !isFile).map(pathOf);
  const added = present.filter(
    (path) => isWanted(path) && !known.has(path) && !links.some((link) => isInside(link, path)),
  );
  const changed = entries.filter((entry) => {
    const path = pathOf(entry);
    if (!entry.isFile || !isWanted(path) || entry.size > sizeLimitOf(path)) return false;
    const bytes = unlessRefused(() => currentBytes(path));
    return !bytes || !hasContent(entry, bytes);
  });
  const contents = contentsOf(folder, changed);
  return new Map([
    ...added.map((path) => [path, undefined] as const),
    ...changed.map(pathOf).map((path, index) => [path, sourceOf(path, contents[index])] as const),
  ]);
}

function sourceOf(path: string, bytes: Buffer | undefined): Source | undefined {
  const decoded = bytes && unlessRefused(() => decode(path, bytes));
  return decoded && new Source(path, decoded.text, decoded.encoding);
}

/** The view with some files put back as they were. A folder that has since been made is there, and empty. */
export function earlierView(files: FileView, earlier: EarlierFiles): FileView {
  const absent = [...earlier].flatMap(([path, source]) => (source ? [] : [[path, undefined] as const]));
  return files.with(
    [...earlier.values()].flatMap((source) => source ?? []),
    new Map(absent),
  );
}
