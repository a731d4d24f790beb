import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "./limits.js";
import { attempt, Refusal } from "./refusal.js";

/** A file or folder that a change takes from its place, as it was then. */
export interface Departure {
  readonly path: string;
  readonly mode: number;
  /** Undefined for a folder. */
  readonly bytes: Buffer | undefined;
}

/** Python makes it anew, so it is neither moved nor kept for an undo. */
export const CACHE_FOLDER = "__pycache__";

/** What is on disk at and under `top`, parents first. Refuses what an undo could not bring back. */
export function departuresAt(top: string): Departure[] {
  const found: Departure[] = [];
  let size = 0;
  const visit = (path: string, depth: number): void => {
    const stats = attempt("read", path, () => lstatSync(path, { throwIfNoEntry: false }));
    if (!stats) return;
    if (!stats.isFile() && !stats.isDirectory())
      throw new Refusal("It is a link or a special file, which is not moved or deleted. Do that by hand.", { path });
    size += stats.size;
    if (size > LIMITS.movedBytes || depth > LIMITS.folderDepth)
      throw new Refusal("It holds too much to keep for an undo. Take its largest parts out first.", { path: top });
    const bytes = stats.isFile() ? attempt("read", path, () => readFileSync(path)) : undefined;
    found.push({ path, mode: stats.mode & 0o7777, bytes });
    const names = bytes ? [] : attempt("list", path, () => readdirSync(path));
    for (const name of names.sort()) if (name !== CACHE_FOLDER) visit(join(path, name), depth + 1);
  };
  visit(top, 0);
  return found;
}
