import { readdirSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import { LRUCache } from "lru-cache";
import { decode } from "./encoding.js";
import { sizeLimitOf } from "./limits.js";
import { attempt, Refusal } from "./refusal.js";
import { Source } from "./source.js";
import { holdsFor, stamped, statOf, type Stamp, type Stamped } from "./stamp.js";

/** The names in a folder, sorted. A link to a file counts as a file; a link to a folder is in `linked` too. */
export interface Listing {
  readonly files: readonly string[];
  readonly folders: readonly string[];
  readonly linked: readonly string[];
}

export const EMPTY_LISTING: Listing = { files: [], folders: [], linked: [] };

// Syntax trees live as long as their source, so this bound holds them too.
const sources = new LRUCache<string, Stamped<Source>>({
  maxSize: 3_000_000,
  sizeCalculation: ({ stamp }) => stamp.size + 500,
});

export function cachedSource(path: string, stamp: Stamp): Source {
  return stamped(sources, path, stamp, () => readSource(path, stamp));
}

/** Like `cachedSource`, for a file that is read once among thousands: it pushes no other out of the cache. */
export function passingSource(path: string, stamp: Stamp): Source {
  const entry = sources.peek(path);
  return entry?.value instanceof Source && holdsFor(entry, stamp) ? entry.value : readSource(path, stamp);
}

function readSource(path: string, stamp: Stamp): Source {
  const limit = sizeLimitOf(path);
  if (stamp.size > limit) throw new Refusal(`It has ${stamp.size} bytes, over the size limit of ${limit}.`, { path });
  // A third of an app's Python files are empty.
  const bytes = stamp.size === 0 ? Buffer.alloc(0) : attempt("read", path, () => readFileSync(path));
  const { text, encoding } = decode(path, bytes);
  return new Source(path, text, encoding);
}

/** `follow` says what a link leads to. That can change with no change to this folder. */
export function readListing(folder: string, follow: (link: string) => Stamp["kind"] | undefined): Listing {
  const listing: Record<keyof Listing, string[]> = { files: [], folders: [], linked: [] };
  const entries = attempt("list", folder, () => readdirSync(folder, { withFileTypes: true }));
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const target = entry.isSymbolicLink() ? follow(folder + sep + entry.name) : undefined;
    if (entry.isFile() || target === "file") listing.files.push(entry.name);
    // Python makes this one whenever a site runs, and nothing that was worked out should fall with that.
    if ((entry.isDirectory() || target === "folder") && entry.name !== "__pycache__") listing.folders.push(entry.name);
    if (target === "folder") listing.linked.push(entry.name);
  }
  return listing;
}

/** The bytes that are on disk at this moment, past every cache. */
export function currentBytes(path: string): Buffer | undefined {
  return statOf(path)?.isFile() ? attempt("read", path, () => readFileSync(path)) : undefined;
}
