import { statSync, type Stats } from "node:fs";
import { outcomeOf, Refusal, SystemRefusal } from "./refusal.js";

/** How a path looked at one moment. Node's `Stats` is much larger, and a bench has thousands of paths. */
export interface Stamp {
  readonly kind: "file" | "folder" | "other";
  readonly changed: number;
  readonly modified: number;
  readonly size: number;
  readonly inode: number;
}

/** A value read from a path, and how the path looked then. */
export interface Stamped<T> {
  readonly stamp: Stamp;
  readonly value: T | Refusal;
  /** False where the value holds only for the call that took this stamp. */
  readonly lasts: boolean;
}

interface Cache<T> {
  get(path: string): Stamped<T> | undefined;
  set(path: string, entry: Stamped<T>): unknown;
}

/** Undefined for whatever cannot be reached: a missing file, a dangling link, a cycle of links. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function stampOf(path: string): Stamp | undefined {
  const stats = statOf(path);
  if (!stats) return undefined;
  const kind = stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other";
  return { kind, changed: stats.ctimeMs, modified: stats.mtimeMs, size: stats.size, inode: stats.ino };
}

/** A second edit within one tick of the file system's clock would leave a stamp as it is, so a new one proves nothing. */
export function isSettled({ changed }: Stamp): boolean {
  return Date.now() - changed > (changed % 1000 === 0 ? 2000 : 50);
}

/** Calls `read` only when the path's stamp is not the one in `cache`. */
export function stamped<T>(cache: Cache<T>, path: string, stamp: Stamp, read: () => T): T {
  let entry = cache.get(path);
  if (!entry || !holdsFor(entry, stamp)) {
    const wasSettled = isSettled(stamp);
    const value = outcomeOf(read);
    // A failed system call may succeed the next time, with the file just as it was.
    entry = { stamp, value, lasts: wasSettled && !(value instanceof SystemRefusal) };
    cache.set(path, entry);
  }
  if (entry.value instanceof Refusal) throw entry.value;
  return entry.value;
}

export function holdsFor({ stamp: then, lasts }: Stamped<unknown>, now: Stamp): boolean {
  return lasts ? isSameStamp(then, now) : then === now;
}

export function isSameStamp(a: Stamp | undefined, b: Stamp | undefined): boolean {
  return a?.changed === b?.changed && a?.modified === b?.modified && a?.size === b?.size && a?.inode === b?.inode;
}
