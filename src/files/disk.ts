import { readdirSync, readFileSync, statSync, type Stats } from "node:fs";
import { LRUCache } from "lru-cache";
import { decode } from "./encoding.js";
import { sizeLimitOf } from "./limits.js";
import { attempt, outcomeOf, Refusal, SystemRefusal } from "./refusal.js";
import { Source } from "./source.js";

/** The names in a folder, sorted. A link to a file counts as a file; a link to a folder is in `linked` too. */
export interface Listing {
  readonly files: readonly string[];
  readonly folders: readonly string[];
  readonly linked: readonly string[];
}

export const EMPTY_LISTING: Listing = { files: [], folders: [], linked: [] };

/** A value read from a path, and how the path looked then. */
interface Stamped<T> {
  readonly changed: number;
  readonly modified: number;
  readonly size: number;
  readonly inode: number;
  readonly value: T | Refusal;
  /** Set where the value holds only for the call that took these stats. */
  readonly onlyFor?: Stats;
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

/** A second edit within one tick of the file system's clock would leave a stamp as it is, so a new one proves nothing. */
export function isSettled({ ctimeMs }: Stats): boolean {
  return Date.now() - ctimeMs > (ctimeMs % 1000 === 0 ? 2000 : 50);
}

/** Calls `read` only when the path's stamp is not the one in `cache`. `lasts` says whether the stamp covers a value. */
export function stamped<T>(
  cache: Cache<T>,
  path: string,
  stats: Stats,
  read: () => T,
  lasts?: (value: T) => boolean,
): T {
  let entry = cache.get(path);
  if (!entry || !holdsFor(entry, stats)) {
    const { ctimeMs: changed, mtimeMs: modified, size, ino: inode } = stats;
    const wasSettled = isSettled(stats);
    const value = outcomeOf(read);
    // A failed system call may succeed the next time, with the file just as it was.
    const isLasting = value instanceof Refusal ? !(value instanceof SystemRefusal) : (lasts?.(value) ?? true);
    entry = { changed, modified, size, inode, value, onlyFor: wasSettled && isLasting ? undefined : stats };
    cache.set(path, entry);
  }
  if (entry.value instanceof Refusal) throw entry.value;
  return entry.value;
}

function holdsFor({ changed, modified, size, inode, onlyFor }: Stamped<unknown>, stats: Stats): boolean {
  if (onlyFor) return onlyFor === stats;
  return changed === stats.ctimeMs && modified === stats.mtimeMs && size === stats.size && inode === stats.ino;
}

// Syntax trees live as long as their source, so this bound holds them too.
const sources = new LRUCache<string, Stamped<Source>>({
  maxSize: 4_000_000,
  sizeCalculation: ({ size }) => size + 500,
});
const listings = new Map<string, Stamped<Listing>>();

export function cachedSource(path: string, stats: Stats): Source {
  return stamped(sources, path, stats, () => readSource(path, stats));
}

/** Like `cachedSource`, for a file that is read once among thousands: it pushes no other out of the cache. */
export function passingSource(path: string, stats: Stats): Source {
  const entry = sources.peek(path);
  return entry?.value instanceof Source && holdsFor(entry, stats) ? entry.value : readSource(path, stats);
}

function readSource(path: string, stats: Stats): Source {
  const limit = sizeLimitOf(path);
  if (stats.size > limit) throw new Refusal(`It has ${stats.size} bytes, over the size limit of ${limit}.`, { path });
  // A third of an app's Python files are empty.
  const bytes = stats.size === 0 ? Buffer.alloc(0) : attempt("read", path, () => readFileSync(path));
  const { text, encoding } = decode(path, bytes);
  return new Source(path, text, encoding);
}

export function cachedListing(folder: string, stats: Stats): Listing {
  let dangles = false;
  const list = (): Listing => {
    const listing: Record<keyof Listing, string[]> = { files: [], folders: [], linked: [] };
    const entries = attempt("list", folder, () => readdirSync(folder, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const kind = entry.isSymbolicLink() ? statOf(`${folder}/${entry.name}`) : entry;
      if (!kind) dangles = true;
      if (kind?.isFile()) listing.files.push(entry.name);
      if (kind?.isDirectory()) listing.folders.push(entry.name);
      if (kind?.isDirectory() && entry.isSymbolicLink()) listing.linked.push(entry.name);
    }
    return listing;
  };
  // The target of a dangling link can appear with no change to this folder.
  return stamped(listings, folder, stats, list, () => !dangles);
}

/** The bytes that are on disk at this moment, past every cache. */
export function currentBytes(path: string): Buffer | undefined {
  return statOf(path)?.isFile() ? attempt("read", path, () => readFileSync(path)) : undefined;
}
